#include "model/plan.hpp"

#include <algorithm>

namespace covtour::core {
namespace {

// Returns which sites are visited.
std::vector<bool> keep_first_visits(const Problem& problem, Plan& plan) {
  std::vector<bool> visited(problem.node_count());
  std::vector<int> vehicles_used(problem.depot_count());
  for (Route& route : plan.routes) {
    if (vehicles_used[route.depot] == problem.depots[route.depot].vehicles) route.stops.clear();
    std::vector<int> stops;
    for (const int site : route.stops) {
      if (!visited[site]) stops.push_back(site);
      visited[site] = true;
    }
    route.stops = std::move(stops);
    if (!route.stops.empty()) ++vehicles_used[route.depot];
  }
  return visited;
}

}  // namespace

std::vector<int> route_by_site(const Problem& problem, const Plan& plan) {
  std::vector<int> route_of(problem.node_count(), kNone);
  for (int route = 0; route < count(plan.routes); ++route) {
    for (const int site : plan.routes[route].stops) route_of[site] = route;
  }
  return route_of;
}

double route_length(const Problem& problem, const Route& route) {
  double length = 0;
  for_each_leg(route, [&](int from, int to) { length += problem.distance(from, to); });
  return length;
}

void make_sound(const Problem& problem, Plan& plan) {
  const std::vector<bool> visited = keep_first_visits(problem, plan);
  std::vector<bool> serves(problem.node_count());
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    int& site = plan.site_of[customer];
    const int home = problem.customers[customer].home;
    if (home != kNone && visited[home]) site = home;
    if (site != kNone && (!visited[site] || problem.cover_cost(customer, site) == kInfinity)) site = kNone;
    if (site != kNone) serves[site] = true;
  }
  for (Route& route : plan.routes) erase_if(route.stops, [&](int site) { return !serves[site]; });
  erase_if(plan.routes, [](const Route& route) { return route.stops.empty(); });
}

std::vector<SolutionRoute> to_solution_routes(const Problem& problem, const Plan& plan) {
  std::vector<SolutionRoute> routes;
  for (const Route& route : plan.routes) {
    SolutionRoute& added = routes.emplace_back(SolutionRoute{problem.nodes[route.depot].origin, {}});
    for (const int site : route.stops) {
      Stop& stop = added.stops.emplace_back(Stop{problem.nodes[site].origin, {}});
      for_each_served(problem, plan.site_of, site, [&](int customer) {
        if (const int origin = problem.customers[customer].origin; origin != kNone) stop.serves.push_back(origin);
      });
    }
  }
  std::stable_sort(routes.begin(), routes.end(),
                   [](const SolutionRoute& a, const SolutionRoute& b) { return a.depot < b.depot; });
  return routes;
}

Plan to_plan(const Instance& instance, const Problem& problem, const Solution& solution) {
  std::vector<int> depot_node(instance.depots.size(), kNone);
  std::vector<int> site_node(instance.sites.size(), kNone);
  for (int node = 0; node < problem.node_count(); ++node)
    (problem.is_depot(node) ? depot_node : site_node)[problem.nodes[node].origin] = node;

  Plan plan = empty_plan(problem);
  std::vector<bool> visited(problem.node_count());
  for (const SolutionRoute& route : solution.routes) {
    if (route.depot == kNone || depot_node[route.depot] == kNone) continue;
    Route& added = plan.routes.emplace_back(Route{depot_node[route.depot], {}});
    for (const Stop& stop : route.stops) {
      const int site = site_node[stop.site];
      if (site == kNone) continue;
      added.stops.push_back(site);
      visited[site] = true;
      for (const int customer : stop.serves) plan.site_of[customer] = site;
    }
  }
  // A solution may give the stops alone.
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    for (const CoverEntry& entry : problem.customers[customer].cover) {
      if (plan.site_of[customer] == kNone && visited[entry.site]) plan.site_of[customer] = entry.site;
    }
  }
  make_sound(problem, plan);
  return plan;
}

}  // namespace covtour::core
