#include "io/read_settings.hpp"

#include "io/base/text.hpp"

namespace covtour::core {
namespace {

template <typename Pair>
Pair role_and_name(std::string_view value, const char* expected) {
  const std::size_t split = value.find('=');
  if (split == std::string_view::npos || trim(value.substr(split + 1)).empty())
    fail(ErrorKind::argument, "expected {}; found {}", expected, in_quotes(value));
  return {std::string(trim(value.substr(0, split))), std::string(trim(value.substr(split + 1)))};
}

TimeUnit time_unit_called(std::string_view name) {
  for (int unit = 0; unit < count(kNamedTimeUnits); ++unit) {
    if (name == time_unit_names()[unit]) return kNamedTimeUnits[unit];
  }
  fail(ErrorKind::argument, "time_unit is {}; it must be seconds, minutes or hours", in_quotes(name));
}

}  // namespace

void ReadSettings::set(std::string_view setting) {
  const std::size_t equals = setting.find('=');
  if (equals == std::string_view::npos)
    fail(ErrorKind::argument, "expected a setting as name=value, found {}", in_quotes(setting));
  const std::string_view name = setting.substr(0, equals);
  const std::string_view value = setting.substr(equals + 1);
  if (name == "depot") {
    depots.emplace_back(value);
  } else if (name == "column") {
    columns.push_back(role_and_name<ColumnRole>(value, "a column as ROLE=HEADING, such as demand=Pupils"));
  } else if (name == "sheet") {
    sheets.push_back(role_and_name<SheetChoice>(value, "a sheet as ROLE=NAME, such as places=Monday"));
  } else if (name != "time_unit") {
    fail(ErrorKind::argument, "there is no setting {}; there are time_unit, column, depot and sheet", in_quotes(name));
  } else {
    time_unit = time_unit_called(value);
  }
}

}  // namespace covtour::core
