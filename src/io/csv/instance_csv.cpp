#include "io/csv/instance_csv.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>

#include "io/csv/csv_times.hpp"
#include "io/csv/place_columns.hpp"
#include "model/covers.hpp"
#include "model/id_index.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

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
  using Column = place_column::Column;

 public:
  PlaceReader(const TableSource& source, const ReadSettings& settings)
      : depot_ids_(settings.depots),
        names_(place_columns()),
        table_(
            source, [&](const Cells& row) { return columns_named(row, names_); },
            "a header with the columns id, type, x and y or lat and lon, and demand",
            [&](Cells& row) { apply_roles(settings, row); }),
        windows_(table_) {
    instance_.numeric_ids = false;
    instance_.time_unit = settings.time_unit;
    settle_roles(settings, table_);
    find_columns();
    find_loads();
    degrees_ = at_[Column::kLat] != kNone || at_[Column::kLon] != kNone;
    const bool planar = at_[Column::kX] != kNone || at_[Column::kY] != kNone;
    if (degrees_ && planar)
      table_.header_line().fail("expected x and y, or lat and lon, but there are both; remove one pair");
    if (degrees_ || planar) {
      east_ = require_column(table_, names_[degrees_ ? Column::kLon : Column::kX]);
      north_ = require_column(table_, names_[degrees_ ? Column::kLat : Column::kY]);
    }
    if (degrees_) require_metres(table_, at_[Column::kRadius]);
    if (planar) refuse_degrees(table_, east_);
    require_one_unit(table_, {at_[Column::kX], at_[Column::kY], at_[Column::kRadius]});
    times_ = std::make_unique<TimeCells>(
        table_, instance_,
        std::vector{at_[Column::kServiceTime], at_[Column::kStopTime], windows_.opens, windows_.closes, windows_.both});
    if (at_[Column::kType] != kNone) {
      table_.refuse_data_in_titles(at_[Column::kType], is_place_type);
    } else {
      table_.refuse_data_in_titles(east_ == kNone ? std::max(0, demands_[0]) : east_,
                                   [](std::string_view cell) { return to_number(trim(cell)).has_value(); });
    }
  }

  Instance read() && {
    while (table_.next_row()) {
      if (!skips_totals()) read_row();
    }
    for (const std::string& id : depot_ids_) {
      if (ids_.find(id) == kNone)
        table_.header_line().fail("no row has the id {}, which is to be a depot", unknown_id_in_quotes(id));
    }
    if (instance_.depots.empty())
      table_.header_line().fail("expected a row of type depot below this header; there is none");
    instance_.distances.set_points(std::move(points_), degrees_ ? Metric::great_circle : Metric::euclidean);
    settle_homes();
    if (east_ != kNone) cover_by_own_radii(instance_);
    table_.warn_of_omissions("--column ROLE=HEADING gives a column a role, such as demand, or ignore",
                             instance_.reading_warnings);
    times_->pass_unit_to(instance_);
    if (instance_.has_windows()) instance_.time_unit = times_->unit();
    return std::move(instance_);
  }

 private:
  void find_columns() {
    at_[Column::kId] = require_column(table_, names_[Column::kId]);
    // GTFS has a location_type, which is of no use here.
    at_[Column::kType] = depot_ids_.empty() ? find_column(table_, names_[Column::kType])
                                            : find_exact_column(table_, names_[Column::kType].sure);
    if (at_[Column::kType] == kNone && depot_ids_.empty()) {
      table_.header_line().fail("expected a column named type, or the depots' ids (--depot ID); the header is {}",
                                in_quotes(joined(table_.header(), ", ")));
    }
    if (at_[Column::kType] != kNone && !depot_ids_.empty()) {
      table_.header_line().fail(
          "the column {} tells the depots, and so do their ids; leave out --depot, or add --column ignore={}",
          in_quotes(table_.header()[at_[Column::kType]]), table_.header()[at_[Column::kType]]);
    }
    for (int column = Column::kX; column < Column::kCount; ++column) {
      if (column == Column::kCapacity) continue;
      at_[column] = column >= Column::kShared ? find_exact_column(table_, names_[column].sure)
                                              : find_column(table_, names_[column]);
    }
  }

  // A row of totals has no type, or no coordinates where there are no types.
  bool skips_totals() {
    const int telling = at_[Column::kType] != kNone ? at_[Column::kType] : east_;
    const std::string_view told = trim(table_.peek(telling));
    return (told.empty() || is_total(told)) && table_.skips_as_totals();
  }

  // A column named home may as well hold addresses. It is used if any of its cells names a site.
  void settle_homes() {
    if (homes_.empty()) return;
    const IdIndex sites(instance_.sites);
    if (std::all_of(homes_.begin(), homes_.end(), [&](const Home& home) { return sites.find(home.site) == kNone; }))
      return table_.set_read(at_[Column::kHome], false);
    for (const Home& home : homes_) {
      if (home.customer == kNone) {
        home.line.fail("expected nothing or 0 for {} in a row that is no customer, found {}",
                       in_quotes(table_.header()[at_[Column::kHome]]), in_quotes(home.site));
      }
      Customer& customer = instance_.customers[home.customer];
      customer.home = sites.find(home.site);
      if (customer.home == kNone)
        home.line.fail("expected a place where a vehicle may stop as the home, found {}",
                       unknown_id_in_quotes(home.site));
      if (customer.cover.empty() || customer.cover[0].site != customer.home)
        customer.cover.push_back({customer.home, 0});
    }
  }

  void read_vehicle_capacity() {
    const double capacity = limit(at_[Column::kVehicleCapacity]);
    if (instance_.depots.size() > 1 && capacity != instance_.fleet.capacity[0])
      table_.line().fail("the depots' vehicles differ in capacity; give them as vehicle types (--vehicle-types FILE)");
    instance_.fleet.capacity = capacity;
  }

  std::string read_type(const std::string& id) const {
    if (at_[Column::kType] != kNone) return upper_case(trim(table_.cell(at_[Column::kType])));
    return std::count(depot_ids_.begin(), depot_ids_.end(), id) > 0 ? "DEPOT" : "CUSTOMER";
  }
  std::string_view type_as_written() const {
    return at_[Column::kType] == kNone ? "depot or customer" : table_.cell(at_[Column::kType]);
  }

  void find_loads() {
    demands_ = numbered_columns(table_, names_[Column::kDemand]);
    if (demands_.empty() && depot_ids_.empty()) require_column(table_, names_[Column::kDemand]);
    if (demands_.empty()) {
      demands_.push_back(kNone);
      instance_.reading_warnings.push_back(
          table_.header_line().placed("there is no column named demand, so each customer has a demand of 1"));
    }
    capacities_ = numbered_columns(table_, names_[Column::kCapacity]);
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
    const std::string id(table_.cell(at_[Column::kId]));
    const int location = ids_.size();
    if (location == kMostNodes) line.fail("there are more rows than the limit of {}", kMostNodes);
    if (trim(id).empty()) line.fail("expected an id, found nothing");
    if (const int first = ids_.add(id); first != kNone)
      line.fail("the id {} is repeated; it is on line {} too", in_quotes(id), line_numbers_[first]);
    line_numbers_.push_back(line.number);
    const std::string type = read_type(id);
    const bool is_site = type == "CUSTOMER" || type == "STOP" || type == "SITE";
    const bool is_customer = type == "CUSTOMER" || type == "REMOTE";
    if (!is_place_type(type))
      line.fail("expected the type depot, customer, stop or remote, found {}",
                in_quotes(table_.cell(at_[Column::kType])));
    if (east_ != kNone) points_.push_back(read_point());
    refuse_idle_cells(type == "DEPOT", is_site, is_customer);
    const Window window = times_->window(windows_.opens, windows_.closes, windows_.both);
    if (type == "DEPOT") {
      instance_.depots.push_back({id, location, read_vehicles(), read_capacity(), window});
      read_vehicle_capacity();
    }
    if (is_site) {
      instance_.sites.push_back({id, location, amount(at_[Column::kStopCost], 0), amount(at_[Column::kStopTime], 0),
                                 flag(Column::kRequired), is_customer ? Window() : window, flag(Column::kShared),
                                 read_site_capacity(), amount(at_[Column::kOpeningCost], 0)});
    }
    const std::string_view home = table_.cell(at_[Column::kHome]);
    if (!trim(home).empty() && (is_customer || trim(home) != "0"))
      homes_.push_back({is_customer ? count(instance_.customers) : kNone, std::string(home), line});
    if (!is_customer) return;
    Customer& customer =
        instance_.customers.emplace_back(Customer{id, location, read_demand(), amount(at_[Column::kServiceTime], 0)});
    customer.radius = amount(at_[Column::kRadius], kNone);
    customer.window = window;
    customer.prize = limit(at_[Column::kPrize]);
    if (is_site) customer.cover.push_back({count(instance_.sites) - 1, 0});
  }

  void refuse_idle_cells(bool is_depot, bool is_site, bool is_customer) {
    if (!is_depot) refuse({at_[Column::kVehicles], at_[Column::kVehicleCapacity]});
    if (!is_depot && !is_site) refuse(capacities_);
    if (!is_site) refuse({at_[Column::kStopCost], at_[Column::kStopTime], at_[Column::kOpeningCost]});
    if (!is_site && (flag(Column::kShared) || flag(Column::kRequired)))
      table_.line().fail("a row of type {} is no site, so it cannot be shared or required", type_as_written());
    if (is_customer) return;
    refuse(demands_);
    refuse({at_[Column::kServiceTime], at_[Column::kRadius], at_[Column::kPrize]});
  }

  bool flag(Column column) { return !trim(table_.cell(at_[column])).empty() && read_yes_or_no(table_, at_[column]); }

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
    if (column == at_[Column::kServiceTime] || column == at_[Column::kStopTime])
      return times_->time(column, what, kLargestQuantity);
    return table_.number(column, what, 0, kLargestQuantity);
  }

  Amounts read_demand() {
    if (demands_[0] == kNone) return 1;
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

  Amounts read_site_capacity() {
    const Amounts capacity = read_capacity();
    return reads_as_no_site_limit(capacity) ? Amounts(kInfinity) : capacity;
  }

  int read_vehicles() {
    const double vehicles = amount(at_[Column::kVehicles], kUnlimitedVehicles);
    if (vehicles != std::floor(vehicles) || vehicles > kUnlimitedVehicles)
      table_.line().fail("expected a whole number of vehicles, found {}", vehicles);
    return static_cast<int>(vehicles);
  }

  void refuse(const std::vector<int>& columns) {
    for (const int column : columns) {
      if (amount(column, 0) == 0) continue;
      table_.line().fail("expected nothing or 0 for {} in a row of type {}, found {}",
                         in_quotes(table_.header()[column]), type_as_written(), table_.cell(column));
    }
  }

  struct Home {
    int customer;  // kNone in another row
    std::string site;
    Line line;
  };

  const std::vector<std::string>& depot_ids_;
  std::vector<ColumnNames> names_;
  CsvTable table_;
  WindowColumns windows_;
  std::unique_ptr<TimeCells> times_;
  std::array<int, Column::kCount> at_{};  // but for the loads
  std::vector<int> demands_;              // by dimension, its column
  std::vector<int> capacities_;
  std::vector<Home> homes_;
  bool degrees_ = false;
  int east_ = kNone;
  int north_ = kNone;
  Instance instance_;
  std::vector<Point> points_;
  IdIndex ids_;
  std::vector<int> line_numbers_;  // by location
};

}  // namespace

bool reads_as_no_site_limit(const Amounts& capacity) {
  return std::all_of(capacity.begin(), capacity.end(), [](double room) { return room == 0 || room == kInfinity; });
}

Instance read_instance_csv(const TableSource& source, const ReadSettings& settings) {
  return PlaceReader(source, settings).read();
}

}  // namespace covtour::core
