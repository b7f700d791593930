#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read_settings.hpp"
#include "io/xlsx/workbook.hpp"

namespace covtour::core {

enum class SheetRole { places, distances, times, vehicle_types, covers, plan };

// Whether the bytes are a workbook of any kind, or another archive. SheetRoles refuses all but .xlsx, by name.
bool looks_like_workbook(std::string_view bytes);

// Finds the sheets of a workbook that hold each table, and remembers which were taken.
class SheetRoles {
 public:
  // `bytes` and `file` must outlive it.
  SheetRoles(std::string_view bytes, const std::string& file, const ReadSettings& settings = {});

  // The sheet that the settings or its name give the role, unless it is blank.
  std::optional<Sheet> take(SheetRole role);
  // The same; or else the first sheet without a role that has a header of places.
  Sheet take_places(const ReadSettings& settings);
  // The same; or else the only sheet, whatever its name.
  Sheet take_sole(SheetRole role);

  // Of the sheets that were not taken, and the hidden rows of those that were.
  void warn(std::string_view advice, std::vector<std::string>& warnings);

 private:
  struct Use {
    std::optional<SheetRole> role;
    bool is_settled = false;  // taken, or to be ignored
  };

  void assign(const ReadSettings::SheetChoice& choice);
  std::vector<int> visible_tabs();
  std::string names_of(const std::vector<int>& tabs) const;
  Sheet settle(int tab, Sheet sheet);

  const std::string& file_;
  std::unique_ptr<Workbook> book_;
  std::vector<Use> uses_;  // by tab
  std::vector<std::string> warnings_;
};

}  // namespace covtour::core
