#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv/sheet.hpp"

namespace covtour::core {

// The sheets of an .xlsx file. Each is unpacked only when it is asked for.
class Workbook {
 public:
  struct Tab {
    std::string name;
    bool is_hidden;
  };

  Workbook() = default;
  Workbook(const Workbook&) = delete;
  Workbook& operator=(const Workbook&) = delete;
  virtual ~Workbook() = default;

  // Those that hold cells, not charts.
  virtual const std::vector<Tab>& tabs() const = 0;
  virtual Sheet read(int tab) = 0;
  // A large sheet counts as not blank, without being unpacked.
  virtual bool is_blank(int tab) = 0;
};

// Both arguments must outlive the result. Only a build with COVTOUR_XLSX has this function.
std::unique_ptr<Workbook> open_xlsx(std::string_view bytes, const std::string& file);

}  // namespace covtour::core
