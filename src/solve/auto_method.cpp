#include "solve/auto_method.hpp"

#include <algorithm>

#include "run/random.hpp"
#include "search/evolution.hpp"
#include "search/regional_search.hpp"
#include "search/tune.hpp"

namespace covtour::core {

// A blink for ten customers, seconds for a hundred, a minute or two for tens of thousands.
std::int64_t suitable_steps(const Problem& problem) {
  const std::int64_t customers = problem.customer_count();
  return std::min({2000 + 100 * customers * customers, 2'000'000 + 2000 * customers, 6'000'000 + 300 * customers});
}

void search_plans(const Task& task, const Budget& budget) {
  const Problem& problem = task.problem;
  const Progress so_far = task.run.progress();
  const Plan& start = so_far.best ? *so_far.best : task.start;
  const std::uint64_t seed = task.options.seed + Random::mix(so_far.iterations);
  if (problem.matrix.empty() || problem.customer_count() > TUNE(BIG, 400)) {
    search_by_regions(problem, start, task.workers, seed, budget, task.run);
  } else {
    evolve(problem, start, task.workers, seed, budget, task.run);
  }
}

bool solve_auto(const Task& task) {
  Run& run = task.run;
  const Limits& limits = run.limits();
  if (limits.seconds < kInfinity || limits.iterations != kNoLimit) {
    search_plans(task, Budget(run, limits.iterations, std::max(0.0, run.seconds_left())));
    return false;
  }
  // A stagnation limit alone gives no length to plan for, so searches of a suitable length follow each other.
  do {
    search_plans(task, Budget(run, suitable_steps(task.problem), kInfinity));
  } while (task.options.limits_effort() && !run.should_stop());
  return false;
}

}  // namespace covtour::core
