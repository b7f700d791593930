#include "search/regions/region.hpp"

#include "rules/evaluator.hpp"

namespace covtour::core {

Region::Region(const Problem& whole, const Plan& plan, const Subproblem& subproblem)
    : whole_(whole), local_node_(whole.node_count(), kNone) {
  static_cast<ProblemTerms&>(problem_) = whole;
  problem_.depots = subproblem.limits;
  for (const std::vector<int>* nodes : {&subproblem.depots, &subproblem.sites}) {
    for (const int node : *nodes) local_node_[node] = add_node({node});
  }
  for (const int site : subproblem.sites) add_customers(plan, site);
  for (const int route : subproblem.routes) add_route(plan, plan.routes[route]);
  problem_.index_covers();
  fill_matrix();
}

int Region::add_node(std::vector<int> whole_nodes) {
  static_cast<Problem::NodeTerms&>(problem_.nodes.emplace_back()) = whole_.nodes[whole_nodes.front()];
  whole_nodes_.push_back(std::move(whole_nodes));
  partner_.push_back(kNone);
  return problem_.node_count() - 1;
}

void Region::add_customers(const Plan& plan, int site) {
  for_each_served(whole_, plan.site_of, site, [&](int customer) {
    Problem::Customer& local = problem_.customers.emplace_back(whole_.customers[customer]);
    local.origin = customer;
    if (local.home != kNone) local.home = local_node_[local.home];
    for (CoverEntry& entry : local.cover) entry.site = local_node_[entry.site];
    erase_if(local.cover, [](const CoverEntry& entry) { return entry.site == kNone; });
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
    if (!outside.empty()) add_pin(plan, std::exchange(outside, {}), local);
    local.stops.push_back(local_node_[site]);
  }
  if (!outside.empty()) add_pin(plan, std::move(outside), local);
  plan_.routes.push_back(std::move(local));
}

// The run's own cost cannot change, so only its segment is kept.
void Region::add_pin(const Plan& plan, std::vector<int> run, Route& route) {
  Pin pin{problem_.node_count(), problem_.node_count(), Evaluator(whole_).path(run, plan.site_of).segment};
  route.stops.push_back(add_node(run));
  if (whole_.symmetric && run.size() > 1) {
    std::reverse(run.begin(), run.end());
    route.stops.push_back(pin.exit = add_node(std::move(run)));
    partner_[pin.entry] = pin.exit;
    partner_[pin.exit] = pin.entry;
  }
  for (const int node : {pin.entry, pin.exit}) problem_.nodes[node] = {};
  pins_.push_back(pin);
}

void Region::fill_matrix() {
  std::vector<int> entries;
  std::vector<int> exits;
  for (const std::vector<int>& nodes : whole_nodes_) {
    entries.push_back(whole_.nodes[nodes.front()].location);
    exits.push_back(whole_.nodes[whole_.symmetric ? nodes.front() : nodes.back()].location);
  }
  problem_.matrix = whole_.distances->table(exits, entries);
  // The way through a pin is a part of its segment.
  const int size = problem_.node_count();
  for (const Pin& pin : pins_)
    problem_.matrix[pin.entry * size + pin.exit] = problem_.matrix[pin.exit * size + pin.entry] = 0;
}

void Region::write_back(const Plan& result, Plan& plan) const {
  for (const Route& local : result.routes) {
    Route& route = plan.routes.emplace_back(Route{whole_nodes_[local.depot].front(), {}});
    for (int at = 0; at < count(local.stops); at += partner_[local.stops[at]] == kNone ? 1 : 2) {
      const std::vector<int>& sites = whole_nodes_[local.stops[at]];
      route.stops.insert(route.stops.end(), sites.begin(), sites.end());
    }
  }
  for (int customer = 0; customer < problem_.customer_count(); ++customer)
    plan.site_of[problem_.customers[customer].origin] = whole_nodes_[result.site_of[customer]].front();
}

}  // namespace covtour::core
