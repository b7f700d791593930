#include "model/solution.hpp"

#include <fmt/format.h>

namespace covtour::core {

const std::vector<std::string>& status_names() {
  static const std::vector<std::string> names{"optimal", "feasible", "infeasible", "not_found"};
  return names;
}

const std::vector<std::string>& stop_reason_names() {
  static const std::vector<std::string> names{
      "none",        "finished",   "time_limit", "iteration_limit", "stagnation_limit",
      "target_cost", "target_gap", "cancelled",  "callback"};
  return names;
}

double relative_gap(double cost, double lower_bound) {
  if (cost == kInfinity) return kInfinity;
  return cost <= lower_bound ? 0 : (cost - lower_bound) / cost;
}

int type_of(const Instance& instance, const SolutionRoute& route) {
  if (route.type != kNone) return route.type;
  int found = kNone;
  for (int type = 0; type < count(instance.vehicle_types); ++type) {
    if (instance.vehicle_types[type].depot == route.depot && std::exchange(found, type) != kNone) return kNone;
  }
  return found;
}

SolutionBuilder::SolutionBuilder(const Instance& instance, Solution& solution)
    : solution_(solution),
      depots_(instance.depots),
      sites_(instance.sites),
      customers_(instance.customers),
      types_(instance.vehicle_types) {}

int SolutionBuilder::find(const IdIndex& indices, const std::string& id, const char* kind) {
  if (const int found = indices.find(id); found != kNone) return found;
  solution_.unknown.push_back(fmt::format("route {} names {} as a {}, but the instance has no such {}",
                                          solution_.routes.size(), id, kind, kind));
  return kNone;
}

void SolutionBuilder::add_route(const std::string& depot, const std::string& type) {
  SolutionRoute& route = solution_.routes.emplace_back();
  route.depot = find(depots_, depot, "depot");
  if (!type.empty()) route.type = find(types_, type, "vehicle type");
}

void SolutionBuilder::add_stop(const std::string& site, const std::vector<std::string>& serves) {
  Stop stop{find(sites_, site, "site"), {}};
  for (const std::string& id : serves) {
    if (const int customer = find(customers_, id, "customer"); customer != kNone) stop.serves.push_back(customer);
  }
  if (stop.site != kNone) solution_.routes.back().stops.push_back(std::move(stop));
}

Solution transfer(const Solution& solution, const Instance& from, const Instance& to) {
  Solution moved;
  moved.unknown = solution.unknown;
  if (!solution.claims_plan()) {
    moved.status = Status::not_found;
    moved.reason = "the solution that was transferred has no plan";
  }
  SolutionBuilder builder(to, moved);
  for (const SolutionRoute& route : solution.routes) {
    if (route.depot == kNone) {
      moved.routes.emplace_back();
    } else {
      // An instance without types has one kind of vehicle, which any route may take.
      const int type = to.vehicle_types.empty() ? kNone : type_of(from, route);
      builder.add_route(from.depots[route.depot].id, type == kNone ? std::string() : from.vehicle_types[type].id);
    }
    for (const Stop& stop : route.stops) {
      std::vector<std::string> serves;
      for (const int customer : stop.serves) serves.push_back(from.customers[customer].id);
      builder.add_stop(from.sites[stop.site].id, serves);
    }
  }
  return moved;
}

}  // namespace covtour::core
