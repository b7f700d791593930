#include "hybrid/evolution.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <cmath>
#include <memory>

#include "brkga/split_decoder.hpp"
#include "hybrid/crossover.hpp"
#include "hybrid/population.hpp"
#include "mip/pool/covering_model.hpp"
#include "search/long_routes.hpp"
namespace covtour::core {
namespace {

constexpr double kFirstStepsPerCustomer = 20;
constexpr double kMostFounderStepsPerCustomer = 2e4;
constexpr double kPopulationFactor = 0.11;  // times the root of the steps for each customer
constexpr double kLargestPopulation = 100;
constexpr double kFoundersShare = 0.3;  // of the budget
constexpr double kChildEffort = 0.45;   // compared with a founder
constexpr double kFirstLeastDistance = 0.25;
constexpr double kKnownDistance = 0.15;  // a plan this near to a member brings nothing new
constexpr double kStepsPerKick = 60;
constexpr Cooling kFromScratch{2, 0.03};
constexpr Cooling kFromParents{0.45, 0.035, 0.05};  // not very cold: the regions finish the best plan
constexpr Cooling kFromGoodPlan{0.1, 0.01};

// The covering model gets one worker for a share of the budget, twice. CBC needs a twentieth of a second to be of use.
constexpr double kRecombinationShare = 0.05;
constexpr double kLeastStepsForRecombination = 4e5;
constexpr int kFewestRoutesForRecombination = 5;
constexpr int kMostCustomersPerRecombinedRoute = 10;  // longer routes seldom fit together in a new way
constexpr int kPoolLimit = 20'000;
constexpr int kRecombinedColumns = 500;
constexpr std::int64_t kRecombinationNodes = 100;

struct Start {
  Plan plan;
  Cooling cooling;
};

// Aligned, so that two threads write to no cache line in common.
struct alignas(128) Breeder {
  Breeder(const Effort& effort, const Roads& roads, int worker)
      : annealer(effort.problem, roads, Random(effort.seed, worker), effort.parts), decoder(effort.problem) {}

  Plan decode(const Chromosome& keys) { return decoder.decode(keys, annealer.control().penalties().load); }

  Annealer annealer;
  SplitDecoder decoder;
  Member newest;
  bool newest_was_known = false;
};

class Evolution {
 public:
  Evolution(const Effort& effort, const Budget& budget)
      : effort_(effort),
        problem_(effort.problem),
        run_(effort.run),
        budget_(budget),
        roads_(problem_),
        breeders_(effort.workers),
        pool_(problem_, kNoLimit) {}

  void search(const Plan& start) {
    const double customers = problem_.customer_count();
    // A short first round gives an early plan.
    round(std::min(kFirstStepsPerCustomer * customers, 0.02 * budget_.total_steps() / effort_.workers),
          [&](Breeder& /*breeder*/) {
            return Start{start, kFromGoodPlan};
          });

    if (done()) return;
    size_ = 0;
    do {
      size_ += effort_.workers;
      round(founder_steps(), [&](Breeder& breeder) { return founder(breeder); });
    } while (size_ < wanted_size() && !done());
    for (const double until : {0.7, 1 - 2 * kRecombinationShare, 1.0}) {
      while (!done() && budget_.used() < until)
        round(founder_steps() * kChildEffort, [&](Breeder& breeder) { return offspring(breeder); });
      if (!done() && worth_recombining()) recombine();
    }
  }

 private:
  bool done() { return run_.should_stop() || budget_.exhausted(); }
  const Member& best() const { return population_.members().front(); }

  // Both follow the budget's estimate of the speed as it gets better.
  int wanted_size() const {
    const double size = std::sqrt(budget_.total_steps() / problem_.customer_count()) * kPopulationFactor;
    return effort_.workers * static_cast<int>(std::ceil(std::clamp(size, 1.0, kLargestPopulation) / effort_.workers));
  }
  double founder_steps() const {
    // A founder must get the chance to cool before a stagnation limit ends the search.
    return std::min({kFoundersShare * budget_.total_steps() / wanted_size(),
                     kMostFounderStepsPerCustomer * problem_.customer_count(),
                     static_cast<double>(run_.limits().stagnation) / (2 * effort_.workers)});
  }

  Start founder(Breeder& breeder) const {
    Chromosome keys(problem_.customer_count());
    for (Key& key : keys) key = static_cast<Key>(breeder.annealer.random().next());
    return {breeder.decode(keys), kFromScratch};
  }

  // Once children only lead back to what the population has, random keys are the better try.
  Start offspring(Breeder& breeder) const {
    return effort_.parts.mutants && breeder.newest_was_known ? founder(breeder) : Start{child(breeder), kFromParents};
  }

  // Routes are the better unit to inherit, unless a plan has few.
  Plan child(Breeder& breeder) const {
    Random& random = breeder.annealer.random();
    const auto [elite, other] = population_.pick_parents(random);
    const Parts& parts = effort_.parts;
    if (parts.key_crossover && (!parts.route_exchange || random.below(count(elite.plan.routes)) == 0))
      return breeder.decode(cross_keys(elite.keys, other.keys, problem_.symmetric, random));
    return parts.route_exchange ? exchange_routes(problem_, elite.plan, other.plan, random) : elite.plan;
  }

  bool worth_recombining() const {
    return effort_.parts.recombination && budget_.total_steps() >= kLeastStepsForRecombination &&
           best().score.feasible() &&
           count(best().plan.routes) >=
               std::max(kFewestRoutesForRecombination, problem_.customer_count() / kMostCustomersPerRecombinedRoute);
  }

  Plan best_of_pool(const CoveringEffort& limits) {
    std::vector<int> start = pool_.add(best().plan);
    if (start.size() != best().plan.routes.size()) return best().plan;  // the pool found one a hair too long
    return pool_.plan_of(select_routes(problem_, pool_, std::move(start), limits));
  }

  void recombine() {
    run_.log(fmt::format("recombining {} routes", pool_.size()));
    const std::vector<Slice> slices =
        budget_.slices(kRecombinationShare * budget_.total_steps() / effort_.workers, effort_.workers);
    const double end = slices.front().end;
    const CoveringEffort limits{kRecombinedColumns, kRecombinedColumns, kRecombinationNodes,
                                [&] { return run_.should_stop() || run_.seconds() >= end; }};
    round(slices, [&](Breeder& breeder) {
      return Start{&breeder == breeders_.front().get() ? best_of_pool(limits) : child(breeder), kFromGoodPlan};
    });
    if (pool_.size() >= kPoolLimit) pool_.clear();  // or the later, better children would find no room
  }

  void round(double steps, const std::function<Start(Breeder&)>& make_start) {
    round(budget_.slices(steps, effort_.workers), make_start);
  }

  void round(const std::vector<Slice>& slices, const std::function<Start(Breeder&)>& make_start) {
    tbb::parallel_for(0, effort_.workers, [&](int worker) {
      // Workers beyond the number of cores start late.
      if (worker > 0 && run_.should_stop()) return;
      if (!breeders_[worker]) breeders_[worker] = std::make_unique<Breeder>(effort_, roads_, worker);
      Breeder& breeder = *breeders_[worker];
      const Start start = make_start(breeder);
      breeder.annealer.start_from(start.plan);
      improve(breeder.annealer, start.cooling, slices[worker]);
      breeder.newest = Member(problem_, breeder.annealer.best());
    });
    if (run_.should_stop()) return;
    for (const std::unique_ptr<Breeder>& breeder : breeders_) {
      if (effort_.parts.recombination && pool_.size() < kPoolLimit) pool_.add(breeder->newest.plan);
      breeder->newest_was_known = population_.has_near(breeder->newest, kKnownDistance);
      population_.add(std::move(breeder->newest));
    }
    population_.cull(size_, kFirstLeastDistance * (1 - budget_.used()));
  }

  void improve(Annealer& annealer, Cooling cooling, const Slice& slice) {
    const std::int64_t steps = annealer.anneal(cooling, slice, run_, [&](const Plan& plan) { run_.offer(plan); });
    if (!effort_.parts.lin_kernighan) return;
    ScoredPlan result = annealer.best();
    const double kicks_per_stop = static_cast<double>(steps) / problem_.site_count() / kStepsPerKick;
    if (result.score.feasible() &&
        reorder_long_routes(problem_, result.plan, kicks_per_stop, annealer.random().next(), run_))
      annealer.start_from(result.plan);
  }

  const Effort& effort_;
  const Problem& problem_;
  Run& run_;
  const Budget& budget_;
  Roads roads_;
  std::vector<std::unique_ptr<Breeder>> breeders_;
  Population population_;
  int size_ = 1;
  RoutePool pool_;
};

}  // namespace

void evolve(const Effort& effort, const Plan& start, const Budget& budget) {
  Evolution(effort, budget).search(start);
}

}  // namespace covtour::core
