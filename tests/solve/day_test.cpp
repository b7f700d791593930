// `auto` with windows, travel times and vehicle types.
#include <cmath>

#include "io/formats.hpp"
#include "support/brute_force.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

using testing::HasSubstr;

double cost_of(const Instance& instance) {
  return valid_cost(instance, solve_for(instance, 0));
}

std::string reason_of(const Instance& instance) {
  const Solution solution = solve_for(instance, 100);
  EXPECT_EQ(solution.status, Status::infeasible);
  return solution.reason;
}

TEST(Day, AutoEqualsBruteForceOnTinyInstancesWithEveryFeature) {
  int feasible = 0;
  const int instances = rounds(kSanitized ? 40 : 150, 2000);
  for (int seed = 0; seed < instances; ++seed) {
    const Instance instance = random_tiny_day(seed);
    const double optimum = brute_force_optimum(instance);
    const double cost = valid_cost(instance, solve_for(instance, 0, "auto", 1 + seed % 2));
    EXPECT_TRUE(cost == optimum || std::abs(cost - optimum) < 1e-7)
        << "seed " << seed << ": " << cost << " for " << optimum;
    feasible += optimum < kInfinity ? 1 : 0;
  }
  EXPECT_GT(feasible, instances / 2);
  EXPECT_LT(feasible, instances * 9 / 10);
}

TEST(Day, AnOpenRouteIsNotChargedTheWayHome) {
  Instance instance = on_a_line({6});
  instance.fleet.shift.closes = 7;
  EXPECT_THAT(reason_of(instance), HasSubstr("customer 1 cannot be served in time: its route would end at 12"));
  instance.fleet.open_end = true;
  EXPECT_EQ(cost_of(instance), 6);
}

TEST(Day, WindowsAreCheckedWithTimesAndNotWithDistances) {
  Instance instance = on_a_line({1, 2});
  instance.distances.set_matrix(3, {0, 1, 9, 9, 0, 1, 1, 9, 0});
  instance.distances.set_times(3, {0, 9, 1, 1, 0, 9, 9, 1, 0});
  EXPECT_EQ(cost_of(instance), 3);
  instance.customers[0].window.closes = 5;  // only by way of the other customer
  EXPECT_EQ(cost_of(instance), 27);
}

TEST(Day, ARouteTakesTheTimesOfItsOwnVehicle) {
  Instance instance = on_a_line({10, 11});
  instance.vehicle_types = {{"early", 0, 1}, {"late", 0, 1}};
  instance.vehicle_types[0].own(Term::shift_end) = 50;
  instance.vehicle_types[1].own(Term::shift_start) = 100;
  instance.vehicle_types[1].own(Term::vehicle_cost) = 3;
  instance.customers[1].window = {60, 200};
  const Solution solution = solve_for(instance, 0);
  ASSERT_EQ(valid_cost(instance, solution), 22 + 3);
  EXPECT_EQ(solution.routes[0].type, 1);
  EXPECT_EQ(check(instance, solution).routes[0].departure, 100);
  instance.customers[0].window = {0, 40};
  EXPECT_EQ(cost_of(instance), 20 + 22 + 3);
}

TEST(Day, TheDepartureIsAsLateAsHelps) {
  Instance instance = on_a_line({10});
  instance.customers[0].window = {100, 100};
  instance.fleet.max_duration = 25;
  instance.fleet.time_cost = 2;
  const Solution solution = solve_for(instance, 0);
  ASSERT_NEAR(valid_cost(instance, solution), 20 + 2 * 20, 1e-9);
  const RouteFigures route = check(instance, solution).routes[0];
  EXPECT_EQ(std::tuple(route.departure, route.stops[0].arrival, route.arrival), std::tuple(90, 100, 110));
}

TEST(Day, AWindowDecidesWhoSharesAStop) {
  Instance instance = on_a_line({10, 30});
  instance.customers[1].cover.push_back({0, 0});
  instance.customers[0].window = {0, 50};
  instance.customers[1].window = {50, 90};
  EXPECT_EQ(cost_of(instance), 20);
  instance.customers[1].window.opens = 51;
  EXPECT_EQ(cost_of(instance), 60);
  instance.customers[1].cover = {{0, 0}};
  EXPECT_THAT(reason_of(instance), HasSubstr("site 1, with all the customers that must be served in its one stop"));
}

TEST(Day, TenthsThatAddUpToTheCloseAreInTime) {
  Instance instance = on_a_line({0.1, 0.2});
  instance.distances.set_times(3, {0, 0.1, 9, 9, 0, 0.2, 9, 9, 0});
  instance.customers[1].window.closes = 0.3;
  EXPECT_NEAR(cost_of(instance), 0.4, 1e-12);
}

TEST(Day, TimesMayBeDates) {
  Instance instance = random_day(1, 30, 2, 60);
  instance.fleet.shift.opens = 1;
  const double usual = valid_cost(instance, solve_for(instance, 30'000));
  instance.fleet.shift.opens += 1.8e9;
  for (Customer& customer : instance.customers) {
    if (!customer.window.is_always()) customer.window = {customer.window.opens + 1.8e9, customer.window.closes + 1.8e9};
  }
  EXPECT_NEAR(valid_cost(instance, solve_for(instance, 30'000)), usual, 0.02 * usual);
}

TEST(Day, DearVehiclesAreSaved) {
  Instance instance = on_a_line({10, 20, 30, -10, -20, -30});
  for (int customer = 0; customer < 6; ++customer) {
    const int turn = 2 * (customer % 3) + customer / 3 + 1;
    const double opens = 100 * turn;
    instance.customers[customer].window = {opens, opens};
  }
  EXPECT_EQ(cost_of(instance), 120);
  instance.fleet.vehicle_cost = 1000;
  EXPECT_EQ(cost_of(instance), 1000 + 10 + 20 + 30 + 40 + 50 + 60 + 30);
}

TEST(Day, VehiclesThatAreAlikeKeepTheirOwnIdsAndMayBeProven) {
  Instance instance = on_a_line({1, 2, 3});
  instance.fleet.capacity = 1;
  instance.vehicle_types = {{"A", 0, 1}, {"B", 0, 0}, {"C", 0, 2}};
  const Solution solution = solve_for(instance, 0, "exact");
  ASSERT_EQ(valid_cost(instance, solution), 12);
  EXPECT_EQ(solution.status, Status::optimal);
  EXPECT_EQ(std::tuple(solution.routes[0].type, solution.routes[1].type, solution.routes[2].type), std::tuple(0, 2, 2));
}

TEST(Day, ThePapersMethodsRefuseEachNewFeatureByName) {
  const std::vector<std::pair<const char*, std::function<void(Instance&)>>> features{
      {"time windows", [](Instance& instance) { instance.sites[0].window.closes = 50; }},
      {"time windows", [](Instance& instance) { instance.fleet.shift.closes = 50; }},
      {"a distance cost", [](Instance& instance) { instance.fleet.distance_cost = 2; }},
      {"a time cost", [](Instance& instance) { instance.fleet.time_cost = 2; }},
      {"a distance limit", [](Instance& instance) { instance.fleet.max_distance = 50; }},
      {"a limit on stops", [](Instance& instance) { instance.fleet.max_stops = 1; }},
      {"open routes", [](Instance& instance) { instance.fleet.open_start = true; }},
      {"several dimensions",
       [](Instance& instance) {
         instance.customers[0].demand = Amounts({1, 1});
       }},
      {"vehicle types", [](Instance& instance) {
         instance.vehicle_types = {{"A", 0}, {"B", 0, 1, kNone, {}, 5}};
       }}};
  for (const auto& [name, add] : features) {
    Instance instance = on_a_line({1});
    add(instance);
    for (const char* method : {"brkga", "matheuristic", "ccsp1", "ccsp2", "ccsp1s", "mdctvrp"})
      EXPECT_THAT(error_of([&] { solve_for(instance, 10, method); }), HasSubstr(name)) << method;
  }
}

TEST(Day, TheReasonNamesTheCustomerAndTheCause) {
  const std::vector<std::pair<const char*, std::function<void(Instance&)>>> causes{
      {"customer 2 cannot be reached in its window: its stop can start at 8:20 at the earliest, and must by 8:15",
       [](Instance& instance) {
         instance.time_unit = TimeUnit::minutes;
         instance.depots[0].window.opens = 480;
         instance.customers[1].window.closes = 495;
       }},
      {"customer 2 cannot be served: no site of its cover is open during its window",
       [](Instance& instance) {
         std::tie(instance.sites[1].window, instance.customers[1].window) = std::pair(Window{0, 50}, Window{60, 70});
       }},
      {"customer 2 cannot be served: no vehicle may stop at any site of its cover",
       [](Instance& instance) {
         instance.vehicle_types = {{"A", 0, 9, kNone, std::vector{0}}};
       }},
      {"customer 2 cannot be carried: no vehicle that may stop there has room",
       [](Instance& instance) {
         instance.vehicle_types = {{"A", 0, 9, kNone, std::vector{0}}, {"B", 0, 9, kNone, {}, 0.5}};
       }},
      {"customer 2 has a demand of 3 in dimension 2, more than the vehicle capacity of 2",
       [](Instance& instance) {
         instance.customers[0].demand = Amounts({1, 0});
         instance.customers[1].demand = Amounts({1, 3});
         instance.fleet.capacity = Amounts({9, 2});
       }},
      {"customer 2 is too far: the shortest round trip is 40 long, and a route may be 39",
       [](Instance& instance) { instance.fleet.max_distance = 39; }},
      {"each shift lies outside the window of its depot", [](Instance& instance) {
         std::tie(instance.fleet.shift, instance.depots[0].window) = std::pair(Window{0, 50}, Window{60, 70});
       }}};
  for (const auto& [words, cause] : causes) {
    Instance instance = on_a_line({10, 20});
    cause(instance);
    EXPECT_THAT(reason_of(instance), HasSubstr(words));
  }
}

TEST(Day, ASeedRepeatsWithAndWithoutVectorsAndAWarmStartIsKept) {
  for (const int customers : {40, 1700}) {
    const Instance instance = random_day(2, customers, 2, 60);
    Request request;
    request.options.iteration_limit = 3000;
    request.options.threads = 2;
    const Solution first = solve(instance, request);
    request.parts.vector_scans = false;
    ASSERT_LT(valid_cost(instance, first), kInfinity);
    EXPECT_EQ(valid_cost(instance, solve(instance, request)), valid_cost(instance, first));
    request.warm_start = &first;
    request.options.iteration_limit = 1;
    EXPECT_LE(valid_cost(instance, solve(instance, request)), valid_cost(instance, first) * (1 + 1e-12));
  }
}

TEST_F(PublicData, AutoReachesPublishedOptimaWithWindowsAndTypes) {
  for (const auto& [name, optimum] :
       {std::pair("solomon/C101.txt", 827.3), {"solomon/C201.txt", 589.1}, {"sdvrptw/PR01.vrp", 1655.42}}) {
    const Instance instance = read(name);
    EXPECT_NEAR(valid_cost(instance, solve_for(instance, 100'000)), optimum, 0.005) << name;
  }
}

}  // namespace
}  // namespace covtour::core
