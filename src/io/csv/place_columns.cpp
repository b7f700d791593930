#include "io/csv/place_columns.hpp"

#include <algorithm>

#include "model/basics.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

std::vector<std::string_view> role_names() {
  return {"id",
          "type",
          "x",
          "y",
          "lat",
          "lon",
          "demand",
          "service_time",
          "opens",
          "closes",
          "window",
          "radius",
          "home",
          "prize",
          "vehicles",
          "capacity",
          "vehicle_capacity",
          "stop_cost",
          "stop_time",
          "opening_cost",
          "shared",
          "required",
          "ignore"};
}

bool is_role(const std::string& role) {
  const std::string word = Heading(role).word;
  const std::string stem = word.substr(0, word.find_first_of("123456789"));
  const std::vector<std::string_view> names = role_names();
  return stem == "demand" || stem == "capacity" ||
         std::any_of(names.begin(), names.end(), [&](std::string_view name) { return Heading(name).word == word; });
}

// The heading as it is written, or else in any case; or else without its unit, spaces and punctuation.
int find_heading(const Cells& row, const std::string& heading) {
  const auto find = [&](const auto& form) {
    const std::string wanted = form(heading);
    const auto found =
        std::find_if(row.begin(), row.end(), [&](const std::string& cell) { return form(trim(cell)) == wanted; });
    return found == row.end() || wanted.empty() ? kNone : static_cast<int>(found - row.begin());
  };
  int column = find([](std::string_view text) { return std::string(text); });
  if (column == kNone) column = find(upper_case);
  return column != kNone ? column : find([](std::string_view text) { return Heading(text).word; });
}

bool is_heading_for(const std::string& role, const std::string& heading) {
  const std::vector<ColumnNames> columns = place_columns();
  return Heading(role).word == Heading(heading).word ||
         std::any_of(columns.begin(), columns.end(), [&](const ColumnNames& names) {
           if (columns_named({role}, {names}) == 0) return false;
           return columns_named({heading}, {{names.sure}}) > 0;
         });
}

}  // namespace

std::vector<ColumnNames> place_columns() {
  return {{{"id", "identifier"}, {"stopid", "customerid", "locationid", "nodeid"}, {"name", "label", "code", "node"}},
          {{"type"}, {"kind", "role", "locationtype", "nodetype"}},
          {{"demand", "demands"}, {"quantity", "qty", "load"}, {"pupils", "students", "passengers", "parcels"}},
          {{"x", "xcoord", "xcoordinate", "easting"}},
          {{"y", "ycoord", "ycoordinate", "northing"}},
          {{"lat", "latitude"}, {"stoplat"}},
          {{"lon", "lng", "long", "longitude"}, {"stoplon"}},
          {{"servicetime", "serviceduration"}, {"service"}, {"duration", "dwelltime", "handlingtime", "unloadingtime"}},
          {{"radius", "coverradius", "coverageradius", "ownradius"},
           {"walkradius", "walkingradius", "maxwalk", "maxwalkdistance", "maxwalkingdistance", "walklimit",
            "walkinglimit"}},
          {{"vehicles", "vehiclecount", "numberofvehicles", "numvehicles"}, {"maxvehicles", "fleetsize", "buses"}},
          {{"capacity", "depotcapacity", "sitecapacity"}},
          {{"stopcost"}},
          {{"stoptime"}},
          {{"openingcost", "openingcosts", "opencost"}},
          {{"prize", "prizes"}},
          {{"shared", "sharedsite", "sharedstop", "isshared"}},
          {{"required", "requiredsite"}},
          {{"home", "homesite", "homestop"}},
          {{"vehiclecapacity", "buscapacity", "truckcapacity", "vancapacity"}}};
}

WindowColumns::WindowColumns(const CsvTable& table)
    : opens(find_exact_column(
          table, {"opens",      "open",        "opening",      "opentime",        "openingtime",     "opensat",
                  "openfrom",   "earliest",    "earliesttime", "earlieststart",   "earliestarrival", "ready",
                  "readytime",  "twstart",     "twearly",      "twopen",          "twfrom",          "windowstart",
                  "windowopen", "windowopens", "windowfrom",   "timewindowstart", "timewindowopen",  "timewindowfrom",
                  "timefrom",   "fromtime",    "starttime",    "notbefore"})),
      closes(find_exact_column(table, {"closes",        "close",        "closing",  "closetime",     "closingtime",
                                       "closesat",      "openuntil",    "latest",   "latesttime",    "lateststart",
                                       "latestarrival", "due",          "duetime",  "duedate",       "deadline",
                                       "twend",         "twlate",       "twclose",  "twto",          "windowend",
                                       "windowclose",   "windowcloses", "windowto", "timewindowend", "timewindowclose",
                                       "timewindowto",  "timeto",       "totime",   "endtime",       "notafter"})),
      both(find_exact_column(
          table, {"window", "timewindow", "timewindows", "tw", "deliverywindow", "timeslot", "openinghours"})) {
  if (opens == kNone) find_column(table, {{"windowstart", "earliest", "readytime", "openingtime"}});
  if (closes == kNone) find_column(table, {{"windowend", "latesttime", "latestarrival", "closingtime"}});
  const std::vector<ColumnNames> window_stems{
      {{"window", "opens", "closes", "twstart", "twend", "windowstart", "windowend"}}};
  for (int column = 0; column < count(table.header()); ++column) {
    const std::string word = Heading(table.header()[column]).word;
    const bool is_read = column == opens || column == closes || column == both;
    const std::string stem = word.substr(0, word.find_first_of("0123456789"));
    const bool is_further = stem != word && columns_named({stem}, window_stems) > 0;
    if (is_read || (word.rfind("timewindow", 0) != 0 && !is_further)) continue;
    table.header_line().fail(
        "the column {} is a time window, but a place has only one, in the columns opens and closes",
        in_quotes(table.header()[column]));
  }
}

void apply_roles(const ReadSettings& settings, Cells& row) {
  if (settings.columns.empty()) return;
  const Cells written = row;
  std::vector<std::pair<int, std::string>> renamed;
  for (const auto& [role, heading] : settings.columns) {
    const int column = find_heading(written, heading);
    if (column == kNone) continue;
    const std::string unit = Heading(written[column]).unit;
    renamed.emplace_back(column, unit.empty() ? role : fmt::format("{} ({})", role, unit));
    for (std::string& cell : row) {
      if (is_heading_for(role, cell)) cell.clear();
    }
  }
  for (auto& [column, heading] : renamed) row[column] = std::move(heading);
}

void settle_roles(const ReadSettings& settings, CsvTable& table) {
  std::vector<bool> has_role(table.header().size());
  for (const auto& [role, heading] : settings.columns) {
    if (!is_role(role))
      fail(ErrorKind::argument, "a column cannot have the role {}; the roles are {}", in_quotes(role),
           joined(role_names(), ", "));
    const int column = find_heading(table.header_as_written(), heading);
    if (column == kNone) {
      table.header_line().fail("there is no column {} for the role {}; the header is {}", in_quotes(heading), role,
                               in_quotes(joined(table.header_as_written(), ", ")));
    }
    if (has_role[column]) table.header_line().fail("the column {} is given two roles", in_quotes(heading));
    has_role[column] = true;
    table.set_read(column, Heading(role).word == "ignore");
  }
}

}  // namespace covtour::core
