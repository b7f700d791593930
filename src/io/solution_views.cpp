#include "io/solution_views.hpp"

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

std::vector<int> locations_along(const Instance& instance, const SolutionRoute& route) {
  std::vector<int> locations(route.stops.size() + 2, instance.depots[route.depot].location);
  for (int at = 0; at < count(route.stops); ++at) locations[at + 1] = instance.sites[route.stops[at].site].location;
  return locations;
}

}  // namespace covtour::core
