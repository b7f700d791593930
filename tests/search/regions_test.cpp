#include <array>

#include "search/anneal/stepper.hpp"
#include "search/bench.hpp"
#include "search/regions/decomposition.hpp"
#include "search/regions/regional_search.hpp"
#include "search/start/insertion.hpp"
#include "search/start/savings.hpp"

namespace covtour::core {
namespace {

TEST(Regions, KeepEveryRuleWhileTheyImproveThePlan) {
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    const bool long_routes = seed % 2 == 0;
    Instance instance = random_covering_instance(seed, 700, 1 + seed % 4, long_routes ? 900 : 60, 1 + seed % 3);
    instance.cover_cost_factor = 0.3;
    if (seed % 3 == 1) instance.fleet.max_duration = long_routes ? 6000 : 3000;
    for (Depot& depot : instance.depots) depot.capacity = 1.3 * 3500 / count(instance.depots);
    for (int site = 0; site < 700; site += 1 + seed % 5) instance.customers[site].home = site;
    instance.sites[5].required = true;
    const Problem problem = prepare(instance);
    Plan first = empty_plan(problem);
    complete_by_savings(problem, first);
    core::Run run(problem, {});
    Team team(3, false);
    search_by_regions({problem, {}, team, seed, run}, empty_plan(problem), Budget(run, 20000, kInfinity));
    ASSERT_LT(run.best_cost(), feasible_cost(problem, first)) << "seed " << seed;
    Solution solution;
    solution.routes = to_solution_routes(problem, *run.progress().best);
    EXPECT_NEAR(valid_cost(instance, solution), run.best_cost(), 1e-6);
  }
}

TEST(Regions, KeepPinnedRunsWholeWhereRoadsAreOneWay) {
  Instance instance = random_covering_instance(2, 500, 2, 700);
  const std::vector<int> all = first_numbers(501);
  std::vector<double> matrix = instance.distances.table(all, all);
  Random random(1);
  for (double& distance : matrix) distance = random.chance(0.02) ? kInfinity : distance * (1 + 0.3 * random.uniform());
  instance.distances.set_matrix(501, matrix);
  instance.fleet.max_duration = 5000;
  const Problem problem = prepare(instance);
  core::Run run(problem, {});
  Team team(2, false);
  search_by_regions({problem, {}, team, 1, run}, empty_plan(problem), Budget(run, 15000, kInfinity));
  ASSERT_TRUE(run.progress().best);
  Solution solution;
  solution.routes = to_solution_routes(problem, *run.progress().best);
  EXPECT_NEAR(valid_cost(instance, solution), run.best_cost(), 1e-6);
}

TEST(Regions, KeepWindowsTypesAndDimensions) {
  for (std::uint32_t seed = 0; seed < 6; ++seed) {
    Instance instance = random_day(seed, 600, 1 + seed % 3, seed % 2 == 0 ? 400 : 60);
    // Without windows, pins can be turned round.
    for (Customer& customer : instance.customers) customer.window = seed < 4 ? customer.window : Window{};
    if (seed == 5) instance.vehicle_types = {instance.vehicle_types[0], {"slow", 1}};
    if (seed == 5) instance.vehicle_types[1].own(Term::speed) = 0.5;
    instance.depots[1].capacity = Amounts({900, 12});
    const Problem problem = prepare(instance);
    Plan first = empty_plan(problem);
    complete_by_insertion(problem, first);
    ASSERT_LT(feasible_cost(problem, first), kInfinity) << "seed " << seed;
    core::Run run(problem, {});
    Team team(3, false);
    search_by_regions({problem, {}, team, seed, run}, empty_plan(problem), Budget(run, 8000, kInfinity));
    ASSERT_LT(run.best_cost(), 0.98 * feasible_cost(problem, first)) << "seed " << seed;
    Solution solution;
    solution.routes = to_solution_routes(problem, *run.progress().best);
    EXPECT_NEAR(valid_cost(instance, solution), run.best_cost(), 1e-6);
  }
}

TEST(Regions, KeepSharedSitesCapacitiesHomesAndPrizes) {
  for (std::uint32_t seed = 0; seed < 8; ++seed) {
    Instance instance =
        seed % 2 == 0 ? random_covering_instance(seed, 600, 5, seed < 4 ? 60 : 900) : random_day(seed, 600, 3, 60);
    Random random(seed);
    for (Site& site : instance.sites) {
      site.shared = random.chance(0.7);
      site.opening_cost = 20 * random.below(2);
      if (random.chance(0.5)) site.capacity = seed % 2 == 0 ? Amounts(30) : Amounts({30, 1});
    }
    for (Customer& customer : instance.customers) {
      if (random.chance(seed % 4 / 3.0)) customer.prize = 150 * random.uniform();
      if (random.chance(0.2)) customer.home = customer.location - count(instance.depots);
    }
    const Problem problem = prepare(instance);
    std::array<double, 2> costs{};
    for (const int longer : {0, 1}) {
      core::Run run(problem, {});
      Team team(3, false);
      search_by_regions({problem, {}, team, seed, run}, empty_plan(problem),
                        Budget(run, 3000 + 9000 * longer, kInfinity));
      ASSERT_LT(costs[longer] = run.best_cost(), kInfinity) << "seed " << seed;
      Solution solution;
      solution.routes = to_solution_routes(problem, *run.progress().best);
      EXPECT_NEAR(valid_cost(instance, solution), run.best_cost(), 1e-6) << "seed " << seed;
    }
    EXPECT_LT(costs[1], costs[0]) << "seed " << seed;
  }
}

TEST(Region, APinCarriesItsRunsLoadAndTimeButIsNoCustomer) {
  Instance instance = on_a_line({1, 2, 4, 8, 16});
  instance.fleet.max_duration = 100;
  const Problem problem = prepare(instance);
  const Plan plan{{{0, {1, 2, 3, 4, 5}}}, {1, 2, 3, 4, 5}};
  const Region region(problem, plan, {{0}, {2}, {{0, 1}}, {{0, {}}}});
  EXPECT_EQ(region.problem().customer_count(), 1);
  EXPECT_EQ(region.problem().total_demand(), 1);
  ASSERT_EQ(region.pins().size(), 2U);
  EXPECT_EQ(region.pins()[1].segment.load, 3);
  EXPECT_EQ(region.pins()[1].segment.duration, 16 - 4);

  Plan turned = region.plan();
  std::swap(turned.routes[0].stops[2], turned.routes[0].stops[3]);
  Plan whole{{}, plan.site_of};
  region.patch(turned).add_to(whole);
  EXPECT_THAT(whole.routes[0].stops, testing::ElementsAre(1, 2, 5, 4, 3));
}

// A cross exchange can make a pin the centre of a ruin, and a ruin may close the whole site at its centre.
TEST(Region, NoStepLosesAPin) {
  Instance instance = random_covering_instance(5, 300, 3, 300);
  for (Site& site : instance.sites) site.shared = true;
  const Problem problem = prepare(instance);
  Plan plan = empty_plan(problem);
  complete_by_insertion(problem, plan);
  Random random(1);
  const Region region(problem, plan, Decomposition(problem).next(plan, {100, false, 3}, 1, random)[0]);
  const Tables tables(region.problem(), region.pins());
  ASSERT_GT(tables.pins.size(), 2U);
  const std::unique_ptr<Stepper> stepper = make_stepper(tables, random, {});
  stepper->load(region.plan());
  for (int step = 0; step < 3000; ++step) stepper->step(100, 100);
  stepper->store(plan);
  const std::vector<int> route_of = route_by_site(region.problem(), plan);
  for (const Pin& pin : tables.pins) EXPECT_NE(route_of[pin.entry], kNone);
}

TEST(Decomposition, TakesLongRoutesWholeByChance) {
  const Instance instance = random_covering_instance(5, 600, 1, 1e5);
  const Problem problem = prepare(instance);
  constexpr int kRoutes = 10;  // of 60 stops, each all over the map
  Plan plan = empty_plan(problem);
  plan.routes.resize(kRoutes, {0, {}});
  for (int customer = 0; customer < problem.customer_count(); ++customer)
    plan.routes[customer % kRoutes].stops.push_back(plan.site_of[customer] = problem.customers[customer].cover[0].site);
  for (const double chance : {0, 1}) {
    Random random(1);
    const Region region(problem, plan, Decomposition(problem).next(plan, {100, true, 3, chance}, 1, random)[0]);
    EXPECT_EQ(region.pins().empty(), chance == 1);
  }
}

TEST(Decomposition, StartsAtARouteThatPassesAnyLimit) {
  constexpr int kSites = 400;
  constexpr int kInfeasible = 123;
  const std::vector<int> numbers = first_numbers(kSites);
  for (const Feature limit :
       {Feature::vehicle_capacity, Feature::duration_limit, Feature::missing_roads, Feature::depot_capacity}) {
    Instance instance = on_a_line({numbers.begin(), numbers.end()});
    instance.depots.push_back({"other", 0, 1, 1});
    instance.fleet = {2, 0, 1, 1e4};
    if (limit == Feature::vehicle_capacity) instance.customers[kInfeasible].demand = 3;
    if (limit == Feature::depot_capacity) instance.customers[kInfeasible].demand = 2;
    if (limit == Feature::duration_limit) instance.sites[kInfeasible].stop_time = 1e4;
    if (limit == Feature::missing_roads) {
      std::vector<double> matrix = instance.distances.table(first_numbers(kSites + 1), first_numbers(kSites + 1));
      matrix[kInfeasible + 1] = kInfinity;
      instance.distances.set_matrix(kSites + 1, matrix);
    }
    const Problem problem = prepare(instance);
    Plan plan;
    for (const int index : numbers) {
      plan.routes.push_back({index == kInfeasible && limit == Feature::depot_capacity ? 1 : 0, {2 + index}});
      plan.site_of.push_back(2 + index);
    }
    Random random(1);
    EXPECT_EQ(Decomposition(problem).next(plan, {100}, 1, random)[0].routes[0], kInfeasible) << Features{limit}.names();
  }
}

TEST(Regions, AStagnationLimitLetsASearchGoOnWhileItGains) {
  const Instance instance = random_covering_instance(3, 9000, 1, 60);
  Request request;
  request.options.threads = 1;
  request.options.stagnation_limit = 3000;
  request.options.iteration_limit = 30'000;
  EXPECT_EQ(solve(instance, request).stop_reason, StopReason::iteration_limit);
}

TEST(Regions, HoldSeveralRoutesHoweverManyCustomersAStopServes) {
  Instance instance = on_a_line({100, -100, 101, -101});
  instance.customers.clear();
  for (int index = 0; index < 800; ++index)
    instance.customers.push_back({std::to_string(index), kNone, 1, 0, kNone, {{index % 4, 0}}});
  instance.fleet.capacity = 400;
  const Problem problem = prepare(instance);
  Plan crossed{{{0, {1, 2}}, {0, {3, 4}}}, {}};
  for (int index = 0; index < 800; ++index) crossed.site_of.push_back(1 + index % 4);
  core::Run run(problem, {});
  Team team(2, false);
  search_by_regions({problem, {}, team, 1, run}, crossed, Budget(run, 500, kInfinity));
  EXPECT_EQ(run.best_cost(), 4 * 101);
}

TEST(Regions, CopeWithEveryMixOfFeatures) {
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    const Instance instance =
        (seed % 2 == 0 ? random_tiny_instance : random_tiny_day)(seed, {true, true, true, 12, 12});
    if (!is_searchable(instance)) continue;
    const Problem problem = prepare(instance);
    core::Run run(problem, {});
    Team team(2, false);
    search_by_regions({problem, {}, team, seed, run}, empty_plan(problem), Budget(run, 300, kInfinity));
    if (const auto best = run.progress().best) expect_sound(instance, problem, *best);
  }
}

}  // namespace
}  // namespace covtour::core
