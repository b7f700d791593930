#include "model/prepare_types.hpp"

#include <map>
#include <tuple>

namespace covtour::core {
namespace {

// Half the checker's tolerances, because solvers add the same figures in another order.
double widened(double limit) {
  return limit * (1 + kDurationTolerance / 2);
}

int sum_of_vehicles(int some, int more) {
  return static_cast<int>(std::min<std::int64_t>(kUnlimitedVehicles, std::int64_t{some} + more));
}

Problem::Type make_type(const Instance& instance, const Vehicle& vehicle, const std::vector<LoadScale>& scales) {
  Problem::Type type;
  type.capacity = scales[0].capacity(vehicle.capacity[0]);
  type.extra_capacity = extra_capacity(vehicle.capacity, scales);
  type.vehicle_cost = vehicle.vehicle_cost;
  type.distance_cost = vehicle.distance_cost;
  type.time_cost = vehicle.time_cost;
  type.pace = 1 / vehicle.speed;
  type.max_duration = widened(vehicle.max_duration);
  type.max_distance = widened(vehicle.max_distance);
  type.max_stops = vehicle.max_stops;
  type.start = {vehicle.shift.opens, kInfinity};
  type.end = {0, vehicle.shift.closes};
  if (!vehicle.open_start) type.start = type.start & instance.depots[vehicle.depot].window;
  if (!vehicle.open_end) type.end = type.end & instance.depots[vehicle.end_depot].window;
  type.start = widened_window(type.start);
  type.end = widened_window(type.end);
  return type;
}

// The limits and costs of a type. If types differ in these, the problem has Feature::vehicle_types.
auto terms_of(const Problem::Type& type) {
  return std::tuple(type.capacity, type.extra_capacity, type.vehicle_cost, type.distance_cost, type.time_cost,
                    type.pace, type.max_duration, type.max_distance, type.max_stops);
}

// A route has the same segments under all types that agree in this.
auto profile_of(const Problem::Type& type, const Problem::NodeTerms& node, const std::vector<int>* sites) {
  std::vector<int> sorted = sites == nullptr ? std::vector<int>{kNone} : *sites;
  std::sort(sorted.begin(), sorted.end());
  return std::tuple(node.origin, node.location, node.exit, type.pace, type.start.opens, type.start.closes,
                    type.end.opens, type.end.closes, sorted);
}

void list_type_features(Problem& problem) {
  Features& features = problem.features;
  features.add_if(problem.depot_count() > 1, Feature::several_depots);
  features.add_if(problem.type_count() > problem.depot_count(), Feature::vehicle_types);
  for (int index = 0; index < problem.type_count(); ++index) {
    const Problem::Type& type = problem.types[index];
    const Problem::Node& node = problem.nodes[index];
    features.add_if(terms_of(type) != terms_of(problem.types[0]), Feature::vehicle_types);
    features.add_if(node.location == kNone || node.location != node.exit, Feature::open_routes);
    features.add_if(!type.start.is_always() || !type.end.is_always(), Feature::time_windows);
    features.add_if(type.capacity < kUnlimitedLoad, Feature::vehicle_capacity);
    features.add_if(type.vehicles != kUnlimitedVehicles, Feature::vehicle_limit);
    features.add_if(type.vehicle_cost > 0, Feature::vehicle_cost);
    features.add_if(type.distance_cost != 1, Feature::distance_cost);
    features.add_if(type.time_cost > 0, Feature::time_cost);
    features.add_if(type.max_duration < kInfinity, Feature::duration_limit);
    features.add_if(type.max_distance < kInfinity, Feature::distance_limit);
    features.add_if(type.max_stops < kInfinity, Feature::stop_limit);
    problem.capacity = index == 0 ? type.capacity : std::max(problem.capacity, type.capacity);
    problem.vehicle_cost = index == 0 ? type.vehicle_cost : std::min(problem.vehicle_cost, type.vehicle_cost);
  }
  for (const Problem::DepotLimits& depot : problem.depots) {
    features.add_if(depot.capacity < kUnlimitedLoad || depot.extra_capacity != kUnlimitedExtraLoads,
                    Feature::depot_capacity);
  }
}

void add_depots(const Instance& instance, const std::vector<LoadScale>& scales, Problem& problem) {
  std::vector<int> index_of(instance.depots.size(), kNone);
  for (int node = 0; node < problem.type_count(); ++node) {
    Problem::Type& type = problem.types[node];
    const Depot& depot = instance.depots[problem.nodes[node].origin];
    int& index = index_of[problem.nodes[node].origin];
    if (index == kNone) {
      index = problem.depot_count();
      problem.depots.push_back({0, scales[0].capacity(depot.capacity[0]), extra_capacity(depot.capacity, scales)});
    }
    type.depot = index;
    type.vehicles = std::min(type.vehicles, depot.vehicles);
    problem.depots[index].vehicles =
        std::min(depot.vehicles, sum_of_vehicles(problem.depots[index].vehicles, type.vehicles));
  }
}

}  // namespace

ExtraLoads extra_capacity(const Amounts& capacity, const std::vector<LoadScale>& scales) {
  ExtraLoads loads = kUnlimitedExtraLoads;
  for (int dimension = 1; dimension < count(scales); ++dimension)
    loads[dimension - 1] = scales[dimension].capacity(capacity[dimension]);
  return loads;
}

std::vector<const std::vector<int>*> prepare_types(const Instance& instance, const std::vector<LoadScale>& scales,
                                                   Problem& problem) {
  const bool typed = !instance.vehicle_types.empty();
  std::vector<const std::vector<int>*> allowed_sites;
  std::map<decltype(profile_of({}, {}, nullptr)), int> profiles;
  std::map<std::pair<int, decltype(terms_of({}))>, int> alike;
  for (int index = 0; index < (typed ? count(instance.vehicle_types) : count(instance.depots)); ++index) {
    const VehicleType* given = typed ? &instance.vehicle_types[index] : nullptr;
    const Vehicle vehicle = instance.vehicle(typed ? index : kNone, index);
    const int vehicles = typed ? given->count : kUnlimitedVehicles;
    Problem::Type type = make_type(instance, vehicle, scales);
    if (vehicles == 0 || instance.depots[vehicle.depot].vehicles == 0 || type.start.is_empty() || type.end.is_empty())
      continue;
    Problem::Node node;
    node.origin = vehicle.depot;
    node.location = vehicle.open_end ? kNone : instance.depots[vehicle.end_depot].location;
    node.exit = vehicle.open_start ? kNone : instance.depots[vehicle.depot].location;
    const std::vector<int>* sites = typed && given->sites ? &*given->sites : nullptr;
    type.profile = profiles.emplace(profile_of(type, node, sites), count(profiles)).first->second;
    if (instance.host_rule) alike.clear();  // the host can tell any two types apart
    const auto [twin, is_new] = alike.emplace(std::pair(type.profile, terms_of(type)), problem.type_count());
    if (is_new) {
      problem.types.emplace_back(type).vehicles = 0;
      problem.type_origins.emplace_back();
      problem.nodes.push_back(node);
      allowed_sites.push_back(sites);
    }
    problem.types[twin->second].vehicles = sum_of_vehicles(problem.types[twin->second].vehicles, vehicles);
    if (typed) problem.type_origins[twin->second].push_back({index, vehicles});
  }
  add_depots(instance, scales, problem);
  list_type_features(problem);
  return allowed_sites;
}

}  // namespace covtour::core
