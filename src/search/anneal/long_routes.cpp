#include "search/anneal/long_routes.hpp"

#include <algorithm>

#include "rules/evaluator.hpp"
#include "rules/host_judge.hpp"
#include "tour/route_improver.hpp"

namespace covtour::core {

bool reorder_long_routes(const Problem& problem, Plan& plan, double kicks_per_stop, std::uint64_t seed, Run& run) {
  constexpr int kLongRoute = 50;
  if (problem.has(Feature::time_windows)) return false;
  std::vector<Route*> chosen;
  for (Route& route : plan.routes) {
    if (count(route.stops) >= kLongRoute) chosen.push_back(&route);
  }
  if (chosen.empty()) return false;
  const auto kicks = [&](int stops) { return static_cast<std::int64_t>(kicks_per_stop * stops); };
  std::vector<Route> former(chosen.size());
  std::transform(chosen.begin(), chosen.end(), former.begin(), [](const Route* route) { return *route; });
  improve_routes(problem, chosen, kicks, seed, [&] { return run.should_stop(); });
  // Lin-Kernighan knows only distances, and a shorter route may be a slower one, or one that the host forbids.
  const Evaluator evaluator(problem);
  HostJudge host(problem);
  for (int at = 0; (problem.has(Feature::travel_times) || host.has_rule()) && at < count(chosen); ++at) {
    const auto cost = [&](const Route& route) {
      return evaluator.cost_of(evaluator.route(route, plan.site_of)) + host.cost_of(route, plan.site_of);
    };
    if (cost(former[at]) < cost(*chosen[at])) *chosen[at] = former[at];
  }
  run.offer(plan);
  return true;
}

}  // namespace covtour::core
