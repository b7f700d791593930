#include "solve/exact_method.hpp"

#include "exact/prover.hpp"
#include "run/parallel.hpp"
#include "solve/auto_method.hpp"

namespace covtour::core {

bool solve_exact(const Task& task) {
  using Trees = Prover::Trees;
  Run& run = task.run;
  const std::int64_t iterations = run.limits().iterations;
  const auto memory_each = [&](Trees trees) { return Prover::memory_needed(task.problem, run, trees); };
  require_memory(task, memory_each(Trees::edges), "its linear programs");
  search_for_first_plan(task);
  if (run.should_stop()) return false;

  // If memory is short, it is better to drop workers than the route relaxation.
  const Trees trees = fits_in_memory(task, memory_each(Trees::both)) ? Trees::both : Trees::edges;
  // Threads that share a tree race for its nodes, so a run that must repeat has one.
  int workers = iterations == kNoLimit ? running_at_once(task.workers) : 1;
  while (!fits_in_memory(task, workers * memory_each(trees))) --workers;
  Prover prover(task.problem, run, workers, trees, [&] { return run.should_stop(); });
  // A better plan prunes the tree, so the heuristic runs again from time to time, for a tenth of the time.
  for (double span = 10 * run.seconds(); !prover.finished() && !run.should_stop() && run.iterations() < iterations;
       span *= 2) {
    const double until = iterations == kNoLimit ? run.seconds() + span : kInfinity;
    prover.work([&] { return run.seconds() >= until || run.iterations() >= iterations; });
    run.log(prover.summary());
    if (!prover.finished() && iterations == kNoLimit && run.seconds_left() > span / 2 && !run.should_stop()) {
      search_plans(task, Budget(run, kNoLimit, span / 10));
    }
  }
  if (prover.proven()) return true;
  // Both trees can give up. The time that is left still serves the plan.
  if (!run.should_stop() && run.limits().has_budget() && run.iterations() < iterations) search_plans(task, Budget(run));
  return false;
}

}  // namespace covtour::core
