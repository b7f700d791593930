#include "search/evolution/evolution.hpp"

#include <cmath>
#include <memory>

#include "search/anneal/annealer.hpp"
#include "search/anneal/long_routes.hpp"
#include "search/evolution/crossover.hpp"
#include "search/evolution/population.hpp"
#include "search/flow/flow_stepper.hpp"

namespace covtour::core {
namespace {

// Aligned, so that two threads write to no cache line in common.
struct alignas(128) Breeder {
  Breeder(const Effort& effort, const Tables& tables, int worker)
      : random(effort.seed, worker), annealer(tables, Random(random.next()), effort.parts) {}

  Random random;
  Annealer annealer;
  Member newest;
};

class Evolution {
 public:
  Evolution(const Effort& effort, const Budget& budget)
      : effort_(effort),
        problem_(effort.problem),
        run_(effort.run),
        team_(effort.team),
        budget_(budget),
        tables_(problem_),
        breeders_(effort.team.largest_size()) {}

  void search(const Plan& start) {
    // A short first round gives an early plan.
    const double first_steps =
        std::min(tuning::kFirstStepsPerCustomer * units_, 0.02 * budget_.total_steps() / team_.size());
    round(first_steps, tuning::kFromGoodPlan, [&](Random& /*random*/) { return start; });
    if (done()) return;
    const tuning::Breeding& breeding = suitable_breeding();
    size_ = 0;
    do {
      size_ += team_.size();
      round(
          founder_steps(), breeding.founder, [&](Random& /*random*/) { return empty_plan(problem_); },
          breeding.softest_start);
    } while (size_ < wanted_size() && !done());
    while (!done())
      round(founder_steps() * breeding.child_effort, breeding.child,
            [&](Random& random) { return child(breeding, random); });
  }

 private:
  using MakeStart = std::function<Plan(Random&)>;

  bool done() { return run_.should_stop() || budget_.exhausted(); }

  const tuning::Breeding& suitable_breeding() const {
    if (has_windows_) return tuning::kBreedingWithWindows;
    const std::shared_ptr<const Plan> best = run_.progress().best;
    const bool has_long_routes = !seats_by_flow_ && best && stops_per_route(*best) >= tuning::kFewestStopsBredAsLong;
    return has_long_routes ? tuning::kBreedingOfLongRoutes : tuning::kUsualBreeding;
  }

  // Both follow the budget's estimate of the speed as it gets better.
  int wanted_size() const {
    // A tiny problem is annealed in a few steps, and gains more from many starts.
    const double factor = has_windows_ && units_ > tuning::kMostCustomersCooledQuickly
                              ? tuning::kPopulationFactorWithWindows
                              : tuning::kPopulationFactor;
    const double size = std::max(
        std::sqrt(budget_.total_steps() / units_) * factor,
        tuning::kFoundersShare * budget_.total_steps() / (tuning::kAmpleFounderStepsPerPair * units_ * units_));
    return team_.size() * static_cast<int>(std::ceil(std::clamp(size, 1.0, tuning::kLargestPopulation) / team_.size()));
  }
  double founder_steps() const {
    return std::min({tuning::kFoundersShare * budget_.total_steps() / wanted_size(),
                     tuning::kMostFounderStepsPerCustomer * units_, effort_.longest_cooling()});
  }

  Plan child(const tuning::Breeding& breeding, Random& random) const {
    const auto [elite, other] = population_.pick_parents(random);
    return effort_.parts.route_exchange
               ? exchange_routes(problem_, elite.plan, other.plan, breeding.most_donated_share, random)
               : elite.plan;
  }

  void round(double steps, Cooling cooling, const MakeStart& make_start, double softest_start = 1) {
    const std::vector<Slice> slices = budget_.slices(steps, team_.size());
    team_.run_round([&](int worker) {
      // Workers beyond the number of cores start late.
      if (worker > 0 && run_.should_stop()) return;
      if (!breeders_[worker]) breeders_[worker] = std::make_unique<Breeder>(effort_, tables_, worker);
      Breeder& breeder = *breeders_[worker];
      if (softest_start < 1 && steps > tuning::kFewestStepsAfterSoftStart)
        breeder.annealer.control().scale(std::pow(softest_start, breeder.random.uniform()));
      breeder.annealer.start_from(make_start(breeder.random));
      improve(breeder, cooling, slices[worker % count(slices)]);
      breeder.newest = Member(problem_, breeder.annealer.best());
    });
    if (run_.should_stop()) return;
    for (int worker = 0; worker < team_.size(); ++worker) population_.add(std::move(breeders_[worker]->newest));
    population_.cull(size_, tuning::kFirstLeastDistance * (1 - budget_.used()));
  }

  void offer(const ScoredPlan& found) {
    constexpr double kFloatError = 1e-6;
    if (found.merit.feasible() && found.merit.cost <= run_.best_cost() * (1 + kFloatError)) run_.offer(found.plan);
  }

  void improve(Breeder& breeder, Cooling cooling, const Slice& slice) {
    Annealer& annealer = breeder.annealer;
    offer(annealer.best());
    const std::int64_t steps = annealer.anneal(cooling, slice, run_, [&](const ScoredPlan& best) { offer(best); });
    if (!effort_.parts.lin_kernighan || !annealer.best().merit.feasible()) return;
    Plan plan = annealer.best().plan;
    const double kicks_per_stop = static_cast<double>(steps) / problem_.site_count() / tuning::kStepsPerKick;
    if (reorder_long_routes(problem_, plan, kicks_per_stop, breeder.random.next(), run_)) annealer.start_from(plan);
  }

  const Effort& effort_;
  const Problem& problem_;
  Run& run_;
  Team& team_;
  const Budget& budget_;
  bool has_windows_ = problem_.has(Feature::time_windows);
  bool seats_by_flow_ = effort_.parts.flow && suits_flow(problem_);
  // What the steps work on: customers, or sites where a flow seats the customers.
  double units_ = seats_by_flow_ ? problem_.site_count() : problem_.customer_count();
  Tables tables_;
  std::vector<std::unique_ptr<Breeder>> breeders_;  // by worker
  Population population_;
  int size_ = 1;  // to which the population is culled
};

}  // namespace

void evolve(const Effort& effort, const Plan& start, const Budget& budget) {
  Evolution(effort, budget).search(start);
}

}  // namespace covtour::core
