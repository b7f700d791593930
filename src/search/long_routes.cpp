#include "search/long_routes.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "tour/route_improver.hpp"

namespace covtour::core {

bool reorder_long_routes(const Problem& problem, Plan& plan, double kicks_per_stop, std::uint64_t seed, Run& run) {
  constexpr int kLongRoute = 50;
  std::vector<int> chosen = first_numbers(count(plan.routes));
  erase_if(chosen, [&](int route) { return count(plan.routes[route].stops) < kLongRoute; });
  if (chosen.empty()) return false;
  // Isolated, or a worker that waits here could take up another worker's whole slice.
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(0, count(chosen), [&](int at) {
      if (run.should_stop()) return;
      Route& route = plan.routes[chosen[at]];
      Random random(seed, at);
      improve_route(problem, route, static_cast<std::int64_t>(kicks_per_stop * count(route.stops)), random,
                    [&] { return run.should_stop(); });
    });
  });
  run.offer(plan);
  return true;
}

}  // namespace covtour::core
