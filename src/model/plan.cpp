#include "model/plan.hpp"

#include <algorithm>

namespace covtour::core {
namespace {

// Returns, by site, the last route that visits it.
std::vector<int> keep_first_visits(const Problem& problem, Plan& plan) {
  std::vector<int> visitor(problem.node_count(), kNone);
  std::vector<int> of_type(problem.type_count());
  std::vector<int> of_depot(problem.depot_count());
  for (int index = 0; index < count(plan.routes); ++index) {
    Route& route = plan.routes[index];
    const Problem::Type& type = problem.types[route.type];
    if (of_type[route.type] == type.vehicles || of_depot[type.depot] == problem.depots[type.depot].vehicles)
      route.stops.clear();
    std::vector<int> stops;
    for (const int site : route.stops) {
      if (visitor[site] == index || (visitor[site] != kNone && !problem.nodes[site].shared)) continue;
      stops.push_back(site);
      visitor[site] = index;
    }
    route.stops = std::move(stops);
    erase_if(route.shared_service, [&](const std::pair<int, int>& service) { return visitor[service.first] != index; });
    if (route.stops.empty()) continue;
    ++of_type[route.type];
    ++of_depot[type.depot];
  }
  return visitor;
}

// Gives each customer of a shared site one route: the first that claims it, or else the site's visitor.
void settle_shared_service(const Problem& problem, const std::vector<int>& visitor, Plan& plan) {
  std::vector<bool> claimed(problem.customer_count());
  for (Route& route : plan.routes) {
    erase_if(route.shared_service, [&](const std::pair<int, int>& service) {
      const auto [site, customer] = service;
      if (claimed[customer] || plan.site_of[customer] != site) return true;
      claimed[customer] = true;
      return false;
    });
  }
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    const int site = plan.site_of[customer];
    if (site != kNone && problem.nodes[site].shared && !claimed[customer])
      plan.routes[visitor[site]].shared_service.emplace_back(site, customer);
  }
  for (Route& route : plan.routes) std::sort(route.shared_service.begin(), route.shared_service.end());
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
  for (int route = count(plan.routes) - 1; route >= 0; --route) {
    for (const int site : plan.routes[route].stops) route_of[site] = route;
  }
  return route_of;
}

std::vector<int> route_by_customer(const Problem& problem, const Plan& plan) {
  std::vector<int> route_of(problem.customer_count(), kNone);
  for (int index = 0; index < count(plan.routes); ++index) {
    const Route& route = plan.routes[index];
    for (const int site : route.stops)
      for_each_served(problem, plan.site_of, route, site, [&](int customer) { route_of[customer] = index; });
  }
  return route_of;
}

double route_length(const Problem& problem, const Route& route) {
  double length = 0;
  for_each_leg(route, [&](int from, int to) { length += problem.distance(from, to); });
  return length;
}

void make_sound(const Problem& problem, Plan& plan) {
  const std::vector<int> visitor = keep_first_visits(problem, plan);
  std::vector<bool> serves(problem.node_count());
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    int& site = plan.site_of[customer];
    const Problem::Customer& own = problem.customers[customer];
    if (own.home != kNone && visitor[own.home] != kNone && (site != kNone || !own.is_optional())) site = own.home;
    if (site != kNone && (visitor[site] == kNone || problem.cover_cost(customer, site) == kInfinity)) site = kNone;
    if (site != kNone) serves[site] = true;
  }
  if (problem.has(Feature::shared_sites)) settle_shared_service(problem, visitor, plan);
  for (Route& route : plan.routes) {
    erase_if(route.stops, [&](int site) {
      if (!problem.nodes[site].shared) return !serves[site];
      bool is_idle = true;
      for_each_served(problem, plan.site_of, route, site, [&](int /*customer*/) { is_idle = false; });
      return is_idle;
    });
  }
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
      for_each_served(problem, plan.site_of, route, site, [&](int customer) {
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

  std::vector<int> customer_of(instance.customers.size(), kNone);
  std::vector<std::vector<int>> stand_ins(problem.node_count());  // by site: the dummy customers of a required site
  for (int customer = problem.customer_count() - 1; customer >= 0; --customer) {
    const Problem::Customer& own = problem.customers[customer];
    if (own.origin != kNone) customer_of[own.origin] = customer;
    if (own.origin == kNone && !own.cover.empty()) stand_ins[own.cover[0].site].push_back(customer);
  }

  std::vector<int> used(problem.type_count());
  Plan plan = empty_plan(problem);
  std::vector<bool> visited(problem.node_count());
  bool names_customers = false;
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
      const auto serve = [&](int customer) {
        if (customer == kNone) return;
        plan.site_of[customer] = site;
        if (problem.nodes[site].shared) added.shared_service.emplace_back(site, customer);
      };
      for (const int customer : stop.serves) serve(customer_of[customer]);
      names_customers = names_customers || !stop.serves.empty();
      if (!stop.serves.empty() || stand_ins[site].empty()) continue;
      serve(stand_ins[site].back());
      stand_ins[site].pop_back();
    }
  }
  // A solution may give the stops alone.
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    if (names_customers && problem.customers[customer].is_optional()) continue;
    for (const CoverEntry& entry : problem.customers[customer].cover) {
      if (plan.site_of[customer] == kNone && visited[entry.site]) plan.site_of[customer] = entry.site;
    }
  }
  make_sound(problem, plan);
  return plan;
}

}  // namespace covtour::core
