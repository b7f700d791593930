#include <cmath>

#include "io/formats.hpp"
#include "run/random.hpp"
#include "support/brute_force.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

TEST(Auto, ReachesTheBruteForceOptimumOnTinyInstances) {
  int feasible = 0;
  std::vector<int> missed;
  const int instances = rounds(400, 5000);
  for (int seed = 0; seed < instances; ++seed) {
    const Instance instance = random_tiny_instance(seed);
    const double optimum = brute_force_optimum(instance);
    const Solution solution = solve_for(instance, 0, "auto", 1 + seed % 2);
    if (optimum == kInfinity) {
      EXPECT_FALSE(solution.claims_plan()) << "seed " << seed;
    } else {
      const double cost = valid_cost(instance, solution);
      EXPECT_GE(cost, optimum - 1e-7) << "seed " << seed;
      EXPECT_TRUE(solution.status == Status::feasible || cost <= optimum + 1e-7) << "seed " << seed;
      if (cost > optimum + 1e-7) missed.push_back(seed);
      ++feasible;
    }
  }
  EXPECT_THAT(missed, testing::SizeIs(testing::Le(instances / 1000)));  // a heuristic may miss one in a thousand
  EXPECT_GT(feasible, instances / 2);
  EXPECT_LT(feasible, instances * 19 / 20);
}

TEST(Auto, ProvesAnEasyInstanceLongBeforeItsTimeLimit) {
  Request request;
  request.options.time_limit = 1e6;
  const Solution solution = solve(random_covering_instance(1, 12, 3, 30), request);
  EXPECT_EQ(solution.status, Status::optimal);
  EXPECT_EQ(solution.stop_reason, StopReason::finished);
}

TEST(Auto, FindsTheOnlyPackingOfATightFleet) {
  Instance instance = on_a_line({100, -100, 101, -101, 102, 103});
  for (const auto& [customer, demand] : {std::pair(0, 51), {1, 30}, {2, 20}, {3, 40}, {4, 40}, {5, 19}})
    instance.customers[customer].demand = demand;
  instance.fleet = {100, 0, 1, 1e6};  // the duration limit keeps the proof out of it
  instance.depots[0].vehicles = 2;
  EXPECT_EQ(valid_cost(instance, solve_for(instance, 0)), 2 * (103 + 100) + 2 * (102 + 101));
}

TEST(Auto, ADemandEqualToTheCapacityFitsHoweverManyDigitsItHas) {
  Instance instance = on_a_line(std::vector<double>(200, 1));
  instance.fleet.capacity = 2.0 / 3;
  for (Customer& customer : instance.customers) customer.demand = 2.0 / 3;
  EXPECT_EQ(valid_cost(instance, solve_for(instance, 1)), 400);
}

TEST(Auto, NoCustomersNeedNoRoutes) {
  for (const Instance& instance : {Instance{}, on_a_line({})}) {
    const Solution solution = solve_for(instance, 0);
    EXPECT_EQ(solution.status, Status::optimal);
    EXPECT_EQ(valid_cost(instance, solution), 0);
  }
}

TEST(Auto, OneCustomerIsARoundTrip) {
  const Instance instance = on_a_line({7});
  EXPECT_EQ(valid_cost(instance, solve_for(instance, 0)), 14);
}

TEST(Auto, AllPointsAtOnePlace) {
  for (const int customers : {30, 3000}) {
    Instance instance = on_a_line(std::vector<double>(customers, 0));
    instance.fleet.capacity = 7;
    const Solution solution = solve_for(instance, 2000);
    EXPECT_EQ(valid_cost(instance, solution), 0);
    EXPECT_EQ(solution.status, Status::optimal);
  }
}

TEST(Auto, ZeroDemandsAreServedByVehiclesOfNoCapacity) {
  Instance instance = on_a_line({3, -4, 5});
  instance.fleet.capacity = 0;
  for (Customer& customer : instance.customers) customer.demand = 0;
  EXPECT_EQ(valid_cost(instance, solve_for(instance, 0)), 2 * 5 + 2 * 4);
}

TEST(Auto, ATimeLimitOfZeroStillGivesAPlan) {
  for (const int customers : {50, 2500}) {
    const Instance instance = random_covering_instance(1, customers, 4, 40);
    Request request;
    request.options.time_limit = 0;
    const Solution solution = solve(instance, request);
    EXPECT_LT(valid_cost(instance, solution), kInfinity);
    EXPECT_EQ(solution.stop_reason, StopReason::time_limit);
  }
}

TEST(Auto, AFirstPlanIsRepairedWhereGreedRunsOutOfSites) {
  const Instance instance = random_covering_instance(1, 250, 3, 20);
  Request request;
  request.options.time_limit = 0;
  request.options.threads = 1;
  for (request.options.seed = 0; request.options.seed < 10; ++request.options.seed) {
    EXPECT_LT(valid_cost(instance, solve(instance, request)), kInfinity) << "seed " << request.options.seed;
  }
}

TEST(Auto, ASeedAndAnIterationLimitRepeatExactly) {
  for (const auto& [customers, threads] : {std::pair(60, 1), {60, 3}, {900, 2}}) {
    const Instance instance = random_covering_instance(2, customers, 4, 40, 2);
    const auto routes = [&, workers = threads] {
      const Solution solution = solve_for(instance, 6001, "auto", workers);
      EXPECT_EQ(solution.iterations, 6001);
      EXPECT_EQ(solution.stop_reason, StopReason::iteration_limit);
      return format_solution(instance, solution, check(instance, solution), "sol");
    };
    EXPECT_EQ(routes(), routes());
  }
}

TEST(Auto, StopsAtATargetOrWhenItStagnates) {
  const Instance instance = random_covering_instance(3, 60, 4, 40);
  Request request;
  request.options.stagnation_limit = 3000;
  request.options.time_limit = std::numeric_limits<double>::max();
  EXPECT_EQ(solve(instance, request).stop_reason, StopReason::stagnation_limit);
  request.options.target_cost = 1e9;
  EXPECT_EQ(solve(instance, request).stop_reason, StopReason::target_cost);
}

TEST(Auto, AWarmStartIsKeptOrRepaired) {
  for (const int customers : {80, 1600}) {
    Instance instance = random_covering_instance(4, customers, 3, 40);
    Solution start = solve_for(instance, 20000);
    Request request;
    request.options.iteration_limit = 1;
    request.warm_start = &start;
    EXPECT_LE(valid_cost(instance, solve(instance, request)), valid_cost(instance, start));
    start.routes.back() = start.routes.front();
    for (int customer = 0; customer < 10; ++customer)
      instance.customers[customer].demand = instance.customers[customer].demand[0] + 6;
    request.options.iteration_limit = 40000;
    EXPECT_LT(valid_cost(instance, solve(instance, request)), kInfinity);
  }
}

TEST(Auto, SkipsAProofThatWouldPassTheMemoryLimit) {
  const Instance instance = random_covering_instance(3, 7, 3, 20);
  Request request;
  const Solution proven = solve(instance, request);
  request.options.memory_limit = 0.001;
  const Solution found = solve(instance, request);
  EXPECT_EQ(proven.status, Status::optimal);
  EXPECT_EQ(found.status, Status::feasible);
  EXPECT_NEAR(valid_cost(instance, found), valid_cost(instance, proven), 1e-9);
}

TEST(Auto, ATinyDurationLimitDoesNotMakeThePenaltyInfinite) {
  Instance instance = on_a_line({0, 0});
  instance.fleet.max_duration = 1e-305;
  instance.fleet.vehicle_cost = 3;
  EXPECT_EQ(valid_cost(instance, solve_for(instance, 1000)), 3);
}

// Each customer has a near site, too slow for all to be used, and a farther one that takes no time.
TEST(Auto, AvoidsSlowSitesThatWouldBreakTheDurationLimit) {
  for (const int customers : {12, 30}) {
    Instance instance;
    std::vector<Point> points{{0, 0}};
    instance.depots.push_back({"depot", 0, 1});
    for (int index = 0; index < customers; ++index) {
      const double angle = 360 * kRadiansPerDegree * index / customers;
      for (const double radius : {50, 70}) {
        instance.sites.push_back({std::to_string(count(points)), count(points), 0, radius == 50 ? 500.0 : 0});
        points.push_back({radius * std::cos(angle), radius * std::sin(angle)});
      }
      instance.customers.push_back({std::to_string(index), kNone, 1, 0, kNone, {{2 * index, 0}, {2 * index + 1, 0}}});
    }
    instance.distances.set_points(points, Metric::euclidean);
    instance.fleet.max_duration = 600;
    const double ring = 2 * 70 + (customers - 1) * 2 * 70 * std::sin(180 * kRadiansPerDegree / customers);
    EXPECT_NEAR(valid_cost(instance, solve_for(instance, 0)), ring, 1e-6);
  }
}

// One-way roads along a hidden plan of full routes, and two more from each place.
Instance with_few_roads(std::uint64_t seed, int customers) {
  constexpr int kStops = 6;
  Random random(seed);
  Instance instance = on_a_line(std::vector<double>(customers, 0));
  instance.fleet.capacity = kStops;
  const int size = customers + 1;
  std::vector<double> matrix(static_cast<std::size_t>(size) * size, kInfinity);
  const auto build = [&](int from, int to) { matrix[from * size + to] = random.between(100, 999); };
  for (int place = 1; place < size; ++place) {
    build(place % kStops == 1 ? 0 : place - 1, place);
    if (place % kStops == 0) build(place, 0);
    for (int more = 0; more < 2; ++more) build(place, random.below(size));
  }
  instance.distances.set_matrix(size, matrix);
  return instance;
}

TEST(Auto, ProvesItsPlanOnFewRoadsAndMostlyFindsItWithoutTheProof) {
  int found = 0;
  for (int seed = 0; seed < 5; ++seed) {
    const Instance instance = with_few_roads(seed, 24);
    const Solution proven = solve_for(instance, 0);
    EXPECT_EQ(proven.status, Status::optimal) << "seed " << seed;
    Request request;
    request.options.iteration_limit = 20'000;
    request.options.threads = 2;
    request.parts.proof = false;
    found += valid_cost(instance, solve(instance, request)) == valid_cost(instance, proven) ? 1 : 0;
  }
  EXPECT_GE(found, 3);
}

TEST(Auto, AFarPlaceOrAHugeCostDoesNotSpoilTheOtherRoutes) {
  const Instance plain = random_covering_instance(7, 55, 1, 30);
  const double usual = valid_cost(plain, solve_for(plain, 40'000));
  for (const double far : {1e5, 2e9}) {
    Instance instance = plain;
    std::vector<Point> points = plain.distances.points();
    points.push_back({points[0].x + far, points[0].y});
    instance.distances.set_points(points, Metric::euclidean);
    instance.sites.push_back({"far", 56});
    instance.customers.push_back({"far", 56, 30, 0, kNone, {{55, 0}}});
    EXPECT_LT(valid_cost(instance, solve_for(instance, 40'000)) - 2 * far, 1.01 * usual);
  }
  Instance dear = plain;
  for (Site& site : dear.sites) site.stop_cost = 1e6;
  EXPECT_LT(valid_cost(dear, solve_for(dear, 40'000)) - 55e6, 1.01 * usual);
}

TEST_F(PublicData, AutoReachesPublishedOptima) {
  for (const auto& [name, optimum] : {std::pair("cvrplib/A-n32-k5.vrp", 784.0),
                                      {"tsplib/ftv33.atsp", 1286},
                                      {"tsplib/gr17.tsp", 2085},
                                      {"gvrp/M-n101-k10-C34-V4.vrp", 458},
                                      {"cordeau/p01", 576.87}}) {
    const Instance instance = read(name);
    EXPECT_NEAR(valid_cost(instance, solve_for(instance, 150000)), optimum, 0.005) << name;
  }
}

}  // namespace
}  // namespace covtour::core
