#include "search/regional_search.hpp"

#include <tbb/parallel_for.h>

#include <cmath>
#include <optional>

#include "search/annealer.hpp"
#include "search/claims.hpp"
#include "search/long_routes.hpp"
#include "search/savings.hpp"

namespace covtour::core {
namespace {

constexpr int kFewestRegionCustomers = 100;
constexpr int kMostRegionCustomers = 180;
constexpr Cooling kFirstVisits{2, 0.1};
constexpr Cooling kLastVisits{0.13, 0.007};
constexpr double kFeasibleInHaste = 0.9;
constexpr double kAmpleStepsPerCustomer = 5000;
constexpr double kFewestSweeps = 8;

struct Worker {
  Random random;
  std::optional<Penalties> penalties;  // carried from region to region
  std::optional<Region> region;
  ScoredPlan result;

  void search(const Effort& effort, const Plan& plan, const Claim& claim, Cooling cooling, Slice slice) {
    const double start = effort.run.seconds();
    region.emplace(effort.problem, plan, claim);
    const Roads roads(region->problem());
    Annealer annealer(region->problem(), roads, Random(random.next()), effort.parts);
    if (penalties) annealer.control().set(*penalties);
    annealer.start_from(region->plan());
    // Setting up a region can take longer than a timed slice.
    if (slice.steps == kNoLimit) slice.end = std::max(slice.end, 2 * effort.run.seconds() - start);
    annealer.anneal(cooling, slice, effort.run);
    penalties = annealer.control().penalties();
    result = annealer.best();
  }
};

// Each visit heats its region and keeps the best plan that it meets, so a stop at any time loses nothing. The visits
// get cooler, and the fewer steps there are, the cooler they start and the closer they keep to the limits.
Cooling visit_cooling(double steps_per_customer, double used) {
  const double ease = std::clamp(std::pow(steps_per_customer / kAmpleStepsPerCustomer, 0.4), 1e-3, 1.0);
  const auto between = [&](double first, double last) {
    return first * ease * std::pow(std::min(1.0, last / (first * ease)), used);
  };
  return {between(kFirstVisits.hot, kLastVisits.hot), between(kFirstVisits.cold, kLastVisits.cold),
          kFeasibleInHaste - (kFeasibleInHaste - kFirstVisits.feasible_while_hot) * ease};
}

// Workers beyond the number of claims search a claim that another worker has too, and the better result is taken.
void merge(const std::vector<Claim>& claims, const std::vector<Worker>& workers, Plan& plan) {
  for (int claim = 0; claim < count(claims); ++claim) {
    const Worker* best = nullptr;
    for (int rival = claim; rival < count(workers); rival += count(claims)) {
      const Worker& worker = workers[rival];
      if (worker.region && (best == nullptr || worker.result.better_than(best->result))) best = &worker;
    }
    if (best == nullptr) continue;
    for (const int route : claims[claim].routes) plan.routes[route].stops.clear();
    best->region->write_back(best->result.plan, plan);
  }
  erase_if(plan.routes, [](const Route& route) { return route.stops.empty(); });
}

}  // namespace

void search_by_regions(const Effort& effort, Plan plan, const Budget& whole_budget) {
  const auto& [problem, parts, workers, seed, run] = effort;
  complete_by_savings(problem, plan);
  run.offer(plan);
  if (run.should_stop()) return;
  if (parts.lin_kernighan) reorder_long_routes(problem, plan, 0, seed, run);

  const int customers = problem.customer_count();
  const int region_customers = std::clamp(customers / workers, kFewestRegionCustomers, kMostRegionCustomers);
  Claims claims(problem, region_customers);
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
    const double steps = region_customers * std::clamp(steps_per_customer / kFewestSweeps, 10.0, 100.0);
    if (problem.symmetric) {
      // Pinned runs cannot be turned round within a region.
      for (Route& route : plan.routes) {
        if (random.below(8) == 0) std::reverse(route.stops.begin(), route.stops.end());
      }
    }
    const std::vector<Claim> claimed = claims.next(plan, workers, random);
    const std::vector<Slice> slices = budget.slices(steps, workers);
    tbb::parallel_for(0, workers, [&](int worker) {
      team[worker].region.reset();
      if (!effort.run.should_stop())
        team[worker].search(effort, plan, claimed[worker % count(claimed)], cooling, slices[worker]);
    });
    merge(claimed, team, plan);
    if (round % rounds_per_offer == 0) run.offer(plan);
  }
  run.offer(plan);
}

}  // namespace covtour::core
