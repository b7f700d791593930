#include "io/json/instance_json.hpp"

#include <cmath>

#include "io/base/text.hpp"
#include "io/json/instance_json_names.hpp"
#include "io/json/json.hpp"
#include "model/id_index.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

void read_amount(const JsonValue& owner, const char* key, double& amount) {
  if (const auto value = owner.find(key)) amount = value->number(0, kLargestQuantity);
}

// A number, or a list with one for each dimension. In a list of limits, null is no limit.
Amounts read_json_amounts(const JsonValue& value, double highest) {
  if (!value.is_array()) return value.number(0, highest);
  const std::vector<JsonValue> items = value.items();
  if (items.empty() || count(items) > kMostDimensions)
    value.refuse(fmt::format("expected from 1 to {} dimensions of load, found {}", kMostDimensions, items.size()));
  std::vector<double> figures;
  figures.reserve(items.size());
  for (const JsonValue& item : items)
    figures.push_back(item.is_null() && highest == kInfinity ? kInfinity : item.number(0, highest));
  return Amounts(figures);
}

Window read_json_window(const JsonValue& owner, const char* key) {
  Window window;
  const auto value = owner.find(key);
  if (!value) return window;
  const std::vector<JsonValue> ends = value->items();
  if (ends.size() != 2) value->refuse("expected [opens, closes]");
  if (!ends[0].is_null()) window.opens = ends[0].number(0, kLargestQuantity);
  if (!ends[1].is_null()) window.closes = ends[1].number(0, kInfinity);
  if (window.is_empty())
    value->refuse(fmt::format("the {} closes at {}, before it opens at {}", key, window.closes, window.opens));
  return window;
}

double read_json_term(const JsonValue& value, const TermInfo& info) {
  if (is_flag_term(info.term)) return value.boolean() ? 1 : 0;
  const double number = value.number(info.lowest, info.highest);
  if (info.whole && number != std::floor(number)) value.expected("a whole number");
  return number;
}

// The key that holds a term.
const char* json_key(const TermInfo& info) {
  return is_shift_term(info.term) ? "shift" : info.key;
}

std::vector<std::string_view> with_fleet_keys(std::vector<std::string_view> keys) {
  keys.emplace_back("capacity");
  for (const TermInfo& info : kTerms) {
    if (info.term != Term::shift_end) keys.emplace_back(json_key(info));
  }
  return keys;
}

// Row by row; null is no road.
std::vector<double> read_json_matrix(const std::vector<JsonValue>& rows, const char* what) {
  std::vector<double> entries;
  for (const JsonValue& row : rows) {
    const std::vector<JsonValue> items = row.items();
    if (items.size() != rows.size())
      row.refuse(fmt::format("expected {} {}, as many as there are rows, found {}", rows.size(), what, items.size()));
    for (const JsonValue& item : items)
      entries.push_back(item.is_null() ? kInfinity : item.number(0, kLargestQuantity));
  }
  return entries;
}

std::vector<Point> read_json_points(const JsonValue& list, Metric metric) {
  const bool degrees = metric == Metric::great_circle;
  const auto within = [](const JsonValue& value, double limit) { return value.number(-limit, limit); };
  std::vector<Point> points;
  for (const JsonValue& point : list.items()) {
    const std::vector<JsonValue> axes = point.items();
    if (axes.size() != 2 && (degrees || axes.size() != 3))
      point.refuse(degrees ? "expected [longitude, latitude]" : "expected [x, y] or [x, y, z]");
    points.push_back({within(axes[0], degrees ? kLargestLongitude : kLargestQuantity),
                      within(axes[1], degrees ? kLargestLatitude : kLargestQuantity),
                      axes.size() == 3 ? within(axes[2], kLargestQuantity) : 0});
  }
  return points;
}

Distances read_json_distances(const JsonValue& top) {
  Distances distances;
  const auto named = top.find("metric");
  const Metric metric = named ? static_cast<Metric>(named->one_of(metric_names())) : Metric::euclidean;
  const auto points = top.find("coordinates");
  distances.set_points(points ? read_json_points(*points, metric) : std::vector<Point>(), metric);
  if (const auto rounding = top.find("rounding"))
    distances.set_rounding(static_cast<Rounding>(rounding->one_of(rounding_names())));
  if (const auto matrix = top.find("matrix")) {
    const std::vector<JsonValue> rows = matrix->items();
    if (distances.size() > 0 && count(rows) != distances.size())
      matrix->refuse(
          fmt::format("expected a row for each of the {} coordinates, found {}", distances.size(), rows.size()));
    distances.set_matrix(count(rows), read_json_matrix(rows, "distances"));
  }
  if (const auto times = top.find("times")) {
    const std::vector<JsonValue> rows = times->items();
    if (distances.size() == 0) times->refuse(R"(travel times need "coordinates" or a "matrix" of distances)");
    if (count(rows) != distances.size())
      times->refuse(
          fmt::format("expected a row for each of the {} locations, found {}", distances.size(), rows.size()));
    distances.set_times(count(rows), read_json_matrix(rows, "travel times"));
  }
  return distances;
}

class JsonInstanceReader {
 public:
  Instance read(const JsonValue& top) && {
    require_json_format(top, kInstanceFormat, kLatestJsonVersion);
    top.allow_keys({"$schema", "format", "version", "name", "metric", "rounding", "coordinates", "matrix", "times",
                    "time_unit", "fleet", "vehicle_types", "cover_cost_factor", "depots", "sites", "customers"});
    if (const auto name = top.find("name")) instance_.name = name->text();
    instance_.distances = read_json_distances(top);
    if (const auto unit = top.find("time_unit")) instance_.time_unit = kNamedTimeUnits[unit->one_of(time_unit_names())];
    if (const auto fleet = top.find("fleet")) {
      fleet->allow_keys(with_fleet_keys({}));
      instance_.fleet = read_fleet(*fleet);
    }
    read_amount(top, "cover_cost_factor", instance_.cover_cost_factor);
    for (const JsonValue& depot : top.at("depots").items()) read_depot(depot);
    for (const JsonValue& site : top.at("sites").items()) read_site(site);
    for (const JsonValue& customer : top.at("customers").items()) read_customer(customer);
    if (const auto types = top.find("vehicle_types")) {
      for (const JsonValue& type : types->items()) read_vehicle_type(type);
    }
    for (const auto& [value, size] : capacities_) require_dimensions(value, size);
    return std::move(instance_);
  }

 private:
  std::string new_id(const JsonValue& element, IdIndex& indices) {
    const JsonValue value = element.at("id");
    std::string id = value.id();
    if (id.empty()) value.expected("an id that is not empty");
    if (indices.add(id) != kNone) value.refuse("the id " + in_quotes(id) + " is repeated");
    instance_.numeric_ids = instance_.numeric_ids && !value.is_text();
    return id;
  }

  int location(const JsonValue& value) const {
    if (instance_.distances.size() == 0) value.refuse(R"(a location needs "coordinates" or a "matrix")");
    return value.integer(0, instance_.distances.size() - 1);
  }

  int site_index(const JsonValue& id) const {
    const int found = sites_.find(id.id());
    if (found == kNone) id.refuse("there is no site " + in_quotes(id.id()));
    return found;
  }

  int depot_index(const JsonValue& id) const {
    const int found = depots_.find(id.id());
    if (found == kNone) id.refuse("there is no depot " + in_quotes(id.id()));
    return found;
  }

  void require_dimensions(const JsonValue& value, int size) const {
    if (size == instance_.dimensions()) return;
    value.refuse(fmt::format("expected {} of load, as in the first {}, found {}",
                             counted(instance_.dimensions(), "dimension"),
                             instance_.customers.empty() ? "capacity" : "demand", size));
  }

  Amounts read_capacity(const JsonValue& owner) {
    const auto value = owner.find("capacity");
    if (!value) return kInfinity;
    const Amounts capacity = read_json_amounts(*value, kInfinity);
    if (!capacity.is_unlimited()) capacities_.emplace_back(*value, capacity.size());
    return capacity;
  }

  // What is absent or null has the plain default.
  Fleet read_fleet(const JsonValue& value) {
    Fleet fleet;
    fleet.capacity = read_capacity(value);
    for (const TermInfo& info : kTerms) {
      if (const auto given = value.find(info.key)) fleet.set(info.term, read_json_term(*given, info));
    }
    fleet.shift = read_json_window(value, "shift");
    return fleet;
  }

  void read_vehicle_type(const JsonValue& value) {
    value.allow_keys(with_fleet_keys({"id", "depot", "count", "end_depot", "sites"}));
    VehicleType& type =
        instance_.vehicle_types.emplace_back(VehicleType{new_id(value, types_), depot_index(value.at("depot"))});
    if (const auto vehicles = value.find("count")) type.count = vehicles->integer(0, kUnlimitedVehicles);
    if (const auto depot = value.find("end_depot")) type.end_depot = depot_index(*depot);
    if (const auto sites = value.find("sites")) {
      std::vector<int>& allowed = type.sites.emplace();
      for (const JsonValue& site : sites->items()) allowed.push_back(site_index(site));
    }
    // A key that is null overrules the fleet too: it is how a type is freed of the fleet's limit.
    const Fleet own = read_fleet(value);
    if (value.has("capacity")) type.capacity = own.capacity;
    for (const TermInfo& info : kTerms) {
      if (value.has(json_key(info))) type.own(info.term) = own.get(info.term);
    }
  }

  void read_depot(const JsonValue& value) {
    value.allow_keys({"id", "location", "vehicles", "capacity", "window"});
    Depot& depot = instance_.depots.emplace_back(Depot{new_id(value, depots_), location(value.at("location"))});
    if (const auto vehicles = value.find("vehicles")) depot.vehicles = vehicles->integer(0, kUnlimitedVehicles);
    depot.capacity = read_capacity(value);
    depot.window = read_json_window(value, "window");
  }

  void read_site(const JsonValue& value) {
    value.allow_keys(
        {"id", "location", "stop_cost", "stop_time", "required", "window", "shared", "capacity", "opening_cost"});
    Site& site = instance_.sites.emplace_back(Site{new_id(value, sites_), location(value.at("location"))});
    read_amount(value, "stop_cost", site.stop_cost);
    read_amount(value, "stop_time", site.stop_time);
    if (const auto required = value.find("required")) site.required = required->boolean();
    site.window = read_json_window(value, "window");
    if (const auto shared = value.find("shared")) site.shared = shared->boolean();
    site.capacity = read_capacity(value);
    read_amount(value, "opening_cost", site.opening_cost);
  }

  void read_customer(const JsonValue& value) {
    value.allow_keys(
        {"id", "location", "demand", "service_time", "window", "radius", "home", "cover", "cover_costs", "prize"});
    Customer& customer = instance_.customers.emplace_back(Customer{new_id(value, customers_)});
    if (const auto place = value.find("location")) customer.location = location(*place);
    customer.demand = read_json_amounts(value.at("demand"), kLargestQuantity);
    require_dimensions(value.at("demand"), customer.demand.size());
    customer.window = read_json_window(value, "window");
    read_amount(value, "service_time", customer.service_time);
    read_amount(value, "radius", customer.radius);
    read_amount(value, "prize", customer.prize);
    if (const auto home = value.find("home")) customer.home = site_index(*home);
    for (const JsonValue& site : value.at("cover").items()) customer.cover.push_back({site_index(site), 0});
    const auto listed = value.find("cover_costs");
    if (!listed) return;
    const std::vector<JsonValue> costs = listed->items();
    if (costs.size() != customer.cover.size())
      listed->refuse(
          fmt::format("expected {}, one for each site of the cover", counted(customer.cover.size(), "cost")));
    for (int at = 0; at < count(costs); ++at) customer.cover[at].cost = costs[at].number(0, kLargestQuantity);
  }

  Instance instance_;
  IdIndex depots_;
  IdIndex sites_;
  IdIndex customers_;
  IdIndex types_;
  std::vector<std::pair<JsonValue, int>> capacities_;  // with their dimensions, checked once the demands are read
};

}  // namespace

Instance read_instance_json(std::string_view text, const std::string& file) {
  return JsonInstanceReader().read(JsonDocument(text, file).top());
}

}  // namespace covtour::core
