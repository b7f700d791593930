#include "search/evolution.hpp"

#include <tbb/parallel_for.h>

#include <cmath>
#include <deque>

#include "search/annealer.hpp"
#include "search/crossover.hpp"
#include "tour/route_improver.hpp"

namespace covtour::core {
namespace {

constexpr double kFirstStepsPerCustomer = 20;
constexpr double kPopulationFactor = 0.05;  // times the root of the steps for each customer
constexpr double kFoundersShare = 0.3;      // of the budget
constexpr double kChildEffort = 0.3;        // compared with a founder
constexpr double kFirstLeastDistance = 0.15;
constexpr int kLongRoute = 30;
constexpr int kStepsPerKick = 60;
constexpr Cooling kFromScratch{0.6, 0.005};
constexpr Cooling kFromParents{0.1, 0.005};

class Evolution {
 public:
  Evolution(const Problem& problem, int workers, std::uint64_t seed, const Budget& budget, Run& run)
      : problem_(problem), roads_(problem), budget_(budget), run_(run) {
    for (int worker = 0; worker < workers; ++worker) annealers_.emplace_back(problem, roads_, Random(seed, worker));
  }

  void search(const Plan& start) {
    const double customers = problem_.customer_count();
    // A short first round gives an early plan and measures the speed.
    round(std::min(kFirstStepsPerCustomer * customers, 0.02 * budget_.total_steps() / count(annealers_)), kFromParents,
          [&](Random&) { return start; });
    if (start.routes.empty()) population_.clear();

    const double steps_per_customer = budget_.total_steps() / customers;
    const double size = std::clamp(std::sqrt(steps_per_customer) * kPopulationFactor, 1.0, 64.0);
    const int founder_rounds = static_cast<int>(std::ceil(size / count(annealers_)));
    capacity_ = founder_rounds * count(annealers_);
    const double founder_steps = std::min(kFoundersShare * budget_.total_steps() / capacity_, 2e4 * customers);
    for (int made = 0; made < founder_rounds && !done(); ++made)
      round(founder_steps, kFromScratch, [&](Random&) { return empty_plan(problem_); });
    while (!done()) {
      round(founder_steps * kChildEffort, kFromParents, [&](Random& random) {
        const int base = random.below(count(population_));
        const int donor = (base + random.between(1, std::max(1, count(population_) - 1))) % count(population_);
        return exchange_routes(problem_, population_[base].plan, population_[donor].plan, random);
      });
    }
  }

 private:
  bool done() { return run_.should_stop() || budget_.exhausted(); }

  template <typename MakeStart>
  void round(double steps, Cooling cooling, MakeStart make_start) {
    const int workers = count(annealers_);
    const std::vector<Slice> slices = budget_.slices(steps, workers);
    tbb::parallel_for(0, workers, [&](int worker) {
      Annealer& annealer = annealers_[worker];
      annealer.start_from(make_start(annealer.random()));
      const auto offer = [&](const Plan& plan) { run_.offer(plan); };
      reorder_long_routes(annealer, annealer.anneal(cooling, slices[worker], run_, offer));
    });
    for (const Annealer& annealer : annealers_) population_.push_back(annealer.best());
    std::stable_sort(population_.begin(), population_.end(), std::mem_fn(&ScoredPlan::better_than));
    while (count(population_) > capacity_) population_.erase(population_.begin() + least_useful());
  }

  // String removal is poor at the order of a long route. This spends on it a share of what the annealing took.
  void reorder_long_routes(Annealer& annealer, std::int64_t steps) {
    ScoredPlan best = annealer.best();
    const auto is_long = [](const Route& route) { return count(route.stops) >= kLongRoute; };
    if (!best.score.feasible() || std::none_of(best.plan.routes.begin(), best.plan.routes.end(), is_long)) return;
    for (Route& route : best.plan.routes) {
      const std::int64_t kicks = steps * count(route.stops) / problem_.site_count() / kStepsPerKick;
      if (is_long(route)) improve_route(problem_, route, kicks, annealer.random(), [&] { return run_.should_stop(); });
    }
    run_.offer(best.plan);
    annealer.start_from(best.plan);
  }

  // The worse of two members that are too alike, else the worst. The distance asked for shrinks to nothing by the end.
  int least_useful() const {
    const double least_distance = kFirstLeastDistance * (1 - budget_.used());
    for (int worse = count(population_) - 1; worse > 0; --worse) {
      for (int other = 0; other < worse; ++other) {
        if (plan_distance(problem_, population_[worse].plan, population_[other].plan) <= least_distance) return worse;
      }
    }
    return count(population_) - 1;
  }

  const Problem& problem_;
  Roads roads_;
  const Budget& budget_;
  Run& run_;
  std::deque<Annealer> annealers_;
  std::vector<ScoredPlan> population_;
  int capacity_ = 1;
};

}  // namespace

void evolve(const Problem& problem, const Plan& start, int workers, std::uint64_t seed, const Budget& budget,
            Run& run) {
  Evolution(problem, workers, seed, budget, run).search(start);
}

}  // namespace covtour::core
