#include "io/results/solution_geojson.hpp"

#include <algorithm>
#include <cmath>

#include "io/json/json.hpp"
#include "io/json/solution_json.hpp"
#include "io/results/colours.hpp"
#include "io/results/map.hpp"
#include "io/results/solution_views.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

std::string position_json(const Point& point) {
  return fmt::format("[{}, {}]", point.x, point.y);
}

class FeatureWriter {
 public:
  explicit FeatureWriter(const Instance& instance) : map_(instance, "GeoJSON") {}

  void add_point(const char* kind, int location, const std::string& properties) {
    add(kind,
        location == kNone ? "null" : R"({"type": "Point", "coordinates": )" + position_json(map_.at(location)) + '}',
        properties);
  }

  void add_line(const char* kind, const std::vector<int>& locations, const std::string& properties) {
    if (locations.size() < 2) return add_point(kind, kNone, properties);
    std::vector<std::string> parts;
    for (const std::vector<Point>& part : cut_at_antimeridian(locations)) {
      std::vector<std::string> positions(part.size());
      std::transform(part.begin(), part.end(), positions.begin(), position_json);
      parts.push_back('[' + joined(positions, ", ") + ']');
    }
    add(kind,
        parts.size() == 1 ? R"({"type": "LineString", "coordinates": )" + parts.front() + '}'
                          : R"({"type": "MultiLineString", "coordinates": [)" + joined(parts, ", ") + "]}",
        properties);
  }

  std::string collection() const {
    return "{\"type\": \"FeatureCollection\", \"features\": [\n" + joined(features_, ",\n") + "\n]}\n";
  }

 private:
  // As RFC 7946 asks. A place on the antimeridian is put on the side that the line comes from, or first goes to.
  std::vector<std::vector<Point>> cut_at_antimeridian(const std::vector<int>& locations) const {
    const auto is_on_edge = [&](const Point& point) { return map_.is_geographic() && std::abs(point.x) == 180; };
    const auto first_off_edge =
        std::find_if(locations.begin(), locations.end(), [&](int location) { return !is_on_edge(map_.at(location)); });
    Point last = map_.at(first_off_edge == locations.end() ? locations.front() : *first_off_edge);
    std::vector<std::vector<Point>> parts(1);
    for (const int location : locations) {
      Point next = map_.at(location);
      const double edge = std::copysign(180.0, last.x);
      if (is_on_edge(next)) next.x = edge;
      if (map_.is_geographic() && std::abs(next.x - last.x) > 180) {
        const double latitude = last.y + (next.y - last.y) * (edge - last.x) / (next.x + 2 * edge - last.x);
        if (!is_on_edge(last)) parts.back().push_back({edge, latitude});
        parts.push_back({{-edge, latitude}});
      }
      parts.back().push_back(last = next);
    }
    return parts;
  }

  void add(const char* kind, const std::string& geometry, const std::string& properties) {
    features_.push_back(fmt::format(R"({{"type": "Feature", "geometry": {}, "properties": {{"kind": "{}", {}}}}})",
                                    geometry, kind, properties));
  }

  Map map_;
  std::vector<std::string> features_;
};

// The dimensions after the first, as properties such as load_2: a map program takes no lists of numbers.
std::string further_dimensions(const char* name, const Amounts& amounts) {
  std::string properties;
  for (int dimension = 1; dimension < amounts.size(); ++dimension)
    properties += fmt::format(R"(, "{}_{}": {})", name, dimension + 1, json_number(amounts[dimension]));
  return properties;
}

std::string route_details(const Instance& instance, const Shown& shown, const SolutionRoute& route,
                          const RouteFigures& figures) {
  if (!shown.details) return {};
  const Vehicle vehicle = vehicle_of(instance, route);
  const std::string* type = type_id(instance, route);
  std::string properties = further_dimensions("load", figures.load);
  properties +=
      fmt::format(R"(, "vehicle_type": {}, "start_depot": {}, "end_depot": {}, "distance_cost": {}, "time_cost": {})",
                  type == nullptr ? "null" : json_string(*type),
                  vehicle.open_start ? "null" : json_id(instance, instance.depots[vehicle.depot].id),
                  vehicle.open_end ? "null" : json_id(instance, instance.depots[vehicle.end_depot].id),
                  json_number(figures.distance_cost(vehicle)), json_number(figures.time_cost(vehicle)));
  if (!shown.timetable) return properties;
  return properties + json_moment("departure", figures.departure, instance.time_unit) +
         json_moment("arrival", figures.arrival, instance.time_unit);
}

void add_stop(FeatureWriter& writer, const Instance& instance, const Stop& stop, int route, int order,
              const std::string& times) {
  const Site& site = instance.sites[stop.site];
  std::vector<std::string> serves;
  for (const int served : stop.serves) {
    const Customer& customer = instance.customers[served];
    serves.push_back(json_id(instance, customer.id));
    const std::string common =
        fmt::format(R"("id": {}, "stop": {}, "route": {}, "distance_to_stop": {})", serves.back(),
                    json_id(instance, site.id), route, json_number(instance.distance_to_stop(customer, site)));
    writer.add_point("customer", customer.location,
                     fmt::format(R"({}, "demand": {}{})", common, customer.demand[0],
                                 further_dimensions("demand", customer.demand)));
    if (customer.location != kNone && customer.location != site.location)
      writer.add_line("assignment", {customer.location, site.location}, common);
  }
  writer.add_point("stop", site.location,
                   fmt::format(R"("id": {}, "route": {}, "order": {}, "serves": [{}]{})", json_id(instance, site.id),
                               route, order, joined(serves, ", "), times));
}

}  // namespace

std::string write_solution_geojson(const Instance& instance, const Solution& solution, const CheckReport& report) {
  FeatureWriter writer(instance);
  const Shown shown(instance);
  for (int index = 0; index < count(solution.routes); ++index) {
    const SolutionRoute& route = solution.routes[index];
    const RouteFigures& figures = report.routes[index];
    writer.add_line(
        "route", locations_along(instance, route),
        fmt::format(
            R"("route": {}, "depot": {}, "cost": {}, "distance": {}, "load": {}, "duration": {}, "stroke": "{}")",
            index + 1, json_id(instance, instance.depots[route.depot].id), json_number(figures.cost),
            json_number(figures.distance), json_number(figures.load[0]), json_number(figures.duration),
            route_colour(index)) +
            route_details(instance, shown, route, figures));
    for (int stop = 0; stop < count(route.stops); ++stop)
      add_stop(writer, instance, route.stops[stop], index + 1, stop + 1,
               shown.timetable ? json_call_times(figures.stops[stop], instance.time_unit) : "");
  }
  const auto add_each = [&](const char* kind, const auto& elements, const std::vector<int>& indices) {
    for (const int index : indices)
      writer.add_point(kind, elements[index].location, R"("id": )" + json_id(instance, elements[index].id));
  };
  const LeftOut left_out(instance, solution);
  add_each("depot", instance.depots, first_numbers(count(instance.depots)));
  add_each("unused_site", instance.sites, left_out.sites);
  const std::vector<const UnservedReason*> reasons = reasons_by_customer(instance, report);
  for (const int index : left_out.customers) {
    const Customer& customer = instance.customers[index];
    std::string properties = R"("id": )" + json_id(instance, customer.id);
    if (reasons[index] != nullptr) {
      properties += fmt::format(R"(, "prize": {}, "reason": "{}")", json_number(instance.prize(customer)),
                                unserved_reason_names()[static_cast<int>(*reasons[index])]);
    }
    writer.add_point("unserved_customer", customer.location, properties);
  }
  return writer.collection();
}

}  // namespace covtour::core
