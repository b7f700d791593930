#include "solve/auto_method.hpp"

#include <algorithm>

#include "exact/prover.hpp"
#include "run/random.hpp"
#include "search/evolution.hpp"
#include "search/regional_search.hpp"

namespace covtour::core {
namespace {

constexpr int kMostCustomersSearchedWhole = 300;

// Beyond these sizes a proof within seconds is rare, and trying would only take time from the search.
bool looks_provable(const Problem& problem) {
  return !problem.has_duration_limit() && problem.node_count() <= 320 &&
         problem.customer_count() <= (problem.fewest_routes() == 1 ? 200 : 50);
}

// Takes at most a third of the time. Without a time limit an LP is reckoned as a thousand steps.
bool try_to_prove(const Task& task, std::int64_t steps) {
  Run& run = task.run;
  const bool timed = steps == kNoLimit;
  const double end = run.seconds() + std::max(0.0, run.seconds_left()) / 3;
  search_plans(task, Budget(run, std::min(suitable_steps(task.problem), steps) / 10, (end - run.seconds()) / 3));
  const std::int64_t last_lp = timed ? kNoLimit : run.iterations() + std::min(steps / 10, 50 + steps / 1000);
  Prover prover(task.problem, run, timed ? std::min(task.workers, 2) : 1, Prover::Trees::both,
                [&] { return run.should_stop() || run.seconds() >= end; });
  prover.work([&] { return run.iterations() >= last_lp; });
  return prover.proven();
}

}  // namespace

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
  if (problem.matrix.empty() || problem.customer_count() > kMostCustomersSearchedWhole) {
    search_by_regions(problem, start, task.workers, seed, budget, task.run);
  } else {
    evolve(problem, start, task.workers, seed, budget, task.run);
  }
}

bool solve_auto(const Task& task) {
  Run& run = task.run;
  const Limits& limits = run.limits();
  const bool planned = limits.seconds < kInfinity || limits.iterations != kNoLimit;
  const std::int64_t steps = planned ? limits.iterations : suitable_steps(task.problem);
  if (looks_provable(task.problem) && try_to_prove(task, steps)) return true;
  // A stagnation limit alone gives no length to plan for, so searches of a suitable length follow each other.
  do {
    search_plans(task, Budget(run, planned && steps != kNoLimit ? steps - run.iterations() : steps,
                              std::max(0.0, run.seconds_left())));
  } while (!planned && task.options.limits_effort() && !run.should_stop());
  return false;
}

}  // namespace covtour::core
