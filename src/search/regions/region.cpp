#include "search/regions/region.hpp"

#include <algorithm>

#include "rules/evaluator.hpp"
#include "rules/host_judge.hpp"

namespace covtour::core {

Region::Region(const Problem& whole, const Plan& plan, const Subproblem& subproblem)
    : whole_(whole), local_node_(whole.node_count(), kNone) {
  static_cast<ProblemTerms&>(problem_) = whole;
  add_types(subproblem);
  for (const int site : subproblem.sites) local_node_[site] = add_node({site});
  for (const int route : subproblem.routes) add_route(plan, plan.routes[route], subproblem);
  for (const int customer : subproblem.unserved) add_customer(subproblem, customer, kNone);
  problem_.index_covers();
  share_sites(subproblem);
  if (!problem_.customers.empty()) fill_tables();
}

void Region::add_types(const Subproblem& subproblem) {
  std::vector<int> local_depot(whole_.depot_count(), kNone);
  for (const auto& [depot, limits] : subproblem.depots) {
    local_depot[depot] = problem_.depot_count();
    problem_.depots.push_back(limits);
  }
  for (const auto& [type, vehicles] : subproblem.types) {
    local_node_[type] = add_node({type});
    Problem::Type& local = problem_.types.emplace_back(whole_.types[type]);
    local.depot = local_depot[local.depot];
    local.vehicles = vehicles;
    problem_.type_origins.push_back(whole_.type_origins[type]);
  }
}

int Region::add_node(std::vector<int> whole_nodes) {
  static_cast<Problem::NodeTerms&>(problem_.nodes.emplace_back()) = whole_.nodes[whole_nodes.front()];
  whole_nodes_.push_back(std::move(whole_nodes));
  partner_.push_back(kNone);
  pinned_service_.emplace_back();
  return problem_.node_count() - 1;
}

// The site is local. An unserved customer that no local site may serve is left out.
void Region::add_customer(const Subproblem& subproblem, int customer, int site) {
  Problem::Customer local = whole_.customers[customer];
  if (local.home != kNone) local.home = local_node_[local.home];
  const bool is_homebound = local.home != kNone && !subproblem.site_shares.empty() &&
                            subproblem.site_shares[local.home - problem_.type_count()].has_other_routes;
  for (CoverEntry& entry : local.cover) entry.site = local_node_[entry.site];
  erase_if(local.cover,
           [&](const CoverEntry& entry) { return entry.site == kNone || (is_homebound && entry.site != local.home); });
  if (local.cover.empty()) return;
  problem_.customers.push_back(std::move(local));
  whole_customers_.push_back(customer);
  if (whole_.dimensions > 1) problem_.extra_loads.push_back(whole_.extra_loads[customer]);
  plan_.site_of.push_back(site);
}

// A site gets the room that the region's customers use there, and its share of the rest.
void Region::share_sites(const Subproblem& subproblem) {
  if (whole_.has(Feature::site_capacity)) problem_.site_limits.resize(problem_.node_count());
  for (int at = 0; at < count(subproblem.site_shares); ++at) {
    const int site = problem_.type_count() + at;
    if (subproblem.site_shares[at].has_other_routes) problem_.nodes[site].opening_cost = 0;
    if (problem_.site_limits.empty()) continue;
    Problem::SiteLimits& limits = problem_.site_limits[site] = subproblem.site_shares[at].spare;
    for (int dimension = 0; dimension < whole_.dimensions; ++dimension) {
      Load& room = dimension == 0 ? limits.capacity : limits.extra_capacity[dimension - 1];
      if (room == kUnlimitedLoad) continue;
      for_each_served(problem_, plan_.site_of, site, [&](int customer) { room += problem_.load(customer, dimension); });
      room = std::max<Load>(0, room);
    }
  }
}

void Region::add_route(const Plan& plan, const Route& route, const Subproblem& subproblem) {
  Route local{local_node_[route.type], {}};
  std::vector<int> outside;
  for (const int site : route.stops) {
    const int node = local_node_[site];
    if (node == kNone) {
      outside.push_back(site);
      continue;
    }
    if (!outside.empty()) add_pin(plan, route, std::exchange(outside, {}), local);
    local.stops.push_back(node);
    for_each_served(whole_, plan.site_of, route, site, [&](int customer) {
      if (whole_.nodes[site].shared) local.shared_service.emplace_back(node, problem_.customer_count());
      add_customer(subproblem, customer, node);
    });
  }
  if (!outside.empty()) add_pin(plan, route, std::move(outside), local);
  std::sort(local.shared_service.begin(), local.shared_service.end());
  plan_.routes.push_back(std::move(local));
}

// The run's own cost cannot change, so only its segment is kept.
void Region::add_pin(const Plan& plan, const Route& whole_route, std::vector<int> run, Route& route) {
  const int type = whole_route.type;
  Pin pin{problem_.node_count(), problem_.node_count(), Evaluator(whole_).path(whole_route, run, plan.site_of).segment};
  if (HostJudge host(whole_); host.has_rule()) {
    host.add_stops(whole_route, run, plan.site_of);
    pin.stops = host.view();
  }
  route.stops.push_back(add_node(run));
  for (const int site : run) {
    if (!whole_.nodes[site].shared) continue;
    for_each_served(whole_, plan.site_of, whole_route, site,
                    [&](int customer) { pinned_service_.back().emplace_back(site, customer); });
  }
  if (whole_.reversible() && run.size() > 1) {
    std::reverse(run.begin(), run.end());
    route.stops.push_back(pin.exit = add_node(std::move(run)));
    partner_[pin.entry] = pin.exit;
    partner_[pin.exit] = pin.entry;
  }
  for (const int node : {pin.entry, pin.exit}) {
    Problem::Node& pinned = problem_.nodes[node] = {};
    pinned.location = whole_.nodes[whole_nodes_[node].front()].location;
    pinned.exit = whole_.reversible() ? pinned.location : whole_.nodes[whole_nodes_[node].back()].location;
    if (pinned.exit != pinned.location) problem_.symmetric = false;
  }
  pinned_types_.push_back(type);
  pins_.push_back(std::move(pin));
}

void Region::fill_tables() {
  problem_.fill_matrices();
  // The way through a pin is a part of its segment.
  const int size = problem_.node_count();
  for (std::vector<double>* table : {&problem_.matrix, &problem_.times}) {
    for (int at = 0; !table->empty() && at < count(pins_); ++at)
      (*table)[pins_[at].entry * size + pins_[at].exit] = (*table)[pins_[at].exit * size + pins_[at].entry] = 0;
  }
  if (whole_.barred.empty() && !whole_.has(Feature::vehicle_types)) return;
  const int types = problem_.type_count();
  problem_.barred.resize(size * types);
  for (int type = 0; type < types; ++type) {
    const int whole_type = whole_nodes_[type].front();
    for (int node = types; node < size; ++node) {
      for (const int site : whole_nodes_[node])
        problem_.barred[node * types + type] |= whole_.bars(whole_type, site) ? 1 : 0;
    }
    // A pin's times hold only at the speed at which they were added up.
    for (int at = 0; at < count(pins_); ++at) {
      if (whole_.types[pinned_types_[at]].pace != problem_.types[type].pace)
        problem_.barred[pins_[at].entry * types + type] = 1;
    }
  }
}

Patch Region::patch(const Plan& result) const {
  Patch patch;
  for (const Route& local : result.routes) {
    Route& route = patch.routes.emplace_back(Route{whole_nodes_[local.type].front(), {}});
    for (int at = 0; at < count(local.stops); at += partner_[local.stops[at]] == kNone ? 1 : 2) {
      const std::vector<int>& sites = whole_nodes_[local.stops[at]];
      route.stops.insert(route.stops.end(), sites.begin(), sites.end());
    }
    for (const int node : local.stops)
      route.shared_service.insert(route.shared_service.end(), pinned_service_[node].begin(),
                                  pinned_service_[node].end());
    for (const auto& [site, customer] : local.shared_service)
      route.shared_service.emplace_back(whole_nodes_[site].front(), whole_customers_[customer]);
    std::sort(route.shared_service.begin(), route.shared_service.end());
  }
  for (int customer = 0; customer < problem_.customer_count(); ++customer) {
    const int site = result.site_of[customer];
    patch.sites.emplace_back(whole_customers_[customer], site == kNone ? kNone : whole_nodes_[site].front());
  }
  return patch;
}

void Patch::add_to(Plan& plan) const {
  plan.routes.insert(plan.routes.end(), routes.begin(), routes.end());
  for (const auto& [customer, site] : sites) plan.site_of[customer] = site;
}

}  // namespace covtour::core
