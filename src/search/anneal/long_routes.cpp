#include "search/anneal/long_routes.hpp"

#include "tour/route_improver.hpp"

namespace covtour::core {

bool reorder_long_routes(const Problem& problem, Plan& plan, double kicks_per_stop, std::uint64_t seed, Run& run) {
  constexpr int kLongRoute = 50;
  std::vector<Route*> chosen;
  for (Route& route : plan.routes) {
    if (count(route.stops) >= kLongRoute) chosen.push_back(&route);
  }
  if (chosen.empty()) return false;
  const auto kicks = [&](int stops) { return static_cast<std::int64_t>(kicks_per_stop * stops); };
  improve_routes(problem, chosen, kicks, seed, [&] { return run.should_stop(); });
  run.offer(plan);
  return true;
}

}  // namespace covtour::core
