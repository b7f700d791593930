#include "model/checker.hpp"

#include "model/load_scale.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class CheckerTest : public testing::Test {
 protected:
  CheckerTest() {
    instance.customers[2].cover.push_back({1, 2.5});
    solution.routes = {{0, {{0, {0}}, {1, {1, 2}}}}};
  }

  std::vector<std::string> messages() const {
    std::vector<std::string> found;
    for (const Violation& violation : check(instance, solution).violations) found.push_back(violation.message);
    return found;
  }

  Instance instance = on_a_line({10, 20, 30});
  Solution solution;
};

TEST_F(CheckerTest, AddsUpEveryKindOfCostAndTime) {
  instance.sites[1].stop_cost = 3;
  instance.sites[1].stop_time = 4;
  instance.customers[0].service_time = 5;
  instance.fleet = {kInfinity, 100, 2, 29};
  instance.cover_cost_factor = 0.5;
  const CheckReport report = check(instance, solution);
  EXPECT_TRUE(report.violations.empty());
  EXPECT_EQ(report.cost(), 40 + (2.5 + 0.5 * 10) + 3 + 100);
  EXPECT_EQ(report.routes[0].duration, 40.0 / 2 + 4 + 5);
  EXPECT_EQ(report.routes[0].load, 3);
}

TEST_F(CheckerTest, NamesEveryBrokenLimit) {
  instance.fleet = {2, 0, 1, 39};
  instance.depots[0].vehicles = 0;
  instance.depots[0].capacity = 2.5;
  instance.sites[2].required = true;
  solution.stated_cost = {40, 0.5};
  EXPECT_THAT(
      messages(),
      ElementsAre("route 1 carries 3, more than the vehicle capacity of 2",
                  "route 1 lasts 40, longer than the limit of 39", "site 3 must be visited, but is not",
                  "depot 0 sends out 1 vehicles, but has only 0", "depot 0 supplies 3, more than its capacity of 2.5",
                  "the stated cost is 40, but the routes cost 42.5"));
}

TEST_F(CheckerTest, NamesEveryBrokenRuleOfService) {
  solution.routes = {{0, {{0, {1}}, {1, {1}}}}, {0, {{1, {}}}}, {0, {}}};
  EXPECT_THAT(messages(), ElementsAre("customer 2 is served at site 1, which is not in its cover",
                                      "customer 2 is served twice, at site 1 and at site 2",
                                      "site 2 is visited twice, by route 1 and by route 2",
                                      "the stop of route 2 at site 2 serves nobody", "route 3 has no stop",
                                      "customer 1 is not served", "customer 3 is not served"));
}

TEST_F(CheckerTest, AVisitedHomeMustServeItsCustomer) {
  instance.customers[2].home = 2;
  EXPECT_THAT(messages(), ElementsAre());
  instance.sites[2].required = true;
  solution.routes[0].stops.push_back({2, {}});
  EXPECT_THAT(messages(), ElementsAre("customer 3 is served at site 2, although its home, site 3, is visited"));
}

TEST_F(CheckerTest, NamesAMissingRoad) {
  std::vector<double> matrix(16, 1);
  matrix[2 * 4 + 0] = kInfinity;
  instance.distances.set_matrix(4, matrix);
  EXPECT_THAT(messages(), ElementsAre("route 1 drives from site 2 to depot 0, where there is no road"));
}

TEST_F(CheckerTest, DecimalDemandsAddUpExactly) {
  instance.customers[0].demand = 0.1;
  instance.customers[1].demand = 0.2;
  instance.customers[2].demand = 0;
  instance.fleet.capacity = 0.3;
  EXPECT_THAT(messages(), ElementsAre());
  instance.customers[2].demand = 1e-13;
  EXPECT_THAT(messages(), ElementsAre(HasSubstr("more than the vehicle capacity")));
}

TEST(LoadScale, RoundsCapacitiesDownAndTakesAnySize) {
  Instance instance = on_a_line({1, 2});
  instance.customers[0].demand = 0.25;
  const LoadScale scale(instance);
  EXPECT_EQ(scale.demand(0.25), 25);
  EXPECT_EQ(scale.capacity(1.249), 124);
  EXPECT_EQ(scale.capacity(1e300), kUnlimitedLoad);
  EXPECT_EQ(scale.to_double(30), 0.3);
}

TEST(Validate, NamesWhatDoesNotFit) {
  const auto error_after = [](const auto& change) {
    Instance instance = on_a_line({1, 2});
    change(instance);
    return error_of([&] { validate(instance); });
  };
  EXPECT_EQ(error_after([](Instance& it) { it.sites[1].id = "1"; }), "two sites have the id 1");
  EXPECT_EQ(error_after([](Instance& it) { it.customers[0].home = 1; }),
            "the home of customer 1, site 2, is not in its cover");
  EXPECT_EQ(error_after([](Instance& it) {
              it.customers[0].cover.push_back({0, 1});
            }),
            "the cover of customer 1 names site 1 twice");
  EXPECT_THAT(error_after([](Instance& it) { it.depots[0].location = 3; }), HasSubstr("only 3 locations"));
  EXPECT_THAT(error_after([](Instance& it) { it.customers[0].demand = it.customers[1].demand = 9e17; }),
              HasSubstr("overflows at customer 2"));
}

}  // namespace
}  // namespace covtour::core
