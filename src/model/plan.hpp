#pragma once

#include <tuple>
#include <utility>
#include <vector>

#include "model/problem.hpp"
#include "model/solution.hpp"

namespace covtour::core {

struct Route {
  int type = kNone;  // of its vehicle: the node at which it starts and ends
  std::vector<int> stops;

  friend bool operator<(const Route& a, const Route& b) {
    return std::tie(a.type, a.stops) < std::tie(b.type, b.stops);
  }
};

// Routes in a Problem's numbering: what the solvers hand to each other.
// A plan is *sound* if no site is visited twice, no route is empty, no stop is idle, and each customer is either
// unserved (kNone) or served from a visited site of its cover: its home, if that is visited.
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

template <typename Visit>
void for_each_served(const Problem& problem, const std::vector<int>& site_of, int stop, Visit visit) {
  for (const int customer : problem.nodes[stop].covered) {
    if (site_of[customer] == stop) visit(customer);
  }
}

// By node; kNone where the plan does not stop.
std::vector<int> route_by_site(const Problem& problem, const Plan& plan);

double route_length(const Problem& problem, const Route& route);

// Makes any plan sound by leaving things out. Earlier routes win a site; routes beyond the vehicles go.
void make_sound(const Problem& problem, Plan& plan);

std::vector<SolutionRoute> to_solution_routes(const Problem& problem, const Plan& plan);
// The sound part of a solution.
Plan to_plan(const Instance& instance, const Problem& problem, const Solution& solution);

}  // namespace covtour::core
