#include "io/instance_json.hpp"

#include "io/json.hpp"
#include "io/text.hpp"
#include "model/id_index.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

constexpr int kInstanceVersion = 1;
constexpr const char* kInstanceFormat = "covtour-instance";

// Both are in the order of their enumerations.
std::vector<std::string> metric_names() {
  return {"euclidean",  "great_circle", "manhattan",    "maximum",
          "tsplib_att", "tsplib_geo",   "tsplib_xray1", "tsplib_xray2"};
}
std::vector<std::string> rounding_names() {
  return {"none", "nearest", "up"};
}

void read_amount(const JsonValue& owner, const char* key, double& amount) {
  if (const auto value = owner.find(key)) amount = value->number(0, kLargestQuantity);
}

void read_limit(const JsonValue& owner, const char* key, double& limit) {
  if (const auto value = owner.find(key)) limit = value->number(0, kInfinity);
}

void read_limit(const JsonValue& owner, const char* key, Amounts& limit) {
  if (const auto value = owner.find(key)) limit = value->number(0, kInfinity);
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
  const auto matrix = top.find("matrix");
  if (!matrix) return distances;
  const std::vector<JsonValue> rows = matrix->items();
  if (distances.size() > 0 && count(rows) != distances.size())
    matrix->refuse(
        fmt::format("expected a row for each of the {} coordinates, found {}", distances.size(), rows.size()));
  std::vector<double> entries;
  for (const JsonValue& row : rows) {
    const std::vector<JsonValue> items = row.items();
    if (items.size() != rows.size())
      row.refuse(fmt::format("expected {} distances, as many as there are rows, found {}", rows.size(), items.size()));
    for (const JsonValue& item : items)
      entries.push_back(item.is_null() ? kInfinity : item.number(0, kLargestQuantity));
  }
  distances.set_matrix(count(rows), std::move(entries));
  return distances;
}

class JsonInstanceReader {
 public:
  Instance read(const JsonValue& top) && {
    require_json_format(top, kInstanceFormat, kInstanceVersion);
    top.allow_keys({"$schema", "format", "version", "name", "metric", "rounding", "coordinates", "matrix", "fleet",
                    "cover_cost_factor", "depots", "sites", "customers"});
    if (const auto name = top.find("name")) instance_.name = name->text();
    instance_.distances = read_json_distances(top);
    if (const auto fleet = top.find("fleet")) read_fleet(*fleet);
    read_amount(top, "cover_cost_factor", instance_.cover_cost_factor);
    for (const JsonValue& depot : top.at("depots").items()) read_depot(depot);
    for (const JsonValue& site : top.at("sites").items()) read_site(site);
    for (const JsonValue& customer : top.at("customers").items()) read_customer(customer);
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

  void read_fleet(const JsonValue& value) {
    value.allow_keys({"capacity", "vehicle_cost", "speed", "max_duration"});
    Fleet& fleet = instance_.fleet;
    read_limit(value, "capacity", fleet.capacity);
    read_amount(value, "vehicle_cost", fleet.vehicle_cost);
    if (const auto speed = value.find("speed")) fleet.speed = speed->number(1 / kLargestQuantity, kLargestQuantity);
    read_limit(value, "max_duration", fleet.max_duration);
  }

  void read_depot(const JsonValue& value) {
    value.allow_keys({"id", "location", "vehicles", "capacity"});
    Depot& depot = instance_.depots.emplace_back(Depot{new_id(value, depots_), location(value.at("location"))});
    if (const auto vehicles = value.find("vehicles")) depot.vehicles = vehicles->integer(0, kUnlimitedVehicles);
    read_limit(value, "capacity", depot.capacity);
  }

  void read_site(const JsonValue& value) {
    value.allow_keys({"id", "location", "stop_cost", "stop_time", "required"});
    Site& site = instance_.sites.emplace_back(Site{new_id(value, sites_), location(value.at("location"))});
    read_amount(value, "stop_cost", site.stop_cost);
    read_amount(value, "stop_time", site.stop_time);
    if (const auto required = value.find("required")) site.required = required->boolean();
  }

  void read_customer(const JsonValue& value) {
    value.allow_keys({"id", "location", "demand", "service_time", "radius", "home", "cover", "cover_costs"});
    Customer& customer = instance_.customers.emplace_back(Customer{new_id(value, customers_)});
    if (const auto place = value.find("location")) customer.location = location(*place);
    customer.demand = value.at("demand").number(0, kLargestQuantity);
    read_amount(value, "service_time", customer.service_time);
    read_amount(value, "radius", customer.radius);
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
};

// Nothing for a default value.
std::string member_unless(double usual, const char* key, double value) {
  return value == usual ? "" : fmt::format(R"(, "{}": {})", key, json_number(value));
}

template <typename Items, typename Write>
std::string json_rows(const char* key, const Items& items, Write write) {
  std::string json = fmt::format(",\n  \"{}\": [", key);
  const char* separator = "\n    ";
  for (const auto& item : items) json.append(std::exchange(separator, ",\n    ")).append(write(item));
  return json + (items.empty() ? "]" : "\n  ]");
}

std::string distances_json(const Distances& distances) {
  std::string json = fmt::format(",\n  \"metric\": \"{}\",\n  \"rounding\": \"{}\"",
                                 metric_names()[static_cast<int>(distances.metric())],
                                 rounding_names()[static_cast<int>(distances.rounding())]);
  if (!distances.points().empty()) {
    json += json_rows("coordinates", distances.points(), [](const Point& point) {
      return point.z == 0 ? fmt::format("[{}, {}]", point.x, point.y)
                          : fmt::format("[{}, {}, {}]", point.x, point.y, point.z);
    });
  }
  if (!distances.has_matrix()) return json;
  return json + json_rows("matrix", first_numbers(distances.size()), [&](int from) {
           std::string row = "[";
           for (int to = 0; to < distances.size(); ++to)
             row.append(to == 0 ? "" : ", ").append(json_number(distances.unrounded(from, to)));
           return row + ']';
         });
}

std::string customer_json(const Instance& instance, const Customer& customer) {
  std::vector<std::string> sites;
  std::vector<std::string> costs;
  bool has_costs = false;
  for (const CoverEntry& entry : customer.cover) {
    sites.push_back(json_id(instance, instance.sites[entry.site].id));
    costs.push_back(json_number(entry.cost));
    has_costs = has_costs || entry.cost != 0;
  }
  return fmt::format(
      R"({{"id": {}{}, "demand": {}{}{}{}, "cover": [{}]{}}})", json_id(instance, customer.id),
      member_unless(kNone, "location", customer.location), json_number(customer.demand[0]),
      member_unless(0, "service_time", customer.service_time), member_unless(kNone, "radius", customer.radius),
      customer.home == kNone ? "" : R"(, "home": )" + json_id(instance, instance.sites[customer.home].id),
      joined(sites, ", "), has_costs ? R"(, "cover_costs": [)" + joined(costs, ", ") + ']' : "");
}

}  // namespace

Instance read_instance_json(std::string_view text, const std::string& file) {
  return JsonInstanceReader().read(JsonDocument(text, file).top());
}

std::string write_instance_json(const Instance& instance) {
  const Fleet& fleet = instance.fleet;
  std::string json = fmt::format("{{\n  \"format\": \"{}\",\n  \"version\": {}", kInstanceFormat, kInstanceVersion);
  if (!instance.name.empty()) json += ",\n  \"name\": " + json_string(instance.name);
  json += fmt::format(",\n  \"fleet\": {{\"capacity\": {}, \"vehicle_cost\": {}, \"speed\": {}, \"max_duration\": {}}}",
                      json_number(fleet.capacity[0]), fleet.vehicle_cost, fleet.speed, json_number(fleet.max_duration));
  json += fmt::format(",\n  \"cover_cost_factor\": {}", instance.cover_cost_factor);
  json += distances_json(instance.distances);
  json += json_rows("depots", instance.depots, [&](const Depot& depot) {
    return fmt::format(R"({{"id": {}, "location": {}{}{}}})", json_id(instance, depot.id), depot.location,
                       member_unless(kUnlimitedVehicles, "vehicles", depot.vehicles),
                       member_unless(kInfinity, "capacity", depot.capacity[0]));
  });
  json += json_rows("sites", instance.sites, [&](const Site& site) {
    return fmt::format(R"({{"id": {}, "location": {}{}{}{}}})", json_id(instance, site.id), site.location,
                       member_unless(0, "stop_cost", site.stop_cost), member_unless(0, "stop_time", site.stop_time),
                       site.required ? R"(, "required": true)" : "");
  });
  json += json_rows("customers", instance.customers,
                    [&](const Customer& customer) { return customer_json(instance, customer); });
  return json + "\n}\n";
}

}  // namespace covtour::core
