#include "io/results/solution_views.hpp"

#include <array>
#include <cmath>

#include "io/base/text.hpp"

namespace covtour::core {

std::pair<std::size_t, std::size_t> count_stops_and_served(const Solution& solution) {
  std::size_t stops = 0;
  std::size_t served = 0;
  for (const SolutionRoute& route : solution.routes) {
    stops += route.stops.size();
    for (const Stop& stop : route.stops) served += stop.serves.size();
  }
  return {stops, served};
}

LeftOut::LeftOut(const Instance& instance, const Solution& solution)
    : sites(first_numbers(count(instance.sites))), customers(first_numbers(count(instance.customers))) {
  for (const SolutionRoute& route : solution.routes) {
    for (const Stop& stop : route.stops) {
      sites[stop.site] = kNone;
      for (const int customer : stop.serves) customers[customer] = kNone;
    }
  }
  for (std::vector<int>* indices : {&sites, &customers}) erase_if(*indices, [](int index) { return index == kNone; });
}

Vehicle vehicle_of(const Instance& instance, const SolutionRoute& route) {
  return instance.vehicle(type_of(instance, route), route.depot);
}

const std::string* type_id(const Instance& instance, const SolutionRoute& route) {
  const int type = type_of(instance, route);
  return type == kNone ? nullptr : &instance.vehicle_types[type].id;
}

std::string moment_text(double moment, TimeUnit unit) {
  if (moment == kInfinity) return "never";
  return unit == TimeUnit::unknown ? rounded(moment) : clock_text(moment, unit);
}

std::string ending_text(StopReason reason, double seconds) {
  constexpr std::array kEndings{"",
                                "finished",
                                "reached the time limit",
                                "reached the iteration limit",
                                "stopped improving",
                                "reached the target cost",
                                "reached the target gap",
                                "was interrupted",
                                "was stopped by its caller"};
  return fmt::format("The search {} after {:.2f} s.", kEndings[static_cast<int>(reason)], seconds);
}

std::string walk_text(const Instance& instance, double distance) {
  return instance.distances.are_in_metres() ? rounded(std::round(distance)) + " m" : rounded(distance);
}

std::vector<const UnservedReason*> reasons_by_customer(const Instance& instance, const CheckReport& report) {
  std::vector<const UnservedReason*> reasons(instance.customers.size());
  for (const Unserved& each : report.unserved) reasons[each.customer] = &each.reason;
  return reasons;
}

std::vector<int> locations_along(const Instance& instance, const SolutionRoute& route) {
  const Vehicle vehicle = vehicle_of(instance, route);
  std::vector<int> locations;
  locations.reserve(route.stops.size() + 2);
  if (!vehicle.open_start) locations.push_back(instance.depots[vehicle.depot].location);
  for (const Stop& stop : route.stops) locations.push_back(instance.sites[stop.site].location);
  if (!vehicle.open_end) locations.push_back(instance.depots[vehicle.end_depot].location);
  return locations;
}

}  // namespace covtour::core
