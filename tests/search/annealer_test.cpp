#include "search/anneal/annealer.hpp"

#include "search/anneal/typical_costs.hpp"
#include "search/bench.hpp"
#include "search/start/savings.hpp"

namespace covtour::core {
namespace {

TEST(Budget, AFewStepsAfterASlowSetUpSayNothingOfTheSpeed) {
  const Problem problem;
  core::Run run(problem, {});
  const Budget budget(run, kNoLimit, 1e6);
  const double first_guess = budget.total_steps();
  run.count_iterations(32);
  EXPECT_EQ(budget.total_steps(), first_guess);
  run.count_iterations(1'000'000'000'000);
  EXPECT_GT(budget.total_steps(), first_guess);
}

TEST(PenaltyControl, SteersEachPenaltyTowardsTheWantedShare) {
  Penalties first;
  first.fill(3);
  PenaltyControl control(first);
  Score score;
  for (int step = 0; step < 100; ++step) {
    score.broken[0] = step < 80 ? 1 : 0;
    score.broken[1] = step < 20 ? 1 : 0;
    control.observe(score);
  }
  control.adapt(0.5, false);
  EXPECT_GT(control.penalties()[0], 3);
  EXPECT_LT(control.penalties()[1], 3);
}

TEST(PenaltyControl, ReleasesOnlyAPenaltyThatDwarfsTheCost) {
  PenaltyControl control({1, 1, 1, 1});
  control.set({1e9, 1e4, 1e9, 1});
  control.release_if_stuck({5000, {1, 1, 0, 0}, {1, 1, 0, 0}});
  EXPECT_THAT(control.penalties(), testing::ElementsAre(testing::Lt(1), 1e4, 1e9, 1, 0, 0, 0, 0, 0));
}

TEST(Annealer, WithoutAFeasiblePlanItsResultIsStillNoWorseThanItsStart) {
  Instance instance = random_covering_instance(1, 40, 1, 30);
  instance.customers[0].demand = 31;
  const Problem problem = prepare(instance);
  const Tables tables(problem);
  Plan start = empty_plan(problem);
  complete_by_savings(problem, start);
  Annealer annealer(tables, Random(1), {});
  annealer.control().set({1e-3, 1e-3, 1e-3, 1e-3});
  annealer.start_from(start);
  const Merit first = annealer.best().merit;
  core::Run run(problem, {});
  annealer.anneal({50, 50, 0}, {200, kInfinity}, run, [](const ScoredPlan& /*best*/) {});
  EXPECT_FALSE(first.feasible());
  EXPECT_FALSE(first < annealer.best().merit);
}

TEST(TypicalCosts, AreNotSetByOneFarPlaceOrByHugeCostsOfStops) {
  const auto scales = [](const Instance& instance) {
    const Problem problem = prepare(instance);
    const Tables tables(problem);
    Plan plan = empty_plan(problem);
    complete_by_savings(problem, plan);
    const std::unique_ptr<Stepper> stepper = make_stepper(tables, Random(1), {});
    stepper->load(plan);
    return std::pair(typical_arc_cost(tables, *stepper).last, typical_trip_cost(tables));
  };
  const Instance plain = random_covering_instance(1, 60, 1, 30);
  const auto [arc, trip] = scales(plain);
  Instance far = plain;
  std::vector<Point> points = far.distances.points();
  points.back().x = 1e9;
  far.distances.set_points(points, Metric::euclidean);
  EXPECT_LT(scales(far).first, 3 * arc);
  EXPECT_LT(scales(far).second, 1.5 * trip);
  Instance dear = plain;
  for (Site& site : dear.sites) site.stop_cost = 1e9;
  EXPECT_LT(scales(dear).first, 3 * arc);
}

}  // namespace
}  // namespace covtour::core
