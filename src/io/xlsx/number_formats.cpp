#include "io/xlsx/number_formats.hpp"

#include <array>
#include <cmath>
#include <map>

#include "io/base/text.hpp"
#include "io/xlsx/package.hpp"
#include "model/time.hpp"

namespace covtour::core {
namespace {

using Format = NumberFormats::Format;

constexpr std::int64_t kMillisecondsInDay = 86'400'000;
constexpr double kDaysToYear10000 = 2'958'466;

// For a built-in format, which ECMA-376 gives only as a number: a format code of the same kind. Those from 27 to 36 and
// from 50 on are Asian.
std::string_view built_in_code(unsigned id) {
  if (id == 46 || id == 79) return "[h]:mm:ss";
  if (id == 45 || id == 47 || id == 78 || id == 80) return "mm:ss";
  if ((id >= 18 && id <= 21) || id == 32 || id == 33 || id == 75 || id == 76) return "h:mm";
  const bool is_date =
      (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
  return is_date ? "y-m-d" : "";
}

Format format_of(std::string_view written) {
  constexpr std::size_t kLongestPadding = 20;
  Format format;
  const std::string code = upper_case(written.substr(0, written.find(';')));
  if (code.size() <= kLongestPadding && code.find_first_not_of('0') == std::string::npos)
    format.padded_digits = static_cast<int>(code.size());
  bool has_months_or_minutes = false;
  for (std::size_t at = 0; at < code.size(); ++at) {
    char letter = code[at];
    if (letter == '\\' || letter == '_' || letter == '*') ++at;
    if (letter == '"' || letter == '[') {
      const std::size_t end = std::min(code.find(letter == '"' ? '"' : ']', at + 1), code.size());
      const std::string_view inside = std::string_view(code).substr(at + 1, end - at - 1);
      // Other brackets hold a colour, a condition or a locale.
      if (letter == '[' && !inside.empty() && inside.find_first_not_of("HMS") == std::string_view::npos) {
        format.is_elapsed = true;
        letter = inside.front();
      }
      at = end;
    }
    format.has_date |= letter == 'Y' || letter == 'D';
    format.has_hours |= letter == 'H';
    format.has_seconds |= letter == 'S';
    has_months_or_minutes |= letter == 'M';
  }
  format.has_date |= has_months_or_minutes && !format.has_hours && !format.has_seconds && !format.is_elapsed;
  return format;
}

// Day 0 is 1 January 1900.
std::string date_of(std::int64_t day) {
  constexpr int kDaysIn400Years = 146'097;
  std::int64_t year = 1900 + 400 * (day / kDaysIn400Years);
  day %= kDaysIn400Years;
  const auto leap_day = [&] { return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 1 : 0; };
  for (; day >= 365 + leap_day(); ++year) day -= 365 + leap_day();
  const std::array<int, 12> lengths{31, 28 + leap_day(), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  int month = 0;
  for (; day >= lengths[month]; ++month) day -= lengths[month];
  return fmt::format("{}-{:02}-{:02}", year, month + 1, day + 1);
}

}  // namespace

NumberFormats::NumberFormats(pugi::xml_node styles, bool counts_from_1904) : counts_from_1904_(counts_from_1904) {
  std::map<unsigned, Format> own;
  for (const pugi::xml_node format : child_named(styles, "numFmts"))
    own[format.attribute("numFmtId").as_uint()] = format_of(attribute_named(format, "formatCode"));
  for (const pugi::xml_node style : child_named(styles, "cellXfs")) {
    if (!is_named(style, "xf")) continue;
    const unsigned id = style.attribute("numFmtId").as_uint();
    by_style_.push_back(own.count(id) > 0 ? own[id] : format_of(built_in_code(id)));
  }
}

SheetCell NumberFormats::cell(double value, std::size_t style) const {
  const Format format = style < by_style_.size() ? by_style_[style] : Format();
  if (!format.has_date && !format.has_hours && !format.has_seconds && !format.is_elapsed) {
    const bool is_padded = format.padded_digits > 1 && value >= 0 && value == std::floor(value);
    return {is_padded ? fmt::format("{:0{}.0f}", value, format.padded_digits) : fmt::format("{}", value),
            SheetCell::Kind::number};
  }
  if (value < 0 || value >= kDaysToYear10000) return {"#####", SheetCell::Kind::error};  // as a spreadsheet shows it
  const std::int64_t milliseconds = std::llround(value * kMillisecondsInDay);
  const std::int64_t days = milliseconds / kMillisecondsInDay;
  // A format such as h:mm may hide a date. A few days are a time that has run past midnight.
  const bool is_date = format.has_date ? days > 0 : days > 366 && !format.is_elapsed;
  if (!is_date) return {clock_of(milliseconds, !format.has_hours), SheetCell::Kind::time};
  // The 1900 date system starts at 1, and counts a 29 February 1900 that never was.
  std::string text = date_of(counts_from_1904_ ? days + 1460 : days - (days > 60 ? 2 : 1));
  if (milliseconds % kMillisecondsInDay != 0) text += ' ' + clock_of(milliseconds % kMillisecondsInDay);
  return {text, SheetCell::Kind::time};
}

}  // namespace covtour::core
