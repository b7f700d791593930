#include "search/regions/regional_search.hpp"

#include <tbb/parallel_for.h>

#include <cmath>
#include <optional>

#include "rules/evaluator.hpp"
#include "search/anneal/annealer.hpp"
#include "search/anneal/long_routes.hpp"
#include "search/regions/decomposition.hpp"
#include "search/start/insertion.hpp"
#include "search/start/savings.hpp"

namespace covtour::core {
namespace {

struct alignas(128) Worker {
  Random random;
  std::optional<Penalties> penalties;  // carried from region to region
  std::optional<Region> region;        // of this round
  ScoredPlan result;                   // for it; no worse than its start

  void search(const Effort& effort, const Plan& plan, const Subproblem& subproblem, Cooling cooling, Slice slice) {
    Run& run = effort.run;
    const double start = run.seconds();
    if (!subproblem.types.empty()) region.emplace(effort.problem, plan, subproblem);
    if (!region || region->problem().customers.empty()) {
      // An empty visit counts too, or a search with nothing to do would never end.
      run.count_iterations(1);
      return region.reset();
    }
    const Tables tables(region->problem(), region->pins());
    Annealer annealer(tables, Random(random.next()), effort.parts);
    if (penalties) annealer.control().set(*penalties);
    annealer.start_from(region->plan());
    // Setting up a region can take longer than a timed slice.
    if (slice.steps == kNoLimit) slice.end = std::max(slice.end, 2 * run.seconds() - start);
    annealer.anneal(cooling, slice, run, [&](const ScoredPlan& /*best*/) { run.note_improvement(); });
    penalties = annealer.control().penalties();
    result = annealer.best();
  }
};

Plan completed(const Problem& problem, const Plan& start) {
  Plan plan = start;
  const bool is_plain = !problem.is_flexible() && !problem.has(Feature::time_windows) &&
                        !problem.has(Feature::vehicle_types) && !problem.has(Feature::site_access);
  if (is_plain) {
    complete_by_savings(problem, plan);
    // The savings do not ask the host.
    if (!problem.has(Feature::host_rule) || feasible_cost(problem, plan) < kInfinity) return plan;
    plan = start;
  }
  complete_by_insertion(problem, plan);
  return plan;
}

// Each visit heats its region and keeps the best plan that it meets, so a stop at any time loses nothing. The visits
// get cooler, and the fewer steps there are, the cooler they start and the closer they keep to the limits.
Cooling visit_cooling(double steps_per_customer, double used) {
  using tuning::kFeasibleInHaste, tuning::kFirstVisits, tuning::kLastVisits;
  const double ease = std::clamp(std::pow(steps_per_customer / tuning::kAmpleStepsPerCustomer, 0.4), 1e-3, 1.0);
  const auto between = [&](double first, double last) {
    return first * ease * std::pow(std::min(1.0, last / (first * ease)), used);
  };
  return {between(kFirstVisits.hot, kLastVisits.hot), between(kFirstVisits.cold, kLastVisits.cold),
          kFeasibleInHaste - (kFeasibleInHaste - kFirstVisits.feasible_while_hot) * ease};
}

// Workers beyond the number of subproblems search a subproblem that another worker has too, and the better result is
// taken.
void merge(const std::vector<Subproblem>& subproblems, const std::vector<Worker>& workers, Plan& plan) {
  for (int subproblem = 0; subproblem < count(subproblems); ++subproblem) {
    const Worker* best = nullptr;
    for (int rival = subproblem; rival < count(workers); rival += count(subproblems)) {
      const Worker& worker = workers[rival];
      if (worker.region && (best == nullptr || worker.result.merit < best->result.merit)) best = &worker;
    }
    if (best == nullptr) continue;
    for (const int route : subproblems[subproblem].routes) plan.routes[route].stops.clear();
    best->region->write_back(best->result.plan, plan);
  }
  erase_if(plan.routes, [](const Route& route) { return route.stops.empty(); });
}

}  // namespace

void search_by_regions(const Effort& effort, Plan plan, const Budget& whole_budget) {
  const auto& [problem, parts, workers, seed, run] = effort;
  plan = completed(problem, plan);
  run.offer(plan);
  if (run.should_stop()) return;
  if (parts.lin_kernighan) reorder_long_routes(problem, plan, 0, seed, run);

  const int customers = problem.customer_count();
  const int region_customers =
      std::clamp(customers / workers, tuning::kFewestRegionCustomers, tuning::kMostRegionCustomers);
  Decomposition decomposition(problem, region_customers);
  Random random(seed);
  std::vector<Worker> team;
  team.reserve(workers);
  for (int worker = 0; worker < workers; ++worker) team.push_back({Random(seed, worker), {}, {}, {}});
  // An offer reads the whole plan, so large plans are offered less often.
  const int rounds_per_offer = 1 + customers / 4000;
  const Budget budget = whole_budget.rest(1);
  for (int round = 1; !run.should_stop() && !budget.exhausted(); ++round) {
    const double steps_per_customer = budget.total_steps() / customers;
    const Cooling cooling = visit_cooling(steps_per_customer, budget.used());
    const double steps =
        std::min(effort.longest_cooling(), region_customers * std::clamp(steps_per_customer / tuning::kFewestSweeps,
                                                                         tuning::kFewestVisitStepsPerCustomer,
                                                                         tuning::kMostVisitStepsPerCustomer));
    const std::vector<Subproblem> subproblems = decomposition.next(plan, workers, random);
    if (subproblems.empty()) {
      run.count_iterations(1);
      continue;
    }
    const std::vector<Slice> slices = budget.slices(steps, workers);
    tbb::parallel_for(0, workers, [&](int worker) {
      team[worker].region.reset();
      if (!effort.run.should_stop())
        team[worker].search(effort, plan, subproblems[worker % count(subproblems)], cooling, slices[worker]);
    });
    merge(subproblems, team, plan);
    if (round % rounds_per_offer == 0) run.offer(plan);
  }
  run.offer(plan);
}

}  // namespace covtour::core
