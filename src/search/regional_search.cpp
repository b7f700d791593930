#include "search/regional_search.hpp"

#include <tbb/parallel_for.h>

#include <cmath>
#include <optional>

#include "search/annealer.hpp"
#include "search/claims.hpp"
#include "search/savings.hpp"

namespace covtour::core {
namespace {

constexpr int kMostRegionCustomers = 200;
constexpr double kHottest = 0.3;
constexpr double kColdest = 0.01;
constexpr double kReheating = 5;
constexpr double kFewestSweeps = 10;

struct Worker {
  Random random;
  std::optional<Penalties> penalties;  // carried from region to region
  std::optional<Region> region;
  ScoredPlan result;

  void search(double temperature, Slice slice, Run& run) {
    const Roads roads(region->problem());
    Annealer annealer(region->problem(), roads, Random(random.next()));
    if (penalties) annealer.penalties() = *penalties;
    annealer.start_from(region->plan());
    // Setting up a region can take longer than a timed slice.
    if (const double late = run.seconds() - slice.start; slice.steps == kNoLimit)
      slice = {kNoLimit, slice.start + late, slice.end + late};
    annealer.anneal({temperature * kReheating, temperature}, slice, run);
    penalties = annealer.penalties();
    result = annealer.best();
  }
};

// Workers beyond the number of claims search a claim that another worker has too, and the better result is taken.
void merge(const std::vector<Claim>& claims, const std::vector<Worker>& workers, Plan& plan) {
  for (int claim = 0; claim < count(claims); ++claim) {
    const Worker* best = &workers[claim];
    for (int rival = claim; rival < count(workers); rival += count(claims)) {
      if (workers[rival].result.better_than(best->result)) best = &workers[rival];
    }
    for (const int route : claims[claim].routes) plan.routes[route].stops.clear();
    best->region->write_back(best->result.plan, plan);
  }
  plan.routes.erase(
      std::remove_if(plan.routes.begin(), plan.routes.end(), [](const Route& route) { return route.stops.empty(); }),
      plan.routes.end());
}

}  // namespace

void search_by_regions(const Problem& problem, Plan plan, int workers, std::uint64_t seed, const Budget& budget,
                       Run& run) {
  complete_by_savings(problem, plan);
  run.offer(plan);
  if (run.should_stop()) return;

  const int customers = problem.customer_count();
  const int region_customers = std::clamp<int>(customers / workers, 100, kMostRegionCustomers);
  Claims claims(problem, region_customers);
  Random random(seed);
  std::vector<Worker> team;
  team.reserve(workers);
  for (int worker = 0; worker < workers; ++worker) team.push_back({Random(seed, worker), {}, {}, {}});
  // An offer reads the whole plan, so large plans are offered less often.
  const int rounds_per_offer = 1 + customers / 4000;
  for (int round = 1; !run.should_stop() && !budget.exhausted(); ++round) {
    const double steps_per_customer = budget.total_steps() / customers;
    // Each visit heats its region and keeps the best plan that it meets, so a stop at any time loses nothing. The
    // visits get cooler, and the fewer steps there are, the cooler they start.
    const double hot = kHottest * std::min(1.0, std::pow(steps_per_customer / 5000, 0.4));
    const double temperature = hot * std::pow(std::min(1.0, kColdest / hot), budget.used());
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
      team[worker].region.emplace(problem, plan, claimed[worker % count(claimed)]);
      team[worker].search(temperature, slices[worker], run);
    });
    merge(claimed, team, plan);
    if (round % rounds_per_offer == 0) run.offer(plan);
  }
  run.offer(plan);
}

}  // namespace covtour::core
