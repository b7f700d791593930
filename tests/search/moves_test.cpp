#include "search/cross_exchange.hpp"
#include "search/neighbours.hpp"
#include "search/passing.hpp"
#include "search/penalty_control.hpp"
#include "search/site_picker.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

// Node 0 is the depot, so site i of the instance is node i + 1.
struct Bench {
  Bench(Instance made, const Plan& plan) : instance(std::move(made)) { draft.load(plan); }

  Plan plan() const {
    Plan stored;
    draft.store(stored);
    return stored;
  }

  Instance instance;
  Problem problem = prepare(instance);
  Roads roads{problem};
  Draft draft{problem, roads};
};

TEST(Neighbours, ComeNearestFirstAndAfterTheSiteItself) {
  const Instance instance = on_a_line({70'000, 5, 5, 5.25, 300, 4.5});
  const Problem problem = prepare(instance);
  const Roads roads(problem);
  Neighbours neighbours(problem, roads);
  EXPECT_THAT(neighbours.of(3), testing::ElementsAre(3, 2, 4, 6, 5, 1));
  EXPECT_THAT(neighbours.of(5), testing::ElementsAre(5, 4, 2, 3, 6, 1));
}

TEST(SitePicker, FindsTheCheapestSitesForARoutesOrder) {
  constexpr int kStops = 5;
  constexpr int kChoices = 3;
  for (int seed = 0; seed < 100; ++seed) {
    Random random(seed);
    Instance instance = random_covering_instance(seed, kStops * kChoices, 1, kInfinity);
    instance.customers.resize(kStops);
    for (int customer = 0; customer < kStops; ++customer) {
      std::vector<CoverEntry>& cover = instance.customers[customer].cover = {{}, {}, {}};
      for (int at = 0; at < kChoices; ++at) cover[at] = {customer * kChoices + at, seed % 2 * 100 * random.uniform()};
    }
    for (Site& site : instance.sites) site.stop_cost = seed % 3 * 50 * random.uniform();
    const auto plan_for = [&](int choices) {
      std::vector<int> stops(kStops);
      for (int stop = 0; stop < kStops; ++stop, choices /= kChoices)
        stops[stop] = 1 + stop * kChoices + choices % kChoices;
      return Plan{{{0, stops}}, stops};
    };
    Bench bench(instance, {{}, std::vector<int>(kStops, kNone)});
    const int route = bench.draft.start_route(0);
    for (int stop = 0; stop < kStops; ++stop) {
      bench.draft.open(1 + stop * kChoices, route, stop);
      bench.draft.serve(stop, {1 + stop * kChoices, instance.customers[stop].cover[0].cost});
    }
    SitePicker(bench.draft).repick_edits();
    double cheapest = kInfinity;
    for (int choices = 0; choices < 3 * 3 * 3 * 3 * 3; ++choices)
      cheapest = std::min(cheapest, feasible_cost(bench.problem, plan_for(choices)));
    EXPECT_NEAR(bench.draft.score().cost, cheapest, 1e-6) << "seed " << seed;
    EXPECT_NEAR(feasible_cost(bench.problem, bench.plan()), cheapest, 1e-6) << "seed " << seed;
  }
}

TEST(SitePicker, KeepsToTheDurationLimit) {
  for (const auto& [stop_time, cost] : {std::pair(9, 2 * 10), {11, 2 * 14}}) {
    Instance instance = on_a_line({10, 14});
    instance.customers = {{"0", kNone, 1, 0, kNone, {{0, 0}, {1, 0}}}};
    instance.sites[0].stop_time = stop_time;
    instance.fleet.max_duration = 30;
    Bench bench(instance, {{}, {kNone}});
    bench.draft.open(2, bench.draft.start_route(0), 0);
    bench.draft.serve(0, {2, 0});
    SitePicker(bench.draft).repick_edits();
    EXPECT_EQ(feasible_cost(bench.problem, bench.plan()), cost);
  }
}

TEST(Passing, AChainCrossesAFullRoute) {
  // Three routes of one stop. Customer 3 may pass from the first to the second, and customer 4 from there to the third.
  Instance instance = on_a_line({10, 20, 30});
  instance.customers.push_back({"3", kNone, 2, 0, kNone, {{0, 0}, {1, 0.5}}});
  instance.customers.push_back({"4", kNone, 2, 0, kNone, {{1, 0}, {2, 0.25}}});
  instance.fleet.capacity = 3;
  Bench bench(instance, {{{0, {1}}, {0, {2}}, {0, {3}}}, {1, 2, 3, 1, 2}});
  const Load unit = bench.problem.customers[0].load;
  Passing passing(bench.draft);
  int work = 3;
  EXPECT_EQ(passing.find(0, 2 * unit, kInfinity, work), kInfinity);
  work = 100;
  EXPECT_EQ(passing.find(0, 3 * unit, kInfinity, work), kInfinity);
  EXPECT_EQ(passing.find(0, 2 * unit, 0.7, work), kInfinity);
  ASSERT_EQ(passing.find(0, 2 * unit, 1, work), 0.5 + 0.25);
  passing.apply();
  EXPECT_THAT(bench.plan().site_of, testing::ElementsAre(1, 2, 3, 2, 3));
  EXPECT_THAT(bench.draft.room(), testing::ElementsAre(2 * unit, 0, 0));
}

TEST(CrossExchange, SwapsStringsOfEqualLoadBetweenFullRoutes) {
  Instance instance = on_a_line({10, -11, -12, 13, -10, 11, 12, -13});
  instance.fleet.capacity = 4;
  const Plan crossed{{{0, {1, 2, 3, 4}}, {0, {5, 6, 7, 8}}}, {1, 2, 3, 4, 5, 6, 7, 8}};
  double cheapest = kInfinity;
  for (int seed = 0; seed < 20; ++seed) {
    Bench bench(instance, crossed);
    Random random(seed);
    if (CrossExchange(bench.draft).join(1, 6, {0, 1e9, 0}, random) == kNone) continue;
    const double cost = feasible_cost(bench.problem, bench.plan());
    EXPECT_LT(cost, feasible_cost(bench.problem, crossed));
    cheapest = std::min(cheapest, cost);
  }
  EXPECT_EQ(cheapest, 2 * 13 + 2 * 13);
}

TEST(PenaltyControl, SteersEachPenaltyTowardsTheWantedShare) {
  const Instance instance = on_a_line({10});
  const Problem problem = prepare(instance);
  PenaltyControl control(problem, Roads(problem));
  const Penalties first = control.penalties();
  Score score;
  for (int step = 0; step < 100; ++step) {
    score.overload = step < 80 ? 1 : 0;
    score.late_routes = step < 20 ? 1 : 0;
    control.observe(score);
  }
  control.adapt(0.5, false);
  EXPECT_GT(control.penalties().load, first.load);
  EXPECT_LT(control.penalties().duration, first.duration);
}

}  // namespace
}  // namespace covtour::core
