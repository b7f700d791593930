#pragma once

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "model/problem.hpp"
#include "model/solution.hpp"

namespace covtour::core {

struct Route {
  int type = kNone;  // of its vehicle: the node at which it starts and ends
  std::vector<int> stops;
  // Its customers at shared sites, as (site, customer) in rising order. At any other site the plan's site_of tells.
  std::vector<std::pair<int, int>> shared_service = {};

  friend bool operator<(const Route& a, const Route& b) {
    return std::tie(a.type, a.stops, a.shared_service) < std::tie(b.type, b.stops, b.shared_service);
  }
};

// Routes in a Problem's numbering: what the solvers hand to each other.
// A plan is *sound* if no route visits a site twice, only shared sites have several routes, no route is empty, no stop
// is idle, and each customer is either unserved (kNone) or served at one stop in its cover: at home, if that is
// visited.
struct Plan {
  std::vector<Route> routes;
  std::vector<int> site_of;  // by customer
};

inline Plan empty_plan(const Problem& problem) {
  return {{}, std::vector<int>(problem.customer_count(), kNone)};
}

// From the depot, through the stops, and back.
template <typename Visit>
void for_each_leg(const Route& route, Visit visit) {
  int from = route.type;
  for (const int site : route.stops) visit(std::exchange(from, site), site);
  visit(from, route.type);
}

// For a site that is not shared.
template <typename Visit>
void for_each_served(const Problem& problem, const std::vector<int>& site_of, int stop, Visit visit) {
  for (const int customer : problem.nodes[stop].covered) {
    if (site_of[customer] == stop) visit(customer);
  }
}

// For any of the route's sites.
template <typename Visit>
void for_each_served(const Problem& problem, const std::vector<int>& site_of, const Route& route, int stop,
                     Visit visit) {
  if (!problem.nodes[stop].shared) return for_each_served(problem, site_of, stop, visit);
  const auto end = route.shared_service.end();
  for (auto at = std::lower_bound(route.shared_service.begin(), end, std::pair(stop, 0));
       at != end && at->first == stop; ++at)
    visit(at->second);
}

// By node, the first route that stops there, or kNone.
std::vector<int> route_by_site(const Problem& problem, const Plan& plan);
// By customer; kNone for one that is unserved.
std::vector<int> route_by_customer(const Problem& problem, const Plan& plan);

inline int stop_count(const Plan& plan) {
  int stops = 0;
  for (const Route& route : plan.routes) stops += count(route.stops);
  return stops;
}
// for_each_served as a function of the site and the visitor.
inline auto served_by(const Problem& problem, const std::vector<int>& site_of, const Route& route) {
  return [&](int site, auto visit) { for_each_served(problem, site_of, route, site, visit); };
}

inline double stops_per_route(const Plan& plan) {
  return 1.0 * stop_count(plan) / std::max(1, count(plan.routes));
}

double route_length(const Problem& problem, const Route& route);

// Makes any plan sound by leaving things out. An earlier route keeps a site or a customer that a later one also has,
// and routes for which no vehicle is left are dropped.
void make_sound(const Problem& problem, Plan& plan);

std::vector<SolutionRoute> to_solution_routes(const Problem& problem, const Plan& plan);
// The sound part of a solution.
Plan to_plan(const Instance& instance, const Problem& problem, const Solution& solution);

}  // namespace covtour::core
