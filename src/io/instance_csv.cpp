#include "io/instance_csv.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>

#include "io/csv_columns.hpp"
#include "io/csv_times.hpp"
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
  kStopTime,
  kOpeningCost,
  kShared,
  kPrize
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
          {{"capacity", "depotcapacity", "sitecapacity"}},
          {{"stopcost"}},
          {{"stoptime"}},
          {{"openingcost", "openingcosts", "opencost"}},
          {{"shared", "sharedsite", "sharedstop", "isshared"}},
          {{"prize", "prizes"}}};
}

// A window has a column for each end, or one for both.
struct WindowColumns {
  explicit WindowColumns(const CsvTable& table)
      : opens(find_exact_column(
            table, {"opens",      "open",        "opening",      "opentime",        "openingtime",     "opensat",
                    "openfrom",   "earliest",    "earliesttime", "earlieststart",   "earliestarrival", "ready",
                    "readytime",  "twstart",     "twearly",      "twopen",          "twfrom",          "windowstart",
                    "windowopen", "windowopens", "windowfrom",   "timewindowstart", "timewindowopen",  "timewindowfrom",
                    "timefrom",   "fromtime",    "starttime",    "notbefore"})),
        closes(
            find_exact_column(table, {"closes",        "close",        "closing",  "closetime",     "closingtime",
                                      "closesat",      "openuntil",    "latest",   "latesttime",    "lateststart",
                                      "latestarrival", "due",          "duetime",  "duedate",       "deadline",
                                      "twend",         "twlate",       "twclose",  "twto",          "windowend",
                                      "windowclose",   "windowcloses", "windowto", "timewindowend", "timewindowclose",
                                      "timewindowto",  "timeto",       "totime",   "endtime",       "notafter"})),
        both(find_exact_column(
            table, {"window", "timewindow", "timewindows", "tw", "deliverywindow", "timeslot", "openinghours"})) {
    if (opens == kNone) find_column(table, {{"windowstart", "earliest", "readytime", "openingtime"}});
    if (closes == kNone) find_column(table, {{"windowend", "latesttime", "latestarrival", "closingtime"}});
    for (int column = 0; column < count(table.header()); ++column) {
      const std::string word = Heading(table.header()[column]).word;
      const bool is_read = column == opens || column == closes || column == both;
      const std::string stem = word.substr(0, word.find_first_of("0123456789"));
      const bool is_further =
          stem != word &&
          columns_named({stem}, {{{"window", "opens", "closes", "twstart", "twend", "windowstart", "windowend"}}}) > 0;
      if (is_read || (word.rfind("timewindow", 0) != 0 && !is_further)) continue;
      table.header_line().fail(
          "the column {} is a time window, but a place has only one, in the columns opens and closes",
          in_quotes(table.header()[column]));
    }
  }

  int opens;
  int closes;
  int both;
};

// Left out in silence, these would give a plan for another problem.
void refuse_unsupported_columns(const CsvTable& table) {
  const std::vector<ColumnNames> json_only{{{"required", "homesite"}}};
  for (const std::string& heading : table.header()) {
    if (columns_named({heading}, json_only) > 0)
      table.header_line().fail("only the JSON format holds required sites and homes; rename or remove the column {}",
                               in_quotes(heading));
    if (Heading(heading).word == "vehiclecapacity")
      table.header_line().fail("the vehicles' capacity is given apart from the places; remove the column {}",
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
  PlaceReader(std::string_view text, const std::string& file, TimeUnit time_unit)
      : names_(place_columns()),
        table_(
            text, file, [&](const Cells& row) { return columns_named(row, names_); },
            "a header with the columns id, type, x and y or lat and lon, and demand"),
        windows_(table_) {
    instance_.numeric_ids = false;
    instance_.time_unit = time_unit;
    for (int column = 0; column < count(names_); ++column) {
      if (column == kDemand || column == kCapacity) continue;
      at_[column] = column < kDemand    ? require_column(table_, names_[column])
                    : column == kShared ? find_exact_column(table_, names_[column].sure)
                                        : find_column(table_, names_[column]);
    }
    find_loads();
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
    times_ = std::make_unique<TimeCells>(
        table_, instance_,
        std::vector{at_[kServiceTime], at_[kStopTime], windows_.opens, windows_.closes, windows_.both});
    table_.refuse_data_in_titles(at_[kType], is_place_type);
  }

  Instance read() && {
    while (table_.next_row()) read_row();
    if (instance_.depots.empty())
      table_.header_line().fail("expected a row of type depot below this header; there is none");
    instance_.distances.set_points(std::move(points_), degrees_ ? Metric::great_circle : Metric::euclidean);
    if (east_ != kNone) cover_by_own_radii(instance_);
    times_->pass_unit_to(instance_);
    if (instance_.has_windows()) instance_.time_unit = times_->unit();
    return std::move(instance_);
  }

 private:
  void find_loads() {
    demands_ = numbered_columns(table_, names_[kDemand]);
    if (demands_.empty()) require_column(table_, names_[kDemand]);
    capacities_ = numbered_columns(table_, names_[kCapacity]);
    if (capacities_.size() > demands_.size()) {
      table_.header_line().fail("there is a column {}, but no demand in that dimension",
                                in_quotes(table_.header()[capacities_[demands_.size()]]));
    }
    capacities_.resize(demands_.size(), kNone);
    for (int dimension = 0; dimension < count(demands_); ++dimension)
      require_one_unit(table_, {demands_[dimension], capacities_[dimension]});
  }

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
    refuse_idle_cells(type == "DEPOT", is_site, is_customer);
    const Window window = times_->window(windows_.opens, windows_.closes, windows_.both);
    if (type == "DEPOT") instance_.depots.push_back({id, location, read_vehicles(), read_capacity(), window});
    if (is_site) {
      instance_.sites.push_back({id, location, amount(at_[kStopCost], 0), amount(at_[kStopTime], 0), false,
                                 is_customer ? Window() : window, is_shared(), read_site_capacity(),
                                 amount(at_[kOpeningCost], 0)});
    }
    if (!is_customer) return;
    Customer& customer =
        instance_.customers.emplace_back(Customer{id, location, read_demand(), amount(at_[kServiceTime], 0)});
    customer.radius = amount(at_[kRadius], kNone);
    customer.window = window;
    customer.prize = limit(at_[kPrize]);
    if (is_site) customer.cover.push_back({count(instance_.sites) - 1, 0});
  }

  void refuse_idle_cells(bool is_depot, bool is_site, bool is_customer) {
    if (!is_depot) refuse({at_[kVehicles]});
    if (!is_depot && !is_site) refuse(capacities_);
    if (!is_site) refuse({at_[kStopCost], at_[kStopTime], at_[kOpeningCost]});
    if (!is_site && is_shared())
      table_.line().fail("a row of type {} is no site, so it cannot be shared", table_.cell(at_[kType]));
    if (is_customer) return;
    refuse(demands_);
    refuse({at_[kServiceTime], at_[kRadius], at_[kPrize]});
  }

  bool is_shared() { return !trim(table_.cell(at_[kShared])).empty() && read_yes_or_no(table_, at_[kShared]); }

  double limit(int column) {
    return to_number(trim(table_.cell(column))) == kInfinity ? kInfinity : amount(column, kInfinity);
  }

  Point read_point() {
    if (degrees_)
      return {table_.number(east_, "the longitude", -kLargestLongitude, kLargestLongitude),
              table_.number(north_, "the latitude", -kLargestLatitude, kLargestLatitude)};
    return {table_.number(east_, "x", -kLargestQuantity, kLargestQuantity),
            table_.number(north_, "y", -kLargestQuantity, kLargestQuantity)};
  }

  double amount(int column, double if_empty) {
    if (trim(table_.cell(column)).empty()) return if_empty;
    const std::string what = in_quotes(table_.header()[column]);
    if (column == at_[kServiceTime] || column == at_[kStopTime]) return times_->time(column, what, kLargestQuantity);
    return table_.number(column, what, 0, kLargestQuantity);
  }

  Amounts read_demand() {
    const double first = table_.number(demands_[0], "the demand", 0, kLargestQuantity);
    if (demands_.size() == 1) return first;
    std::vector<double> figures(demands_.size(), first);
    for (int dimension = 1; dimension < count(figures); ++dimension)
      figures[dimension] = amount(demands_[dimension], 0);
    return Amounts(figures);
  }

  Amounts read_capacity() {
    std::vector<double> figures;
    figures.reserve(capacities_.size());
    for (const int column : capacities_) figures.push_back(limit(column));
    return *std::min_element(figures.begin(), figures.end()) == kInfinity ? Amounts(kInfinity) : Amounts(figures);
  }

  // Tables fill the capacity of their other rows with 0.
  Amounts read_site_capacity() {
    const Amounts capacity = read_capacity();
    const auto says_nothing = [](double figure) { return figure == 0 || figure == kInfinity; };
    return std::all_of(capacity.begin(), capacity.end(), says_nothing) ? Amounts(kInfinity) : capacity;
  }

  int read_vehicles() {
    const double vehicles = amount(at_[kVehicles], kUnlimitedVehicles);
    if (vehicles != std::floor(vehicles) || vehicles > kUnlimitedVehicles)
      table_.line().fail("expected a whole number of vehicles, found {}", vehicles);
    return static_cast<int>(vehicles);
  }

  void refuse(const std::vector<int>& columns) {
    for (const int column : columns) {
      if (amount(column, 0) == 0) continue;
      table_.line().fail("expected nothing or 0 for {} in a row of type {}, found {}",
                         in_quotes(table_.header()[column]), table_.cell(at_[kType]), table_.cell(column));
    }
  }

  std::vector<ColumnNames> names_;
  CsvTable table_;
  WindowColumns windows_;
  std::unique_ptr<TimeCells> times_;
  std::array<int, kPrize + 1> at_{};  // but for the loads
  std::vector<int> demands_;          // by dimension, its column
  std::vector<int> capacities_;
  bool degrees_ = false;
  int east_ = kNone;
  int north_ = kNone;
  Instance instance_;
  std::vector<Point> points_;
  IdIndex ids_;
  std::vector<int> line_numbers_;  // by location
};

}  // namespace

Instance read_instance_csv(std::string_view text, const std::string& file, TimeUnit time_unit) {
  return PlaceReader(text, file, time_unit).read();
}

}  // namespace covtour::core
