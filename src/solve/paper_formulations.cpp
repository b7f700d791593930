#include "exact/cutoff.hpp"
#include "mip/formulation.hpp"
#include "model/error.hpp"
#include "solve/exact_methods.hpp"
#include "solve/paper_heuristics.hpp"

namespace covtour::core {
namespace {

// CBC and CLP hold several copies of the model. The factors were measured on models of 20,000 to 500,000 columns.
void require_room_for_model(const Task& task, double columns_per_pair, double entries_per_pair) {
  const double nodes = task.problem.node_count();
  require_memory(task, nodes * nodes * (600 * columns_per_pair + 100 * entries_per_pair), "its model");
}

bool solve_on_cbc(const Task& task, const Formulation& formulation) {
  Run& run = task.run;
  const Cutoff cutoff(task.problem, run);
  const auto report_bound = [&](double bound) { run.raise_bound(cutoff.reportable(bound)); };
  MipRequest request;
  if (const std::shared_ptr<const Plan> best = run.progress().best) request.start = formulation.point_for(*best);
  request.node_limit = run.limits().iterations;
  request.object = [&](const std::vector<double>& point) { return formulation.object_to(point); };
  request.on_solution = [&](const std::vector<double>& point) { run.offer(formulation.plan_at(point)); };
  request.on_node = [&](double bound) {
    run.count_iterations(1);
    report_bound(bound);
  };
  request.should_stop = [&] { return run.should_stop(); };
  run.log(
      fmt::format("model: {} columns, {} rows", formulation.model().columns.size(), formulation.model().rows.size()));
  const MipResult result = run.should_stop() ? MipResult{} : solve_mip(formulation.model(), request);
  report_bound(result.bound);
  if (!result.complete && result.nodes >= request.node_limit) run.stop(StopReason::iteration_limit);
  return result.complete && result.bound >= cutoff.value();
}

}  // namespace

bool solve_ccsp1(const Task& task) {
  require_room_for_model(task, 0.5, 1);
  return solve_on_cbc(task, *make_ccsp_formulation(task.problem, true));
}

bool solve_ccsp2(const Task& task) {
  double services = 0;
  for (const Problem::Demand& customer : task.problem.customers) services += count(customer.cover);
  require_room_for_model(task, 0.5, 2 + services / task.problem.node_count());
  return solve_on_cbc(task, *make_ccsp_formulation(task.problem, false));
}

bool solve_ccsp1s(const Task& task) {
  require_room_for_model(task, 0.5, 1);
  run_brkga(task, 0.5);
  return solve_ccsp1(task);
}

bool solve_mdctvrp(const Task& task) {
  require_room_for_model(task, 4, 9);
  return solve_on_cbc(task, *make_mdctvrp_formulation(task.problem));
}

}  // namespace covtour::core
