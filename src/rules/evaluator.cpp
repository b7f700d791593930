#include "rules/evaluator.hpp"

#include "rules/host_judge.hpp"

namespace covtour::core {

Evaluator::Path Evaluator::with(const Path& stop, int customer) const {
  return {stop.first, stop.last, stop.cost + problem_.cover_cost(customer, stop.first),
          rules_.with(stop.segment, customer)};
}

Evaluator::Path Evaluator::stop(const Route& route, int site, const std::vector<int>& site_of) const {
  Path path = stop(site);
  for_each_served(problem_, site_of, route, site, [&](int customer) { path = with(path, customer); });
  return path;
}

Evaluator::Path Evaluator::join(int type, const Path& head, const Path& tail) const {
  const Leg leg = leg_between(problem_, type, head.last, tail.first);
  return {head.first, tail.last, head.cost + tail.cost, rules_.join(head.segment, leg, tail.segment)};
}

Evaluator::Path Evaluator::path(const Route& route, const std::vector<int>& stops,
                                const std::vector<int>& site_of) const {
  return path_through(route.type, stops, served_by(problem_, site_of, route));
}

void book_sites(const Problem& problem, const Plan& plan, Ledger& ledger) {
  if (!problem.has(Feature::site_capacity)) return;
  const AllRules rules(problem);
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    if (plan.site_of[customer] != kNone) ledger.book_site(plan.site_of[customer], {}, rules.with({}, customer));
  }
}

double feasible_cost(const Problem& problem, const Plan& plan) {
  double cost = problem.lost_prizes;
  for (int customer = 0; customer < problem.customer_count(); ++customer)
    cost += plan.site_of[customer] == kNone ? problem.customers[customer].prize : 0;
  if (cost == kInfinity) return cost;
  if (problem.has(Feature::shared_sites)) {
    const std::vector<int> route_of = route_by_site(problem, plan);
    for (int site = 0; site < problem.node_count(); ++site)
      cost += route_of[site] == kNone ? 0 : problem.nodes[site].opening_cost;
  }
  const Evaluator evaluator(problem);
  Ledger ledger(problem);
  book_sites(problem, plan, ledger);
  for (const Route& route : plan.routes) {
    if (!ledger.has_vehicle(route.type)) return kInfinity;
    const Evaluator::Path path = evaluator.route(route, plan.site_of);
    ledger.book_route(route.type, path.segment);
    cost += evaluator.cost_of(path);
  }
  if (ledger.excess() > 0) return kInfinity;
  HostJudge host(problem);
  for (const Route& route : plan.routes) cost += cost < kInfinity ? host.cost_of(route, plan.site_of) : 0;
  return cost;
}

}  // namespace covtour::core
