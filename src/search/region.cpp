#include "search/region.hpp"

namespace covtour::core {

Region::Region(const Problem& whole, const Plan& plan, const Claim& claim)
    : whole_(whole), local_node_(whole.node_count(), kNone) {
  problem_.depots = claim.limits;
  problem_.capacity = whole.capacity;
  problem_.vehicle_cost = whole.vehicle_cost;
  problem_.speed = whole.speed;
  problem_.max_duration = whole.max_duration;
  problem_.symmetric = whole.symmetric;
  problem_.geometric = whole.geometric;
  for (const std::vector<int>* nodes : {&claim.depots, &claim.sites}) {
    for (const int node : *nodes) {
      local_node_[node] = problem_.node_count();
      problem_.nodes.push_back({node, kNone, whole.nodes[node].stop_cost, whole.nodes[node].stop_time, {}, {}});
      whole_nodes_.push_back({node});
    }
  }
  for (const int site : claim.sites) add_customers(plan, site);
  for (const int route : claim.routes) add_route(plan, plan.routes[route]);
  problem_.index_covers();
  fill_matrix();
}

void Region::add_customers(const Plan& plan, int site) {
  for_each_served(whole_, plan.site_of, site, [&](int customer) {
    const Problem::Customer& details = whole_.customers[customer];
    Problem::Customer local{
        customer, details.load, details.service_time, details.home == kNone ? kNone : local_node_[details.home], {}};
    for (const CoverEntry& entry : details.cover) {
      if (local_node_[entry.site] != kNone) local.cover.push_back({local_node_[entry.site], entry.cost});
    }
    problem_.customers.push_back(std::move(local));
    plan_.site_of.push_back(local_node_[site]);
  });
}

void Region::add_route(const Plan& plan, const Route& route) {
  Route local{local_node_[route.depot], {}};
  std::vector<int> outside;
  for (const int site : route.stops) {
    if (local_node_[site] == kNone) {
      outside.push_back(site);
      continue;
    }
    if (!outside.empty()) local.stops.push_back(pin(plan, std::exchange(outside, {})));
    local.stops.push_back(local_node_[site]);
  }
  if (!outside.empty()) local.stops.push_back(pin(plan, std::move(outside)));
  plan_.routes.push_back(std::move(local));
}

// The run's own cost cannot change, so only its load and its time are kept.
int Region::pin(const Plan& plan, std::vector<int> run) {
  Service service;
  for (int at = 0; at < count(run); ++at) {
    service += service_at(whole_, plan.site_of, run[at]);
    const double leg = at > 0 ? whole_.distance(run[at - 1], run[at]) : 0;
    if (leg < kInfinity) service.time += leg / whole_.speed;
  }
  const int site = problem_.node_count();
  problem_.nodes.push_back({kNone, kNone, 0, service.time, {}, {}, true});
  problem_.customers.push_back({kNone, service.load, 0, site, {{site, 0}}});
  problem_.symmetric = false;
  plan_.site_of.push_back(site);
  whole_nodes_.push_back(std::move(run));
  return site;
}

void Region::fill_matrix() {
  const std::size_t size = whole_nodes_.size();
  problem_.matrix.resize(size * size);
  for (std::size_t from = 0; from < size; ++from) {
    const bool mirrored = whole_.symmetric && !problem_.nodes[from].pinned;
    for (std::size_t to = 0; to < size; ++to) {
      problem_.matrix[from * size + to] = mirrored && to < from
                                              ? problem_.matrix[to * size + from]
                                              : whole_.distance(whole_nodes_[from].back(), whole_nodes_[to].front());
    }
  }
}

void Region::write_back(const Plan& result, Plan& plan) const {
  for (const Route& local : result.routes) {
    Route& route = plan.routes.emplace_back(Route{whole_nodes_[local.depot].front(), {}});
    for (const int site : local.stops)
      route.stops.insert(route.stops.end(), whole_nodes_[site].begin(), whole_nodes_[site].end());
  }
  for (int customer = 0; customer < problem_.customer_count(); ++customer) {
    const int origin = problem_.customers[customer].origin;
    if (origin != kNone) plan.site_of[origin] = whole_nodes_[result.site_of[customer]].front();
  }
}

}  // namespace covtour::core
