#include <algorithm>

#include "run/random.hpp"
#include "search/evolution.hpp"
#include "search/regional_search.hpp"
#include "search/tune.hpp"
#include "solve/methods.hpp"

namespace covtour::core {
namespace {

// A blink for ten customers, seconds for a hundred, a minute or two for tens of thousands.
std::int64_t suitable_steps(const Problem& problem) {
  const std::int64_t customers = problem.customer_count();
  return std::min({2000 + 100 * customers * customers, 2'000'000 + 2000 * customers, 6'000'000 + 300 * customers});
}

void search(const Task& task, const Plan& start, std::uint64_t seed, const Budget& budget) {
  const Problem& problem = task.problem;
  if (problem.matrix.empty() || problem.customer_count() > TUNE(BIG, 400)) {
    search_by_regions(problem, start, task.workers, seed, budget, task.run);
  } else {
    evolve(problem, start, task.workers, seed, budget, task.run);
  }
}

}  // namespace

bool solve_auto(const Task& task) {
  Run& run = task.run;
  const Limits& limits = run.limits();
  const auto seed = static_cast<std::uint64_t>(task.options.seed);
  if (limits.seconds < kInfinity || limits.iterations != kNoLimit) {
    search(task, task.start, seed, Budget(run, limits.iterations, std::max(0.0, run.seconds_left())));
    return false;
  }
  // A stagnation limit alone gives no length to plan for, so searches of a suitable length follow each other.
  for (std::uint64_t again = 0; again == 0 || (task.options.limits_effort() && !run.should_stop()); ++again) {
    const std::shared_ptr<const Plan> best = run.progress().best;
    search(task, best ? *best : task.start, seed + Random::mix(again),
           Budget(run, suitable_steps(task.problem), kInfinity));
  }
  return false;
}

}  // namespace covtour::core
