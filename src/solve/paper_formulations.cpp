#include "solve/paper_formulations.hpp"

#include "exact/cutoff.hpp"
#include "exact/cuts/formulation_cuts.hpp"
#include "mip/formulations/formulation.hpp"
#include "model/error.hpp"
#include "solve/auto_method.hpp"
#include "solve/brkga_run.hpp"

namespace covtour::core {
namespace {

// A rough estimate: CBC and CLP hold several copies of each row, column and coefficient.
void require_room_for_model(const Task& task, double vectors_per_pair, double entries_per_pair) {
  const double nodes = task.problem.node_count();
  require_memory(
      task, nodes * nodes * (600 * vectors_per_pair + 100 * entries_per_pair) + 1600 * task.problem.service_count(),
      "its model");
}

bool solve_on_cbc(const Task& task, const Formulation& formulation) {
  Run& run = task.run;
  const Cutoff cutoff(task.problem, run);
  const auto report_bound = [&](double bound) { run.raise_bound(cutoff.reportable(bound)); };
  MipRequest request;
  if (const std::shared_ptr<const Plan> best = run.progress().best) request.start = formulation.point_for(*best);
  request.node_limit = run.limits().iterations - run.iterations();
  request.object = [&](const std::vector<double>& point) { return formulation.object_to(point); };
  request.on_solution = [&](const std::vector<double>& point) { run.offer(formulation.plan_at(point)); };
  request.on_node = [&](double bound) {
    run.count_iterations(1);
    report_bound(bound);
  };
  request.should_stop = [&] { return run.should_stop(); };
  std::optional<FormulationCuts> cuts;
  if (task.options.as_published == 0) {
    cuts.emplace(task.problem, formulation, request.should_stop);
    request.separate = [&](const Relaxation& relaxation) { return cuts->find(relaxation); };
    request.sum_to_branch_on = [&](const Relaxation& relaxation) { return cuts->sum_to_branch_on(relaxation); };
    request.general_cuts = false;
    request.branching_order = formulation.branching_order();
  }
  run.log(
      fmt::format("model: {} columns, {} rows", formulation.model().columns.size(), formulation.model().rows.size()));
  const MipResult result = solve_mip(formulation.model(), request);
  report_bound(result.bound);
  if (!result.complete && result.nodes >= request.node_limit) run.stop(StopReason::iteration_limit);
  return result.complete && result.bound >= cutoff.value();
}

// CBC's own heuristics do not know the lazy constraints. A good plan also lets it fix columns by reduced cost.
void find_start(const Task& task) {
  if (task.options.as_published == 0) search_for_first_plan(task);
}

template <typename Make, typename... Args>
bool build_and_solve(const Task& task, Make make, Args... args) {
  try {
    return solve_on_cbc(task, *make(task.problem, args..., [&] { return task.run.should_stop(); }));
  } catch (const Formulation::Stopped&) {
    return false;
  }
}

}  // namespace

bool solve_ccsp1(const Task& task) {
  require_room_for_model(task, 0.5, 1);
  find_start(task);
  return build_and_solve(task, make_ccsp_formulation, true);
}

bool solve_ccsp2(const Task& task) {
  require_room_for_model(task, 0.5, 2 + task.problem.service_count() / task.problem.node_count());
  find_start(task);
  return build_and_solve(task, make_ccsp_formulation, false);
}

bool solve_ccsp1s(const Task& task) {
  require_room_for_model(task, 0.5, 1);
  const std::int64_t iterations = task.run.limits().iterations;
  BrkgaRun(task).evolve(0.5, iterations - iterations / 2, false);
  return build_and_solve(task, make_ccsp_formulation, true);
}

bool solve_mdctvrp(const Task& task) {
  require_room_for_model(task, 4, 9);
  find_start(task);
  return build_and_solve(task, make_mdctvrp_formulation);
}

}  // namespace covtour::core
