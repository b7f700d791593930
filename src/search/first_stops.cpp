#include "search/first_stops.hpp"

#include <algorithm>

namespace covtour::core {

double legs(const Problem& problem, int depot, int first, int last) {
  return problem.distance(depot, first) + problem.distance(last, depot);
}

int nearest_depot(const Problem& problem, int site) {
  int nearest = 0;
  for (int depot = 1; depot < problem.depot_count(); ++depot) {
    if (legs(problem, depot, site, site) < legs(problem, nearest, site, site)) nearest = depot;
  }
  return nearest;
}

std::vector<int> pick_stops(const Problem& problem, Plan& plan) {
  std::vector<bool> open(problem.node_count());
  std::vector<Load> room(problem.node_count(), -1);
  for (const Route& route : plan.routes) {
    for (const int site : route.stops) open[site] = true;
  }
  std::vector<double> time_left(problem.node_count());
  const auto unserved_around = [&](int site) {
    const std::vector<int>& covered = problem.nodes[site].covered;
    return std::count_if(covered.begin(), covered.end(), [&](int customer) { return plan.site_of[customer] == kNone; });
  };
  const auto serve = [&](int customer, int site) {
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
    std::ptrdiff_t most = 0;
    for (auto entry = details.cover.begin(); fitting == details.cover.end() && entry != details.cover.end(); ++entry) {
      if (const auto others = open[entry->site] ? 0 : unserved_around(entry->site); others > most) {
        most = others;
        site = entry->site;
      }
    }
    if (!open[site]) {
      open[site] = true;
      room[site] = problem.capacity;
      time_left[site] = problem.max_duration - problem.nodes[site].stop_time -
                        legs(problem, nearest_depot(problem, site), site, site) / problem.speed;
      stops.push_back(site);
      for (const int resident : problem.nodes[site].residents) serve(resident, site);
    }
    if (plan.site_of[customer] == kNone) serve(customer, site);
  }
  return stops;
}

}  // namespace covtour::core
