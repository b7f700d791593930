#include "io/json/instance_json.hpp"
#include "io/json/instance_json_names.hpp"
#include "io/json/json.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

std::string member(const char* key, const std::string& value) {
  return fmt::format(R"(, "{}": {})", key, value);
}

// Nothing for a default value.
std::string member_unless(double usual, const char* key, double value) {
  return value == usual ? "" : member(key, json_number(value));
}

std::string window_json(const Window& window) {
  return fmt::format("[{}, {}]", json_number(window.opens), json_number(window.closes));
}

std::string window_member(const char* key, const Window& window) {
  return window.is_always() ? "" : member(key, window_json(window));
}

std::string term_member(const TermInfo& info, double value) {
  if (is_flag_term(info.term)) return member(info.key, value != 0 ? "true" : "false");
  return member(info.key, json_number(value));
}

template <typename Items, typename Write>
std::string json_rows(const char* key, const Items& items, Write write) {
  std::string json = fmt::format(",\n  \"{}\": [", key);
  const char* separator = "\n    ";
  for (const auto& item : items) json.append(std::exchange(separator, ",\n    ")).append(write(item));
  return json + (items.empty() ? "]" : "\n  ]");
}

template <typename Entry>
std::string matrix_json(const char* key, int size, Entry entry) {
  return json_rows(key, first_numbers(size), [&](int from) {
    std::string row = "[";
    for (int to = 0; to < size; ++to) row.append(to == 0 ? "" : ", ").append(json_number(entry(from, to)));
    return row + ']';
  });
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
  if (distances.has_matrix())
    json += matrix_json("matrix", distances.size(), [&](int from, int to) { return distances.unrounded(from, to); });
  if (distances.has_times())
    json += matrix_json("times", distances.size(), [&](int from, int to) { return distances.time(from, to); });
  return json;
}

// The terms of version 1 are always written, and the later ones only if they say something.
std::string fleet_json(const Fleet& fleet) {
  std::string json = R"({"capacity": )" + json_amounts(fleet.capacity);
  for (const TermInfo& info : kTerms) {
    const double value = fleet.get(info.term);
    if (info.term <= Term::max_duration || (!is_shift_term(info.term) && value != Fleet().get(info.term)))
      json += term_member(info, value);
  }
  return json + window_member("shift", fleet.shift) + '}';
}

std::string vehicle_type_json(const Instance& instance, int index) {
  const VehicleType& type = instance.vehicle_types[index];
  std::string json = R"({"id": )" + json_id(instance, type.id);
  json += member("depot", json_id(instance, instance.depots[type.depot].id));
  if (type.end_depot != kNone) json += member("end_depot", json_id(instance, instance.depots[type.end_depot].id));
  json += member_unless(kUnlimitedVehicles, "count", type.count);
  if (type.capacity) json += member("capacity", json_amounts(*type.capacity));
  for (const TermInfo& info : kTerms) {
    const std::optional<double>& own = type.own(info.term);
    if (own && !is_shift_term(info.term)) json += term_member(info, *own);
  }
  if (type.own(Term::shift_start) || type.own(Term::shift_end))
    json += member("shift", window_json(instance.vehicle(index).shift));
  if (type.sites) {
    std::vector<std::string> sites;
    sites.reserve(type.sites->size());
    for (const int site : *type.sites) sites.push_back(json_id(instance, instance.sites[site].id));
    json += member("sites", '[' + joined(sites, ", ") + ']');
  }
  return json + '}';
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
  return fmt::format(R"({{"id": {}{}, "demand": {}{}{}{}{}{}, "cover": [{}]{}}})", json_id(instance, customer.id),
                     member_unless(kNone, "location", customer.location), json_amounts(customer.demand),
                     member_unless(0, "service_time", customer.service_time), window_member("window", customer.window),
                     member_unless(kNone, "radius", customer.radius),
                     member_unless(kInfinity, "prize", instance.prize(customer)),
                     customer.home == kNone ? "" : member("home", json_id(instance, instance.sites[customer.home].id)),
                     joined(sites, ", "), has_costs ? member("cover_costs", '[' + joined(costs, ", ") + ']') : "");
}

}  // namespace

std::string write_instance_json(const Instance& instance) {
  std::string json =
      fmt::format("{{\n  \"format\": \"{}\",\n  \"version\": {}", kInstanceFormat, json_version(instance));
  if (!instance.name.empty()) json += ",\n  \"name\": " + json_string(instance.name);
  for (int unit = 0; unit < count(kNamedTimeUnits); ++unit) {
    if (instance.time_unit == kNamedTimeUnits[unit])
      json += ",\n  \"time_unit\": " + json_string(time_unit_names()[unit]);
  }
  json += ",\n  \"fleet\": " + fleet_json(instance.fleet);
  json += fmt::format(",\n  \"cover_cost_factor\": {}", instance.cover_cost_factor);
  json += distances_json(instance.distances);
  json += json_rows("depots", instance.depots, [&](const Depot& depot) {
    return fmt::format(R"({{"id": {}, "location": {}{}{}{}}})", json_id(instance, depot.id), depot.location,
                       member_unless(kUnlimitedVehicles, "vehicles", depot.vehicles),
                       depot.capacity.is_unlimited() ? "" : member("capacity", json_amounts(depot.capacity)),
                       window_member("window", depot.window));
  });
  if (!instance.vehicle_types.empty()) {
    json += json_rows("vehicle_types", first_numbers(count(instance.vehicle_types)),
                      [&](int type) { return vehicle_type_json(instance, type); });
  }
  json += json_rows("sites", instance.sites, [&](const Site& site) {
    return fmt::format(R"({{"id": {}, "location": {}{}{}{}{}{}{}{}}})", json_id(instance, site.id), site.location,
                       member_unless(0, "stop_cost", site.stop_cost), member_unless(0, "stop_time", site.stop_time),
                       site.required ? R"(, "required": true)" : "", window_member("window", site.window),
                       site.shared ? R"(, "shared": true)" : "",
                       site.capacity.is_unlimited() ? "" : member("capacity", json_amounts(site.capacity)),
                       member_unless(0, "opening_cost", site.opening_cost));
  });
  json += json_rows("customers", instance.customers,
                    [&](const Customer& customer) { return customer_json(instance, customer); });
  return json + "\n}\n";
}

}  // namespace covtour::core
