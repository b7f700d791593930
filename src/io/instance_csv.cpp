#include "io/instance_csv.hpp"

#include <array>
#include <cmath>

#include "io/csv_columns.hpp"
#include "model/covers.hpp"
#include "model/id_index.hpp"

namespace covtour::core {
namespace {

enum Column {
  kId,
  kType,
  kDemand,
  kX,
  kY,
  kLat,
  kLon,
  kServiceTime,
  kRadius,
  kVehicles,
  kCapacity,
  kStopCost,
  kStopTime
};

// In that order.
std::vector<ColumnNames> place_columns() {
  return {{{"id", "identifier"}, {"stopid", "customerid", "locationid", "nodeid"}, {"name", "label", "code", "node"}},
          {{"type"}, {"kind", "role", "locationtype", "nodetype"}},
          {{"demand", "demands"}, {"quantity", "qty", "load"}},
          {{"x", "xcoord", "xcoordinate", "easting"}},
          {{"y", "ycoord", "ycoordinate", "northing"}},
          {{"lat", "latitude"}},
          {{"lon", "lng", "long", "longitude"}},
          {{"servicetime", "serviceduration"}, {"service"}},
          {{"radius", "coverradius", "coverageradius", "ownradius"}},
          {{"vehicles", "vehiclecount", "numberofvehicles", "numvehicles"}},
          {{"capacity", "depotcapacity"}},
          {{"stopcost"}},
          {{"stoptime"}}};
}

// Left out in silence, these would give a plan for another problem.
void refuse_unsupported_columns(const CsvTable& table) {
  const std::vector<ColumnNames> windows{
      {{"twstart", "twend", "twearly", "twlate", "readytime", "duetime", "earliest", "latest", "twopen", "twclose",
        "windowstart", "windowend", "duedate", "deadline"}}};
  const std::vector<ColumnNames> json_only{{{"required", "homesite"}}};
  for (const std::string& heading : table.header()) {
    if (columns_named({heading}, windows) > 0 || Heading(heading).word.rfind("timewindow", 0) == 0)
      table.header_line().fail("the column {} is a time window, which is not supported; remove it", in_quotes(heading));
    if (columns_named({heading}, json_only) > 0)
      table.header_line().fail("only the JSON format holds required sites and homes; rename or remove the column {}",
                               in_quotes(heading));
    if (Heading(heading).word == "vehiclecapacity")
      table.header_line().fail(
          "all vehicles have one capacity, which is given apart from the file; remove the column {}",
          in_quotes(heading));
  }
}

bool is_place_type(std::string_view text) {
  const std::string type = upper_case(trim(text));
  return type == "DEPOT" || type == "CUSTOMER" || type == "STOP" || type == "SITE" || type == "REMOTE";
}

void refuse_degrees(const CsvTable& table, int column) {
  const std::string start = Heading(table.header()[column]).unit.substr(0, 3);
  if (start == "deg" || start == "lat" || start == "lon" || start == "°")
    table.header_line().fail("the column {} seems to hold degrees; name the columns lat and lon",
                             in_quotes(table.header()[column]));
}

class PlaceReader {
 public:
  PlaceReader(std::string_view text, const std::string& file)
      : names_(place_columns()),
        table_(
            text, file, [&](const Cells& row) { return columns_named(row, names_); },
            "a header with the columns id, type, x and y or lat and lon, and demand") {
    instance_.numeric_ids = false;
    for (int column = 0; column < count(names_); ++column)
      at_[column] = column <= kDemand ? require_column(table_, names_[column]) : find_column(table_, names_[column]);
    refuse_unsupported_columns(table_);
    degrees_ = at_[kLat] != kNone || at_[kLon] != kNone;
    const bool planar = at_[kX] != kNone || at_[kY] != kNone;
    if (degrees_ && planar)
      table_.header_line().fail("expected x and y, or lat and lon, but there are both; remove one pair");
    if (degrees_ || planar) {
      east_ = require_column(table_, names_[degrees_ ? kLon : kX]);
      north_ = require_column(table_, names_[degrees_ ? kLat : kY]);
    }
    if (degrees_) require_metres(table_, at_[kRadius]);
    if (planar) refuse_degrees(table_, east_);
    require_one_unit(table_, {at_[kX], at_[kY], at_[kRadius]});
    require_one_unit(table_, {at_[kDemand], at_[kCapacity]});
    require_one_unit(table_, {at_[kServiceTime], at_[kStopTime]});
    table_.refuse_data_in_titles(at_[kType], is_place_type);
  }

  Instance read() && {
    while (table_.next_row()) read_row();
    if (instance_.depots.empty())
      table_.header_line().fail("expected a row of type depot below this header; there is none");
    instance_.distances.set_points(std::move(points_), degrees_ ? Metric::great_circle : Metric::euclidean);
    if (east_ != kNone) cover_by_own_radii(instance_);
    return std::move(instance_);
  }

 private:
  void read_row() {
    const Line& line = table_.line();
    const std::string id(table_.cell(at_[kId]));
    const int location = ids_.size();
    if (location == kMostNodes) line.fail("there are more rows than the limit of {}", kMostNodes);
    if (trim(id).empty()) line.fail("expected an id, found nothing");
    if (const int first = ids_.add(id); first != kNone)
      line.fail("the id {} is repeated; it is on line {} too", in_quotes(id), line_numbers_[first]);
    line_numbers_.push_back(line.number);
    const std::string type = upper_case(trim(table_.cell(at_[kType])));
    const bool is_site = type == "CUSTOMER" || type == "STOP" || type == "SITE";
    const bool is_customer = type == "CUSTOMER" || type == "REMOTE";
    if (!is_place_type(type))
      line.fail("expected the type depot, customer, stop or remote, found {}", in_quotes(table_.cell(at_[kType])));
    if (east_ != kNone) points_.push_back(read_point());
    if (type != "DEPOT") refuse({kVehicles, kCapacity});
    if (!is_site) refuse({kStopCost, kStopTime});
    if (!is_customer) refuse({kDemand, kServiceTime, kRadius});
    if (type == "DEPOT") instance_.depots.push_back({id, location, read_vehicles(), amount(kCapacity, kInfinity)});
    if (is_site) instance_.sites.push_back({id, location, amount(kStopCost, 0), amount(kStopTime, 0)});
    if (!is_customer) return;
    Customer& customer = instance_.customers.emplace_back(Customer{
        id, location, table_.number(at_[kDemand], "the demand", 0, kLargestQuantity), amount(kServiceTime, 0)});
    customer.radius = amount(kRadius, kNone);
    if (is_site) customer.cover.push_back({count(instance_.sites) - 1, 0});
  }

  Point read_point() {
    if (degrees_)
      return {table_.number(east_, "the longitude", -kLargestLongitude, kLargestLongitude),
              table_.number(north_, "the latitude", -kLargestLatitude, kLargestLatitude)};
    return {table_.number(east_, "x", -kLargestQuantity, kLargestQuantity),
            table_.number(north_, "y", -kLargestQuantity, kLargestQuantity)};
  }

  double amount(Column column, double if_empty) {
    if (trim(table_.cell(at_[column])).empty()) return if_empty;
    return table_.number(at_[column], in_quotes(table_.header()[at_[column]]), 0, kLargestQuantity);
  }

  int read_vehicles() {
    const double vehicles = amount(kVehicles, kUnlimitedVehicles);
    if (vehicles != std::floor(vehicles) || vehicles > kUnlimitedVehicles)
      table_.line().fail("expected a whole number of vehicles, found {}", vehicles);
    return static_cast<int>(vehicles);
  }

  void refuse(std::initializer_list<Column> columns) {
    for (const Column column : columns) {
      if (amount(column, 0) == 0) continue;
      table_.line().fail("expected nothing or 0 for {} in a row of type {}, found {}",
                         in_quotes(table_.header()[at_[column]]), table_.cell(at_[kType]), table_.cell(at_[column]));
    }
  }

  std::vector<ColumnNames> names_;
  CsvTable table_;
  std::array<int, kStopTime + 1> at_{};
  bool degrees_ = false;
  int east_ = kNone;
  int north_ = kNone;
  Instance instance_;
  std::vector<Point> points_;
  IdIndex ids_;
  std::vector<int> line_numbers_;  // by location
};

}  // namespace

Instance read_instance_csv(std::string_view text, const std::string& file) {
  return PlaceReader(text, file).read();
}

}  // namespace covtour::core
