#include "solve/paper_heuristics.hpp"

#include <fmt/format.h>

#include "mip/pool/covering_model.hpp"
#include "mip/pool/short_routes.hpp"
#include "solve/brkga_run.hpp"

namespace covtour::core {
namespace {

constexpr double kBrkgaTimeShare = 0.5;
constexpr int kFirstColumns = 1000;
constexpr int kNodesEachRound = 500;

}  // namespace

bool solve_brkga(const Task& task) {
  BrkgaRun(task).evolve(1, task.run.limits().iterations, false);
  return false;
}

// The pool's optimum proves nothing about the instance, so this gives no bound.
bool solve_matheuristic(const Task& task) {
  const Problem& problem = task.problem;
  Run& run = task.run;
  BrkgaRun brkga(task);
  brkga.evolve(kBrkgaTimeShare, run.limits().iterations, true);
  if (run.should_stop()) return false;

  RoutePool pool(problem, task.options.pool_limit);
  const std::shared_ptr<const Plan> best = run.progress().best;
  std::vector<int> start = best ? pool.add(*best) : std::vector<int>{};
  if (best && start.size() < best->routes.size()) start.clear();
  add_short_routes(problem, pool, stop_after(run, 0.25));
  const int short_routes = pool.size();
  brkga.add_elite_routes(pool, stop_after(run, 0.35));
  run.log(fmt::format("pool: {} routes, {} of them from the elites", pool.size(), pool.size() - short_routes));

  const bool timed = run.limits().seconds < kInfinity && run.limits().iterations == kNoLimit;
  const CoveringEffort effort{kFirstColumns, timed ? 256'000 : 16'000, kNodesEachRound,
                              [&] { return run.should_stop(); }};
  const std::vector<int> chosen = select_routes(problem, pool, start, effort);
  if (!chosen.empty()) offer_with_shorter_routes(task, pool.plan_of(chosen));
  run.log(fmt::format("covering model: cost {}", run.best_cost()));
  return false;
}

}  // namespace covtour::core
