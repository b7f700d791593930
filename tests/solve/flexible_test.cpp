// `auto` with shared sites, sites' capacities, opening costs and prizes, and the pass that shortens the walks.
#include <cmath>

#include "io/base/files.hpp"
#include "io/formats.hpp"
#include "model/checker.hpp"
#include "support/brute_force.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

using testing::HasSubstr;

double best_cost(const Instance& instance) {
  return valid_cost(instance, solve_for(instance, 0));
}

Instance crowded_stop(int pupils) {
  Instance instance = on_a_line({10});
  for (int pupil = 2; pupil <= pupils; ++pupil)
    instance.customers.push_back({std::to_string(pupil), kNone, 1, 0, kNone, {{0, 0}}});
  instance.fleet.capacity = 4;
  return instance;
}

TEST(Flexible, AutoEqualsBruteForceOnTinyInstancesWithEveryFeature) {
  int feasible = 0;
  const int instances = rounds(kSanitized ? 40 : 150, 2000);
  for (int seed = 0; seed < instances; ++seed) {
    const Instance instance = random_tiny_flexible(seed);
    const double optimum = brute_force_optimum(instance);
    const Solution solution = solve_for(instance, 0, "auto", 1 + seed % 2);
    const double cost = valid_cost(instance, solution);
    EXPECT_TRUE(cost == optimum || std::abs(cost - optimum) < 1e-7)
        << "seed " << seed << ": " << cost << " for " << optimum;
    if (cost == kInfinity) continue;
    ++feasible;
    Request request;
    request.warm_start = &solution;
    request.options.iteration_limit = 1;
    EXPECT_LE(valid_cost(instance, solve(instance, request)), cost + 1e-7) << "seed " << seed;
  }
  EXPECT_GT(feasible, instances / 2);
}

TEST(Flexible, MiddlingInstancesGetValidPlansFromTheEvolutionAndFromTheRegions) {
  int planned = 0;
  const int instances = rounds(kSanitized ? 60 : 200, 3000);
  for (int seed = 0; seed < instances; ++seed) {
    const Instance instance = random_tiny_flexible(seed, {true, true, true, 30, seed % 8 == 0 ? 400 : 50});
    Request request;
    request.options.iteration_limit = 1500;
    request.options.threads = 1 + seed % 3;
    request.parts.evolution = seed % 2 == 1;
    request.parts.proof = false;
    SCOPED_TRACE(seed);
    planned += valid_cost(instance, solve(instance, request)) < kInfinity ? 1 : 0;
  }
  EXPECT_GT(planned, instances / 4);
}

TEST(Flexible, AStopTooFullForOneBusNeedsSharingAndPaysItsOpeningOnce) {
  Instance instance = crowded_stop(9);
  const Solution refused = solve_for(instance, 100);
  EXPECT_EQ(refused.status, Status::infeasible);
  EXPECT_THAT(refused.reason, testing::AllOf(HasSubstr("--shared-sites"), HasSubstr("--prize")));
  instance.sites[0].shared = true;
  instance.sites[0].stop_cost = 1;
  instance.sites[0].opening_cost = 100;
  EXPECT_EQ(best_cost(instance), 3 * 21 + 100);
  instance.sites[0].capacity = 8;
  EXPECT_THAT(solve_for(instance, 100).reason, testing::AllOf(HasSubstr("need 9, more than its capacity of 8"),
                                                              testing::Not(HasSubstr("--shared-sites"))));
}

TEST(Flexible, ASharedStopTakesMoreRoutesThanThereAreSites) {
  Instance instance = crowded_stop(700);
  instance.sites[0].shared = true;
  instance.customers[0].demand = 3;
  EXPECT_EQ(valid_cost(instance, solve_for(instance, 2000)), 176 * 20);
}

TEST(Flexible, SitesThatOnlyJustSufficeGetAPlanAtOnce) {
  for (const int stops : {15, 100}) {
    Instance instance = random_school(3, 20 * stops, stops, 50, 25);
    for (Site& site : instance.sites) {
      site.shared = true;
      site.capacity = 20;
    }
    EXPECT_LT(valid_cost(instance, solve_for(instance, 1)), kInfinity) << stops << " stops";
  }
}

TEST(Flexible, ACrowdThatPaysOnlyAsAWholeIsPickedUp) {
  Instance instance = crowded_stop(150);
  instance.fleet.capacity = 200;
  instance.default_prize = 0.15;
  Request request;
  request.options.iteration_limit = 2000;
  EXPECT_EQ(valid_cost(instance, solve(instance, request)), 20);
  instance.fleet.capacity = 140;
  EXPECT_NEAR(valid_cost(instance, solve(instance, request)), 20 + 1.5, 1e-9);
  instance.default_prize = 0.1;
  EXPECT_NEAR(valid_cost(instance, solve(instance, request)), 15, 1e-9);
}

TEST(Flexible, CustomersWhoPayOnlyTogetherAreServed) {
  Instance instance = on_a_line({0.1, 0.2, 0.3, 0.4, 0.5});
  instance.default_prize = 2;
  instance.fleet.vehicle_cost = 5;
  EXPECT_NEAR(best_cost(instance), 6, 1e-12);
}

TEST(Flexible, AFarClusterIsServedOrDroppedWhole) {
  std::vector<double> places{1, 2, 3};
  for (int member = 0; member < 25; ++member) places.push_back(100 + member / 64.0);
  Instance instance = on_a_line(places);
  for (int near = 0; near < 3; ++near) instance.customers[near].prize = 1000;
  instance.default_prize = 50;
  const Solution served = solve_for(instance, 5000);
  ASSERT_EQ(valid_cost(instance, served), 2 * places.back());
  instance.default_prize = 7;
  Request request;
  request.warm_start = &served;
  request.options.iteration_limit = 5000;
  request.parts.evolution = false;
  EXPECT_EQ(valid_cost(instance, solve(instance, request)), 6 + 25 * 7);
}

TEST(Flexible, AFleetThatIsTooSmallServesAsManyAsFitHoweverLargeThePrize) {
  for (const int customers : {60, 600}) {
    Instance instance = random_covering_instance(5, customers, 1, 10);
    for (Customer& customer : instance.customers) customer.demand = 1;
    instance.depots[0].vehicles = 3;
    EXPECT_THAT(solve_for(instance, 100).reason, HasSubstr("--prize"));
    instance.default_prize = 1e9;
    const Solution solution = solve_for(instance, 10'000);
    EXPECT_EQ(count(check(instance, solution).unserved), customers - 30);
  }
}

TEST(Flexible, EachUnservedCustomerHasItsReason) {
  Instance instance = on_a_line({1, 2, 3, 40, 5});
  instance.default_prize = 20;
  instance.fleet.capacity = 5;
  instance.customers[0].cover.clear();
  instance.customers[1].demand = 6;
  instance.customers[2].window.closes = 2;
  const CheckReport report = check(instance, solve_for(instance, 1000));
  EXPECT_EQ(report.cost(), 10 + 4 * 20);
  ASSERT_EQ(report.unserved.size(), 4U);
  for (int at = 0; at < 4; ++at)
    EXPECT_EQ(std::pair(report.unserved[at].customer, static_cast<int>(report.unserved[at].reason)), std::pair(at, at));
}

TEST(Flexible, OtherMethodsRefuseEachFeatureByNameButTakeAnOpeningCost) {
  const auto refusal = [](const char* method, const std::function<void(Instance&)>& change) {
    Instance instance = crowded_stop(3);
    change(instance);
    return error_of([&] { solve_for(instance, 10, method); });
  };
  EXPECT_THAT(refusal("exact", [](Instance& each) { each.sites[0].shared = true; }), HasSubstr("shared sites"));
  EXPECT_THAT(refusal("mdctvrp", [](Instance& each) { each.sites[0].capacity = 2; }), HasSubstr("a site's capacity"));
  EXPECT_THAT(refusal("mdctvrp", [](Instance& each) { each.customers[1].prize = 2; }), HasSubstr("prizes"));
  Instance rented = crowded_stop(3);
  rented.sites[0].opening_cost = 5;
  EXPECT_EQ(valid_cost(rented, solve_for(rented, 0, "exact")), 25);
}

// Whether the checker finds a customer a nearer stop that costs no more.
bool has_nearer_stop(const Instance& instance, const Solution& solution, int route, int stop, int rank) {
  const int customer = solution.routes[route].stops[stop].serves[rank];
  const CheckReport now = check(instance, solution);
  for (int other = 0; other < count(solution.routes); ++other) {
    for (int at = 0; at < count(solution.routes[other].stops); ++at) {
      const Site& site = instance.sites[solution.routes[other].stops[at].site];
      if (instance.distance_to_stop(instance.customers[customer], site) >= now.walks[customer]) continue;
      Solution moved = solution;
      moved.stated_cost.reset();
      std::vector<int>& former = moved.routes[route].stops[stop].serves;
      former.erase(former.begin() + rank);
      moved.routes[other].stops[at].serves.push_back(customer);
      const CheckReport then = check(instance, moved);
      if (then.violations.empty() && then.cost() <= now.cost()) return true;
    }
  }
  return false;
}

TEST(NearestStops, NobodyWalksPastAStopThatCouldTakeThem) {
  for (int seed = 0; seed < 9; ++seed) {
    Instance instance = seed % 3 == 2 ? random_day(seed, 60, 8, 120) : random_school(seed, 90, 15, 20, 35);
    for (Site& site : instance.sites) {
      site.shared = seed % 3 == 1;
      if (seed % 3 == 1) site.capacity = 18;
    }
    const Solution solution = solve_for(instance, 2000, seed == 0 ? "exact" : "auto");
    ASSERT_LT(valid_cost(instance, solution), kInfinity);
    for (int route = 0; route < count(solution.routes); ++route) {
      for (int stop = 0; stop < count(solution.routes[route].stops); ++stop) {
        for (int rank = 0; rank < count(solution.routes[route].stops[stop].serves); ++rank)
          EXPECT_FALSE(has_nearer_stop(instance, solution, route, stop, rank)) << "seed " << seed;
      }
    }
  }
}

TEST(NearestStops, TwoCustomersOfFullVehiclesSwap) {
  Instance instance = on_a_line({10, -10, 9, -9});
  instance.sites.resize(2);
  instance.fleet.capacity = 2;
  instance.customers[2].cover = instance.customers[3].cover = {{0, 0}, {1, 0}};
  Solution crossed;
  crossed.routes = {{0, {{0, {0, 3}}}}, {0, {{1, {1, 2}}}}};
  Request request;
  request.warm_start = &crossed;
  request.options.target_cost = 40;
  EXPECT_EQ(check(instance, crossed).longest_walk, 19);
  const CheckReport report = check(instance, solve(instance, request));
  EXPECT_EQ(report.longest_walk, 1);
  EXPECT_EQ(report.mean_walk, 0.5);
}

TEST(FlexibleFiles, InstancesAndPlansReadBack) {
  for (int seed = 0; seed < 150; ++seed) {
    const Instance instance = random_tiny_flexible(seed);
    const std::string json = format_instance(instance, "json");
    const Instance read = parse_instance(json, "i.json");
    ASSERT_EQ(format_instance(read, "json"), json) << "seed " << seed;
    const Solution solution = solve_for(instance, 200);
    if (!solution.claims_plan()) continue;
    const CheckReport report = check(instance, solution);
    for (const char* format : {"json", "sol"}) {
      const Solution again = parse_solution(read, format_solution(instance, solution, report, format), "plan");
      EXPECT_NEAR(valid_cost(read, again), report.cost(), 1e-9 * report.cost()) << "seed " << seed << ", " << format;
    }
  }
}

TEST_F(PublicData, PublishedPlansWithPrizesCheckAtTheirValues) {
  for (const auto& [name, value] :
       {std::pair<std::string, double>("pcvrptw/C1_10_4", 24394.4), {"pcvrptw/R2_10_4", 15599.3}}) {
    const Instance instance = read(name + ".vrp");
    EXPECT_NEAR(valid_cost(instance, parse_solution(instance, read_file(path(name + ".sol")), name)), value, 1e-6);
  }
}

}  // namespace
}  // namespace covtour::core
