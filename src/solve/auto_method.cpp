#include "solve/auto_method.hpp"

#include <algorithm>

#include "exact/prover.hpp"
#include "run/parallel.hpp"
#include "run/random.hpp"
#include "search/evolution/evolution.hpp"
#include "search/flow/flow_stepper.hpp"
#include "search/regions/regional_search.hpp"
#include "search/scan/kernels.hpp"
#include "search/start/insertion.hpp"
#include "search/tuning.hpp"

namespace covtour::core {
namespace {

// The genetic algorithm's share of the budget. It finds the layout of the routes, and the search by regions then
// improves the details, which matter more as the problem grows.
double evolution_share(const Task& task) {
  const int customers = task.problem.customer_count();
  if (task.parts.evolution && task.parts.flow && suits_flow(task.problem)) return 1;
  if (task.problem.matrix.empty() || customers > tuning::kMostCustomersEvolved || !task.parts.evolution) return 0;
  if (!task.parts.regions) return 1;
  if (task.problem.has(Feature::time_windows)) return tuning::kEvolutionShareWithWindows;
  using tuning::kFullEvolutionShare, tuning::kLeastEvolutionShare, tuning::kMostCustomersAtFullShare;
  const double size = std::max(
      0.0, 1.0 * (customers - kMostCustomersAtFullShare) / (tuning::kMostCustomersEvolved - kMostCustomersAtFullShare));
  const double share = kFullEvolutionShare + (kLeastEvolutionShare - kFullEvolutionShare) * size;
  return task.problem.site_count() > 3 * customers ? std::max(share, tuning::kEvolutionShareAmongManySites) : share;
}

// On a sparse graph few plans are feasible. That makes a local search weak, and a branch-and-bound tree small.
bool has_few_roads(const Problem& problem) {
  constexpr double kMostRoadsPerNode = 8;
  const double nodes = problem.node_count();
  const double roads = nodes * nodes - std::count(problem.matrix.begin(), problem.matrix.end(), kInfinity);
  return roads <= nodes * std::min(kMostRoadsPerNode, nodes / 2);
}

bool has_only_paper_rules(const Problem& problem) {
  return find_method("mdctvrp").honours(problem) && !problem.has(Feature::host_rule);
}

// Beyond these sizes a proof within seconds is rare, and trying would only take time from the search.
bool looks_provable(const Problem& problem) {
  if (!has_only_paper_rules(problem))
    return find_method("exact").honours(problem) && problem.customer_count() <= 25 && problem.node_count() <= 60;
  return problem.node_count() <= 320 &&
         problem.customer_count() <= (problem.fewest_routes() == 1 || has_few_roads(problem) ? 200 : 50);
}

// Runs the exact method for at most a third of the time; without a time limit, one LP counts as a thousand steps. On a
// sparse graph it gets two thirds, or a few thousand LPs.
bool try_to_prove(const Task& task, std::int64_t steps) {
  constexpr int kMostCustomersProvenOnFewRoads = 64;
  constexpr int kCustomersTimesLpsOnFewRoads = 240'000;
  Run& run = task.run;
  const int customers = task.problem.customer_count();
  const bool timed = steps == kNoLimit;
  const bool sparse = has_few_roads(task.problem);
  const double seconds = std::max(0.0, run.seconds_left()) / 3;
  const double end = run.seconds() + (sparse ? 2 : 1) * seconds;
  search_plans(task, Budget(run, std::min(suitable_steps(task.problem), steps) / 10, seconds / 3));
  // A larger tree takes a minute, which is worth it only if no plan is known.
  if (task.problem.fewest_routes() > 1 && customers > kMostCustomersProvenOnFewRoads && run.best_cost() < kInfinity)
    return false;
  const std::int64_t lps = std::min(
      steps / 10, std::max<std::int64_t>(50 + steps / 1000, sparse ? kCustomersTimesLpsOnFewRoads / customers : 0));
  const std::int64_t last_lp = timed ? kNoLimit : run.iterations() + lps;
  const int workers = timed ? std::min(running_at_once(task.workers), 2) : 1;
  if (!fits_in_memory(task, workers * Prover::memory_needed(task.problem, run, Prover::Trees::both))) return false;
  Prover prover(task.problem, run, workers, Prover::Trees::both,
                [&] { return run.should_stop() || run.seconds() >= end; });
  prover.work([&] { return run.iterations() >= last_lp; });
  return prover.proven();
}

}  // namespace

// Milliseconds for ten customers, seconds for a hundred, a minute or two for tens of thousands.
std::int64_t suitable_steps(const Problem& problem) {
  const std::int64_t customers = problem.customer_count();
  const std::int64_t fewest = has_only_paper_rules(problem) ? 2000 : 30'000;  // more where a proof may not follow
  return std::min({fewest + 100 * customers * customers, 2'000'000 + 2000 * customers, 6'000'000 + 300 * customers});
}

void search_plans(const Task& task, const Budget& budget) {
  Run& run = task.run;
  Team team(task.workers, budget.is_timed());
  const auto best_or_start = [&] {
    const Progress so_far = run.progress();
    return so_far.best ? *so_far.best : task.start;
  };
  const auto effort = [&] {
    return Effort{task.problem, task.parts, team, task.options.seed + Random::mix(run.iterations()), run};
  };
  const double share = evolution_share(task);
  if (share > 0 && task.problem.has(Feature::site_capacity) && run.best_cost() == kInfinity) {
    // Where the sites' capacities are tight, the insertion's augmenting paths find a plan that annealing may miss.
    Plan first = task.start;
    complete_by_insertion(task.problem, first);
    run.offer(first);
  }
  if (share > 0) {
    evolve(effort(), best_or_start(), budget.rest(share));
    if (run.should_stop() || budget.exhausted()) return;
  }
  // Without a feasible plan, a search of the whole problem is likelier to find one than a search by regions.
  if (share > 0 && run.best_cost() == kInfinity) return evolve(effort(), task.start, budget.rest(1));
  search_by_regions(effort(), best_or_start(), budget);
}

void search_for_first_plan(const Task& task) {
  Run& run = task.run;
  const std::int64_t steps = std::min(suitable_steps(task.problem) / 4, run.limits().iterations / 2);
  search_plans(task, Budget(run, steps, std::max(0.0, 0.2 * run.seconds_left())));
}

bool solve_auto(const Task& task) {
  Run& run = task.run;
  run.log(std::string("scans ") + pick_kernels(task.parts.vector_scans).name);
  const Limits& limits = run.limits();
  const bool planned = limits.has_budget();
  const std::int64_t steps = planned ? limits.iterations : suitable_steps(task.problem);
  if (task.parts.proof && looks_provable(task.problem) && try_to_prove(task, steps)) return true;
  // A stagnation limit alone gives no length to plan for, so searches of a suitable length follow each other.
  do {
    search_plans(task, planned ? Budget(run) : Budget(run, steps, kInfinity));
  } while (!planned && task.options.limits_effort() && !run.should_stop());
  return false;
}

}  // namespace covtour::core
