#include "search/regions/regional_search.hpp"

#include <fmt/format.h>

#include "rules/evaluator.hpp"
#include "search/anneal/long_routes.hpp"
#include "search/regions/coarsening.hpp"
#include "search/regions/regional_annealing.hpp"
#include "search/start/insertion.hpp"
#include "search/start/savings.hpp"

namespace covtour::core {
namespace {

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

tuning::Phases phases_for(const Problem& problem, const Plan& plan) {
  using tuning::kOfLongRoutes, tuning::kOfShortRoutes, tuning::Phases;
  if (problem.has(Feature::time_windows)) return tuning::kWithWindows;
  const double stops = stops_per_route(plan);
  const double length = std::clamp(
      (stops - kOfShortRoutes.stops_per_route) / (kOfLongRoutes.stops_per_route - kOfShortRoutes.stops_per_route), 0.0,
      1.0);
  const auto blend = [&](double Phases::*term) {
    return kOfShortRoutes.*term + length * (kOfLongRoutes.*term - kOfShortRoutes.*term);
  };
  return {stops, blend(&Phases::cooling_share), blend(&Phases::hot), blend(&Phases::cold),
          blend(&Phases::skipped_heating)};
}

class RegionalSearch {
 public:
  explicit RegionalSearch(const Effort& effort) : effort_(effort), run_(effort.run) {}

  void search(Plan plan, const Budget& budget) {
    const Problem& problem = effort_.problem;
    const bool is_from_scratch = plan.routes.empty();
    plan = completed(problem, plan);
    run_.offer(plan);
    if (run_.should_stop()) return;
    const double start = run_.seconds();
    reorder(plan);
    double skipped_heating = 0;
    if (is_from_scratch &&
        budget.rest(1).total_steps() >= tuning::kFewestCoolingStepsPerCustomer * problem.customer_count()) {
      const tuning::Phases phases = phases_for(problem, plan);
      cool(problem, plan, budget.rest(phases.cooling_share), phases.hot, phases.cold);
      if (run_.should_stop()) return;
      if (const std::shared_ptr<const Plan> best = run_.progress().best) plan = *best;
      reorder(plan);
      skipped_heating = phases.skipped_heating;
    }
    anneal(problem, reheating(skipped_heating), budget.rest(1), plan);
    const double seconds = run_.seconds() - start;
    run_.log(fmt::format("regions: {:.2f} s, of which {:.2f} s were serial or spent waiting", seconds,
                         seconds - parallel_seconds_));
  }

 private:
  void reorder(Plan& plan) {
    const double start = run_.seconds();
    if (effort_.parts.lin_kernighan) reorder_long_routes(effort_.problem, plan, 0, effort_.seed, run_);
    parallel_seconds_ += run_.seconds() - start;
  }

  // Settles the layout on coarser problems first, where that can be done.
  void cool(const Problem& problem, Plan& plan, const Budget& budget, double hot, double cold) {
    const int stops = stop_count(plan);
    const int runs = std::max(stops / tuning::kStopsPerRun, tuning::kFewestRunsPerRoute * count(plan.routes));
    const double most_runs = tuning::kMostRunsPerStop * stops;
    if (effort_.parts.coarse_levels && can_coarsen(problem) && runs > tuning::kFewestRegionCustomers &&
        runs < most_runs) {
      if (const Coarsening coarse(problem, plan, runs); coarse.problem().customer_count() < most_runs) {
        Plan coarse_plan = coarse.plan();
        cool(coarse.problem(), coarse_plan, budget.rest(tuning::kCoarseShare), hot, tuning::kCoarseCold);
        plan = coarse.refined(coarse_plan);
        offer(problem, plan);
      }
    }
    const tuning::Cooling cooling{hot, cold, tuning::kFeasibleAtFirst, tuning::kFeasibleAtLast,
                                  !problem.has(Feature::time_windows)};
    if (!run_.should_stop()) anneal(problem, one_cooling(cooling), budget.rest(1), plan);
  }

  void anneal(const Problem& problem, const Schedule& schedule, const Budget& budget, Plan& plan) {
    // An offer reads the whole plan, so it waits for enough steps.
    const double steps_per_offer = tuning::kFewestVisitStepsPerCustomer * problem.customer_count();
    std::int64_t offered_at = run_.iterations();
    const Effort effort{problem, effort_.parts, effort_.team, effort_.seed + stages_++, run_};
    parallel_seconds_ += anneal_by_regions(effort, schedule, budget, plan, [&](const Plan& now) {
      if (static_cast<double>(run_.iterations() - offered_at) < steps_per_offer) return;
      offered_at = run_.iterations();
      offer(problem, now);
    });
    offer(problem, plan);
  }

  void offer(const Problem& problem, const Plan& plan) {
    if (&problem == &effort_.problem) run_.offer(plan);
  }

  const Effort& effort_;
  Run& run_;
  std::uint64_t stages_ = 0;  // so far; each has random numbers of its own
  double parallel_seconds_ = 0;
};

}  // namespace

void search_by_regions(const Effort& effort, Plan plan, const Budget& budget) {
  RegionalSearch(effort).search(std::move(plan), budget);
}

}  // namespace covtour::core
