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

Evaluator::Path Evaluator::join(int type, const Path& head, const Path& tail) const {
  const Leg leg = leg_between(problem_, type, head.last, tail.first);
  return {head.first, tail.last, head.cost + tail.cost, rules_.join(head.segment, leg, tail.segment)};
}

Evaluator::Path Evaluator::path(int type, const std::vector<int>& stops, const std::vector<int>& site_of) const {
  Path path = stop(stops.front(), site_of);
  for (int at = 1; at < count(stops); ++at) path = join(type, path, stop(stops[at], site_of));
  return path;
}

double feasible_cost(const Problem& problem, const Plan& plan) {
  if (std::count(plan.site_of.begin(), plan.site_of.end(), kNone) > 0) return kInfinity;
  const Evaluator evaluator(problem);
  Ledger ledger(problem);
  double cost = 0;
  for (const Route& route : plan.routes) {
    if (!ledger.has_vehicle(route.type)) return kInfinity;
    const Evaluator::Path path = evaluator.route(route, plan.site_of);
    ledger.book_route(route.type, path.segment);
    cost += evaluator.cost_of(path);
  }
  return ledger.excess() > 0 ? kInfinity : cost;
}

}  // namespace covtour::core
