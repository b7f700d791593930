#include "rules/evaluator.hpp"

#include <algorithm>

#include "rules/ledger.hpp"

namespace covtour::core {

Evaluator::Path Evaluator::with(const Path& stop, int customer) const {
  return {stop.first, stop.last, stop.cost + problem_.cover_cost(customer, stop.first),
          rules_.with(stop.segment, customer)};
}

Evaluator::Path Evaluator::stop(int site, const std::vector<int>& site_of) const {
  Path path = stop(site);
  for_each_served(problem_, site_of, site, [&](int customer) { path = with(path, customer); });
  return path;
}

Evaluator::Path Evaluator::join(const Path& head, const Path& tail) const {
  const Leg leg = leg_between(problem_, head.last, tail.first);
  return {head.first, tail.last, head.cost + leg.distance + tail.cost, rules_.join(head.segment, leg, tail.segment)};
}

Evaluator::Path Evaluator::path(const std::vector<int>& stops, const std::vector<int>& site_of) const {
  Path path = stop(stops.front(), site_of);
  for (int at = 1; at < count(stops); ++at) path = join(path, stop(stops[at], site_of));
  return path;
}

Evaluator::Path Evaluator::round_trip(int depot, const Path& path) const {
  return join(join(stop(depot), path), stop(depot));
}

double feasible_cost(const Problem& problem, const Plan& plan) {
  if (std::count(plan.site_of.begin(), plan.site_of.end(), kNone) > 0) return kInfinity;
  const Evaluator evaluator(problem);
  Ledger ledger(problem);
  double cost = 0;
  for (const Route& route : plan.routes) {
    if (!ledger.has_vehicle(route.depot)) return kInfinity;
    const Evaluator::Path path = evaluator.route(route, plan.site_of);
    ledger.book_route(route.depot, path.segment);
    cost += evaluator.cost_of(path);
  }
  return ledger.excess() > 0 ? kInfinity : cost;
}

}  // namespace covtour::core
