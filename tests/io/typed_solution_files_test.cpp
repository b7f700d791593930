// Solutions of instances with times and vehicle types, as JSON and as .sol.
#include "io/base/files.hpp"
#include "io/formats.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

using testing::HasSubstr;

std::string rewritten_as(const char* format, const Instance& instance, const std::string& text) {
  const Solution solution = parse_solution(instance, text, "f");
  return format_solution(instance, solution, check(instance, solution), format);
}

std::string broken_rules(const Instance& instance, const std::string& text) {
  std::string all;
  for (const Violation& violation : check(instance, parse_solution(instance, text, "f")).violations)
    all += violation.message + "\n";
  return all;
}

TEST(TypedSolutionJson, HasTheTypeAndTheTimetable) {
  const Instance instance = parse_instance(read_file(COVTOUR_TEST_DATA "/every_feature.v2.json"), "f");
  const std::string json = rewritten_as("json", instance, R"({"routes": [{"depot": "West", "vehicle_type": "Van",
    "stops": [{"site": "Green", "serves": ["Ann"]}, {"site": "Mill", "serves": ["Bo"]}]}]})");
  EXPECT_THAT(json, HasSubstr(R"("version": 2)"));
  EXPECT_THAT(json, HasSubstr(R"("time_cost": 25.125)"));
  EXPECT_THAT(json, HasSubstr(R"({"depot": "West", "vehicle_type": "Van")"));
  // It starts at Green as late as it may, and still waits for Bo.
  EXPECT_THAT(json,
              HasSubstr(R"("load": [4, 1], "duration": 50.25, "departure": 449.75, "departure_clock": "7:29:45")"));
  EXPECT_THAT(json,
              HasSubstr(R"("Mill", "arrival": 470, "arrival_clock": "7:50", "start": 490, "start_clock": "8:10")"));
  EXPECT_EQ(broken_rules(instance, json), "");
  EXPECT_EQ(rewritten_as("json", instance, json), json);
  EXPECT_THAT(broken_rules(instance, R"({"routes": [{"depot": "West", "vehicle_type": "Bus", "stops": []}]})"),
              HasSubstr("names Bus as a vehicle type"));
}

TEST(TypedSolutionFiles, ASolvedPlanReadsBackFromBothFormats) {
  const Instance instance = parse_instance(read_file(COVTOUR_TEST_DATA "/every_feature.v2.json"), "f");
  const Solution solution = solve_for(instance, 1000);
  const double cost = 10 + 2 * (4.2 + 3 + 4.2) + 0.5 * 50.25;  // the van, as above
  EXPECT_NEAR(valid_cost(instance, solution), cost, 1e-9);
  for (const char* format : {"json", "sol"}) {
    const std::string text = format_solution(instance, solution, check(instance, solution), format);
    EXPECT_NEAR(valid_cost(instance, parse_solution(instance, text, "f")), cost, 1e-9) << text;
  }
}

TEST(TypedSolutionFiles, BothFormatsHoldEveryMixOfFeatures) {
  int plans = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const Instance instance = random_tiny_day(seed);
    const Solution solution = solve_for(instance, 50, "auto", 1);
    if (!solution.claims_plan()) continue;
    ++plans;
    const double cost = valid_cost(instance, solution);
    for (const char* format : {"json", "sol"}) {
      const std::string text = format_solution(instance, solution, check(instance, solution), format);
      // A .sol file orders the routes by vehicle, and so adds up their costs in another order.
      EXPECT_NEAR(valid_cost(instance, parse_solution(instance, text, "f")), cost, 1e-12 * cost) << text;
    }
  }
  EXPECT_GT(plans, 50);
}

// Vehicles 1 and 2 cost 1 for a unit of distance, and vehicles 3 to 5 cost 10.
Instance with_two_types(const std::vector<double>& positions) {
  Instance instance = on_a_line(positions);
  instance.vehicle_types = {{"1", 0, 2}, {"2", 0, 0}, {"3", 0, 3}};
  instance.vehicle_types[2].own(Term::distance_cost) = 10;
  return instance;
}

TEST(TypedSol, ARoutesNumberIsItsVehicle) {
  const Instance instance = with_two_types({1, 2, 3});
  EXPECT_EQ(rewritten_as("sol", instance, "Route #5: 1\nRoute #4:\nRoute #2: 2 3\nType: a remark"),
            "Route #1: 2 3\nRoute #2:\nRoute #3: 1\nCost 26\n");
  EXPECT_THAT(broken_rules(instance, "Route #6: 1 2 3"), HasSubstr("vehicle 6, but the instance has 5 vehicles"));
  EXPECT_THAT(broken_rules(instance, "Route #0: 1 2 3"), HasSubstr("vehicle 0, but"));
}

TEST(TypedSol, TypeLinesSayWhatNumbersCannot) {
  Instance instance = with_two_types({1, 2, 3});
  const std::string too_many = "Route #1: 1\nRoute #2: 2\nRoute #3: 3\nType #1: 0\nType #2: 0\nType #3: 0\nCost 12\n";
  EXPECT_EQ(rewritten_as("sol", instance, too_many), too_many);
  EXPECT_THAT(broken_rules(instance, too_many), HasSubstr("3 vehicles of type 1"));
  const std::string one = "Route #1: 1 2 3\nType #1: 2\nCost 60\n";
  for (const int vehicles : {10'001, kUnlimitedVehicles}) {
    instance.vehicle_types[0].count = vehicles;
    EXPECT_EQ(rewritten_as("sol", instance, one), one);
  }
  EXPECT_THAT(broken_rules(instance, "Route #1: 1 2 3\nType #1: 3"), HasSubstr("number 3 as a vehicle type"));
  EXPECT_THAT(error_of([&] { broken_rules(instance, one + "Type #2: 0"); }), HasSubstr("f:4: there is no route #2"));
  EXPECT_THAT(error_of([&] { rewritten_as("sol", instance, "Route #1: 1 2 3"); }), HasSubstr("has no vehicle type"));
}

TEST(TypedSol, TheCostMayBeInAnotherUnitButNotWrong) {
  Instance instance = with_two_types({100.0004});  // 2000.008 for vehicle 3, or 2000 with each leg in thousandths
  for (const std::string cost : {"2000.01", "20000", "2000008", "2000000", "20.00"})
    EXPECT_EQ(broken_rules(instance, "Route #3: 1\nCost: " + cost), "") << cost;
  for (const std::string cost : {"2000.02", "20001", "2000004", "20.01", "20", "200"})
    EXPECT_THAT(broken_rules(instance, "Route #3: 1\nCost: " + cost), HasSubstr("the stated cost is " + cost));
  instance.vehicle_types.clear();
  EXPECT_THAT(broken_rules(instance, "Route #1: 1\nCost: 2000"), HasSubstr("the stated cost is 2000"));
}

TEST_F(PublicData, PublishedPlansWithWindowsAndMixedFleetsAreValid) {
  for (const auto& [folder, extension] :
       {std::pair("solomon", ".txt"), {"vrptw", ".vrp"}, {"mdvrptw", ".vrp"}, {"sdvrptw", ".vrp"}, {"hfvrp", ".vrp"}}) {
    const std::vector<std::string> names = names_in(folder, ".sol");
    EXPECT_FALSE(names.empty()) << folder;
    for (const std::string& name : names) {
      const Instance instance = read(name + extension);
      const std::string text = read_file(path(name + ".sol"));
      EXPECT_THAT(text, HasSubstr("Cost")) << name;
      EXPECT_EQ(broken_rules(instance, text), "") << name;
      for (const char* format : {"sol", "json"})
        EXPECT_EQ(broken_rules(instance, rewritten_as(format, instance, text)), "") << name;
    }
  }
  const Instance instance = read("sdvrptw/PR01.vrp");
  EXPECT_NEAR(check(instance, parse_solution(instance, read_file(path("sdvrptw/PR01.sol")), "f")).cost(), 1655.42,
              0.005);
}

}  // namespace
}  // namespace covtour::core
