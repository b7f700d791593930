#include "model/plan.hpp"

#include <algorithm>

namespace covtour::core {
namespace {

// Returns which sites are visited.
std::vector<bool> keep_first_visits(const Problem& problem, Plan& plan) {
  std::vector<bool> visited(problem.node_count());
  std::vector<int> of_type(problem.type_count());
  std::vector<int> of_depot(problem.depot_count());
  for (Route& route : plan.routes) {
    const Problem::Type& type = problem.types[route.type];
    if (of_type[route.type] == type.vehicles || of_depot[type.depot] == problem.depots[type.depot].vehicles)
      route.stops.clear();
    std::vector<int> stops;
    for (const int site : route.stops) {
      if (!visited[site]) stops.push_back(site);
      visited[site] = true;
    }
    route.stops = std::move(stops);
    if (route.stops.empty()) continue;
    ++of_type[route.type];
    ++of_depot[type.depot];
  }
  return visited;
}

// The instance's type of the next vehicle; kNone if it has no types.
int take_vehicle(std::vector<Problem::TypeOrigin>& origins) {
  for (Problem::TypeOrigin& origin : origins) {
    if (origin.vehicles == 0) continue;
    --origin.vehicles;
    return origin.index;
  }
  return kNone;
}

// For a solution's route: its own type, or else the largest of its depot that has a vehicle left.
int pick_type(const Problem& problem, const SolutionRoute& route, const std::vector<int>& used) {
  const auto rank = [&](int type) {
    const std::vector<Problem::TypeOrigin>& origins = problem.type_origins[type];
    const auto is_own = [&](const Problem::TypeOrigin& origin) { return origin.index == route.type; };
    return std::tuple(used[type] < problem.types[type].vehicles, std::any_of(origins.begin(), origins.end(), is_own),
                      problem.types[type].capacity);
  };
  int picked = kNone;
  for (int type = 0; type < problem.type_count(); ++type) {
    if (problem.nodes[type].origin == route.depot && (picked == kNone || rank(type) > rank(picked))) picked = type;
  }
  return picked;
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
  std::vector<std::vector<Problem::TypeOrigin>> spare = problem.type_origins;
  for (const Route& route : plan.routes) {
    SolutionRoute& added =
        routes.emplace_back(SolutionRoute{problem.nodes[route.type].origin, {}, take_vehicle(spare[route.type])});
    for (const int site : route.stops) {
      Stop& stop = added.stops.emplace_back(Stop{problem.nodes[site].origin, {}});
      for_each_served(problem, plan.site_of, site, [&](int customer) {
        if (const int origin = problem.customers[customer].origin; origin != kNone) stop.serves.push_back(origin);
      });
    }
  }
  std::stable_sort(routes.begin(), routes.end(), [](const SolutionRoute& a, const SolutionRoute& b) {
    return std::tie(a.depot, a.type) < std::tie(b.depot, b.type);
  });
  return routes;
}

Plan to_plan(const Instance& instance, const Problem& problem, const Solution& solution) {
  std::vector<int> site_node(instance.sites.size(), kNone);
  for (int node = problem.type_count(); node < problem.node_count(); ++node)
    site_node[problem.nodes[node].origin] = node;

  std::vector<int> used(problem.type_count());
  Plan plan = empty_plan(problem);
  std::vector<bool> visited(problem.node_count());
  for (const SolutionRoute& route : solution.routes) {
    const int type = pick_type(problem, route, used);
    if (type == kNone || route.stops.empty()) continue;
    ++used[type];
    Route& added = plan.routes.emplace_back(Route{type, {}});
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
