#include "search/first_stops.hpp"

#include <algorithm>

#include "model/cheapest.hpp"

namespace covtour::core {

double legs(const Problem& problem, int depot, int first, int last) {
  return problem.distance(depot, first) + problem.distance(last, depot);
}

int nearest_depot(const Problem& problem, int site) {
  Cheapest nearest{legs(problem, 0, site, site), 0};
  for (int depot = 1; depot < problem.depot_count(); ++depot) nearest.take(legs(problem, depot, site, site), depot);
  return nearest.index;
}

std::vector<int> pick_stops(const Problem& problem, Plan& plan) {
  std::vector<bool> open(problem.node_count());
  std::vector<Load> room(problem.node_count(), -1);
  for (const Route& route : plan.routes) {
    for (const int site : route.stops) open[site] = true;
  }
  std::vector<double> time_left(problem.node_count());
  std::vector<int> unserved_around(problem.node_count());
  const auto count_if_unserved = [&](int customer, int change) {
    if (plan.site_of[customer] != kNone) return;
    for (const CoverEntry& entry : problem.customers[customer].cover) unserved_around[entry.site] += change;
  };
  for (int customer = 0; customer < problem.customer_count(); ++customer) count_if_unserved(customer, 1);
  const auto serve = [&](int customer, int site) {
    count_if_unserved(customer, -1);
    plan.site_of[customer] = site;
    room[site] -= problem.customers[customer].load;
    time_left[site] -= problem.customers[customer].service_time;
  };
  std::vector<int> stops;
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    if (plan.site_of[customer] != kNone) continue;
    const Problem::Customer& details = problem.customers[customer];
    const auto fitting = std::find_if(details.cover.begin(), details.cover.end(), [&](const CoverEntry& entry) {
      return room[entry.site] >= details.load && time_left[entry.site] >= details.service_time;
    });
    int site = fitting == details.cover.end() ? details.cover.front().site : fitting->site;
    int most = 0;
    for (auto entry = details.cover.begin(); fitting == details.cover.end() && entry != details.cover.end(); ++entry) {
      if (const int others = open[entry->site] ? 0 : unserved_around[entry->site]; others > most) {
        most = others;
        site = entry->site;
      }
    }
    if (!open[site]) {
      open[site] = true;
      room[site] = problem.capacity;
      time_left[site] = problem.max_duration - problem.nodes[site].stop_time;
      if (problem.has_duration_limit())
        time_left[site] -= legs(problem, nearest_depot(problem, site), site, site) / problem.speed;
      stops.push_back(site);
      for (const int resident : problem.nodes[site].residents) serve(resident, site);
    }
    if (plan.site_of[customer] == kNone) serve(customer, site);
  }
  return stops;
}

}  // namespace covtour::core
