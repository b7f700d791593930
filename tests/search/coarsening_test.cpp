#include "search/regions/coarsening.hpp"

#include "search/bench.hpp"
#include "search/regions/regional_search.hpp"
#include "search/regions/schedules.hpp"
#include "search/start/insertion.hpp"

namespace covtour::core {
namespace {

TEST(Coarsening, JoinsTheClosestStopsAndDrivesEachRunTheBetterWay) {
  const Instance instance = on_a_line({10, 11, 12, 50, 51, 52, 90});
  const Problem problem = prepare(instance);
  const Plan plan{{{0, {3, 2, 1, 6, 5, 4, 7}}}, {1, 2, 3, 4, 5, 6, 7}};
  const Coarsening coarse(problem, plan, 3);
  ASSERT_EQ(coarse.problem().customer_count(), 3);
  EXPECT_EQ(coarse.problem().customers[1].load, 3);
  EXPECT_EQ(feasible_cost(coarse.problem(), coarse.plan()), 180);
  EXPECT_THAT(coarse.refined(coarse.plan()).routes[0].stops, testing::ElementsAre(1, 2, 3, 4, 5, 6, 7));
}

TEST(Coarsening, ARunFillsOnlyASmallPartOfAVehicle) {
  Instance instance = on_a_line({1, 2, 3, 4, 5, 6});
  instance.fleet.capacity = 14;
  const Problem problem = prepare(instance);
  const Coarsening coarse(problem, {{{0, {1, 2, 3, 4, 5, 6}}}, {1, 2, 3, 4, 5, 6}}, 1);
  for (const Problem::Customer& run : coarse.problem().customers) EXPECT_LE(run.load, 2);
  EXPECT_EQ(coarse.problem().total_demand(), 6);
}

TEST(Coarsening, IsNotForLimitsThatDependOnTheWay) {
  Instance instance = on_a_line({1, 2});
  EXPECT_TRUE(can_coarsen(prepare(instance)));
  instance.fleet.max_distance = 100;
  EXPECT_FALSE(can_coarsen(prepare(instance)));
}

Instance instance_to_coarsen(std::uint32_t seed) {
  Instance instance = random_covering_instance(seed, 600, 1 + seed % 3, 500, 1 + seed % 2);
  Random random(seed);
  for (Depot& depot : instance.depots) depot.capacity = 4000.0 / count(instance.depots);
  instance.fleet.open_end = seed % 4 == 3;
  for (Site& site : instance.sites) site.shared = seed % 2 == 1 && random.chance(0.5);
  for (Customer& customer : instance.customers) {
    if (seed % 3 == 2 && random.chance(0.3)) customer.prize = 40 * random.uniform();
  }
  return instance;
}

TEST(Coarsening, AnyFeasibleCoarsePlanIsAFeasibleWholeOne) {
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    const Instance instance = instance_to_coarsen(seed);
    const Problem problem = prepare(instance);
    ASSERT_TRUE(can_coarsen(problem));
    Plan first = empty_plan(problem);
    complete_by_insertion(problem, first);
    const Coarsening coarse(problem, first, stop_count(first) / 3);
    core::Run run(coarse.problem(), {});
    Team team(2, false);
    search_by_regions({coarse.problem(), {}, team, seed, run}, coarse.plan(), Budget(run, 2000, kInfinity));
    ASSERT_TRUE(run.progress().best) << "seed " << seed;
    const Plan plan = coarse.refined(*run.progress().best);
    Solution solution;
    solution.routes = to_solution_routes(problem, plan);
    EXPECT_NEAR(valid_cost(instance, solution), feasible_cost(problem, plan), 1e-6) << "seed " << seed;
  }
}

// The budget is ample enough for one cooling, on two levels where there are no windows.
TEST(OneCooling, GivesAValidAndRepeatablePlanThatBeatsAShortSearch) {
  for (const Instance& instance : {instance_to_coarsen(0), instance_to_coarsen(5), random_day(1, 420, 2, 100)}) {
    const std::int64_t steps = 210 * count(instance.customers);
    const double cost = valid_cost(instance, solve_for(instance, steps, "auto", 3));
    EXPECT_LT(cost, valid_cost(instance, solve_for(instance, steps / 50)));
    if (kSanitized) break;
    EXPECT_EQ(cost, valid_cost(instance, solve_for(instance, steps, "auto", 3)));
  }
}

TEST(OneCooling, NeverGetsHotterAndStartsCoolerInHaste) {
  const Schedule schedule = one_cooling({2, 0.1, 0.2, 0.6});
  EXPECT_DOUBLE_EQ(schedule(1e6, 0).cooling.hot, 2);
  EXPECT_DOUBLE_EQ(schedule(1e6, 1).cooling.hot, 0.1);
  EXPECT_LT(schedule(500, 0).cooling.hot, 1);
  EXPECT_LE(schedule(0.01, 1).cooling.hot, schedule(0.01, 0).cooling.hot);
}

TEST(Slice, ItsPartsAddUp) {
  const Slice counted{11, kInfinity};
  EXPECT_EQ(counted.part(0, 3, 0).steps + counted.part(1, 3, 0).steps + counted.part(2, 3, 0).steps, 11);
  EXPECT_EQ((Slice{kNoLimit, 10}).part(1, 3, 4).end, 7);
}

TEST(Auto, StopsAtACostThatNoPlanCanBeat) {
  for (const int customers : {100, 600}) {
    Instance instance = on_a_line(std::vector<double>(customers));
    instance.fleet.capacity = 7;
    for (const double lost_prize : {0.0, 5.0}) {
      if (lost_prize > 0) instance.customers.push_back({"nowhere", kNone, 1, 0, kNone, {}, kNone, {}, lost_prize});
      const Solution solution = solve_for(instance, 50'000'000);
      EXPECT_EQ(valid_cost(instance, solution), lost_prize);
      EXPECT_EQ(solution.status, Status::optimal);
      EXPECT_EQ(solution.stop_reason, StopReason::finished);
      EXPECT_LT(solution.iterations, 100'000);
    }
  }
}

}  // namespace
}  // namespace covtour::core
