#include "search/regions/regional_annealing.hpp"

#include <numeric>
#include <optional>

#include "run/parallel.hpp"
#include "search/anneal/annealer.hpp"
#include "search/regions/decomposition.hpp"

namespace covtour::core {
namespace {

// One worker's search of one subproblem.
struct Visit {
  Merit merit;
  std::optional<Patch> patch;
};

struct alignas(128) Worker {
  Random random;
  std::optional<Penalties> factors;  // PenaltyControl::factors, carried from region to region

  Visit search(const Effort& effort, const Plan& plan, const Subproblem& subproblem, Heat heat, Slice slice) {
    Run& run = effort.run;
    const double start = run.seconds();
    std::optional<Region> region;
    if (!subproblem.types.empty()) region.emplace(effort.problem, plan, subproblem);
    if (!region || region->problem().customers.empty()) {
      // An empty visit counts too, or a search with nothing to do would never end.
      run.count_iterations(1);
      return {};
    }
    const Tables tables(region->problem(), region->pins());
    Annealer annealer(tables, Random(random.next()), effort.parts);
    if (factors) annealer.control().set_factors(*factors);
    annealer.start_from(region->plan());
    // Setting up a region can take longer than a timed slice.
    if (slice.steps == kNoLimit) slice.end = std::max(slice.end, 2 * run.seconds() - start);
    ScoredPlan latest;
    annealer.anneal(
        heat.cooling, slice, run, [&](const ScoredPlan& /*best*/) { run.note_improvement(); },
        heat.keeps_best ? nullptr : &latest);
    factors = annealer.control().factors();
    const ScoredPlan& result = latest.merit.feasible() ? latest : annealer.best();
    return {result.merit, region->patch(result.plan)};
  }
};

RegionShape region_shape(const Problem& problem, const Plan& plan) {
  const int customers = problem.customer_count();
  RegionShape shape{tuning::kUsualRegionCustomers};
  if (customers > tuning::kMostCustomersEvolved && problem.has(Feature::time_windows)) {
    shape = {tuning::kRegionCustomersWithWindows, false};
  } else if (customers > tuning::kMostCustomersEvolved) {
    const double stops = stops_per_route(plan);
    const double of_routes = tuning::kRoutesPerRegion * stops;
    shape.customers = static_cast<int>(std::clamp<double>(of_routes, shape.customers, tuning::kMostRegionCustomers));
    shape.most_discs = tuning::kMostDiscs;
    if (stops < tuning::kMostMeanStopsTakenWhole) shape.whole_routes_chance = tuning::kWholeRoutesChance;
    if (stops < tuning::kLongestWholeRoute) shape.most_discs_of_whole_routes = tuning::kMostDiscs;
  }
  return shape;
}

class RegionalAnnealing {
 public:
  RegionalAnnealing(const Effort& effort, const Budget& budget, Plan& plan)
      : effort_(effort), run_(effort.run), budget_(budget), plan_(plan), random_(effort.seed) {
    for (int worker = 0; worker < effort.team.largest_size(); ++worker)
      workers_.push_back({Random(effort.seed, worker), {}});
  }

  // Surveying the plan and merging are serial, so in a large plan a worker has several turns in a round.
  void round(const Schedule& schedule) {
    const int customers = effort_.problem.customer_count();
    const int workers = effort_.team.size();
    RegionShape shape = shape_;
    shape.customers = std::clamp(customers / workers, tuning::kFewestRegionCustomers, shape.customers);
    const int wanted =
        std::clamp(count(plan_.routes) / (workers * tuning::kRoutesPerVisit), 1, tuning::kMostVisitsPerWorker);
    const std::vector<Subproblem> subproblems = decomposition_.next(plan_, shape, workers * wanted, random_);
    if (subproblems.empty()) return run_.count_iterations(1);
    const int turns = (count(subproblems) + workers - 1) / workers;
    const Heat heat = schedule(budget_.total_steps() / customers, budget_.used());
    const double steps = std::min(effort_.longest_cooling(), shape.customers * heat.visit_steps);
    const std::vector<Slice> slices = budget_.slices(turns * steps, workers);
    std::vector<Visit> visits(workers * turns);
    std::vector<double> busy(workers);
    effort_.team.run_round([&](int worker) {
      if (worker >= workers) return;  // a thread that was not planned for joins in the next round
      const double first = run_.seconds();
      for (int turn = 0; turn < turns && !run_.should_stop(); ++turn) {
        const int visit = turn * workers + worker;
        visits[visit] = workers_[worker].search(effort_, plan_, subproblems[visit % count(subproblems)], heat,
                                                slices[worker].part(turn, turns, run_.seconds()));
      }
      busy[worker] = run_.seconds() - first;
    });
    merge(subproblems, visits);
    busy_ += std::accumulate(busy.begin(), busy.end(), 0.0) / running_at_once(workers);
  }
  double busy_seconds() const { return busy_; }

 private:
  // Where there are more visits than subproblems, the better result is taken.
  void merge(const std::vector<Subproblem>& subproblems, const std::vector<Visit>& visits) {
    for (int subproblem = 0; subproblem < count(subproblems); ++subproblem) {
      const Visit* best = &visits[subproblem];
      for (int rival = subproblem; rival < count(visits); rival += count(subproblems)) {
        if (visits[rival].merit < best->merit) best = &visits[rival];
      }
      if (!best->patch) continue;
      for (const int route : subproblems[subproblem].routes) plan_.routes[route].stops.clear();
      best->patch->add_to(plan_);
    }
    erase_if(plan_.routes, [](const Route& route) { return route.stops.empty(); });
  }

  const Effort& effort_;
  Run& run_;
  const Budget& budget_;
  Plan& plan_;
  Random random_;
  RegionShape shape_ = region_shape(effort_.problem, plan_);
  Decomposition decomposition_{effort_.problem};
  std::vector<Worker> workers_;
  double busy_ = 0;  // seconds, of a worker on average
};

}  // namespace

double anneal_by_regions(const Effort& effort, const Schedule& schedule, const Budget& budget, Plan& plan,
                         const std::function<void(const Plan&)>& on_round) {
  RegionalAnnealing annealing(effort, budget, plan);
  while (!effort.run.should_stop() && !budget.exhausted()) {
    annealing.round(schedule);
    on_round(plan);
  }
  return annealing.busy_seconds();
}

}  // namespace covtour::core
