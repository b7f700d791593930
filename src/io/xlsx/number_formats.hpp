#pragma once

#include <pugixml.hpp>
#include <vector>

#include "io/csv/sheet.hpp"

namespace covtour::core {

// A workbook stores a time or a date as a number of days. Only the format of the cell's style tells it from a number.
class NumberFormats {
 public:
  NumberFormats() = default;
  NumberFormats(pugi::xml_node styles, bool counts_from_1904);

  bool has_style(std::size_t style) const { return style < by_style_.size() || style == 0; }
  // A number with all its digits, a clock time such as 8:30, or a date such as 2025-03-01 8:30.
  SheetCell cell(double value, std::size_t style) const;

  struct Format {
    bool has_date = false;
    bool has_hours = false;
    bool has_seconds = false;
    bool is_elapsed = false;  // as in [h]:mm, which counts on past a day
    int padded_digits = 0;    // 3 for the format 000, which shows the id 007
  };

 private:
  std::vector<Format> by_style_;
  bool counts_from_1904_ = false;
};

}  // namespace covtour::core
