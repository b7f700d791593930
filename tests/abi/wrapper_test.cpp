#include <gmock/gmock.h>

#include <atomic>
#include <covtour/covtour.hpp>

namespace {

covtour::Instance one_stop_for_two() {
  covtour::Instance instance;
  instance.set_coordinates({0, 3, 6}, {0, 4, 8});
  instance.add_depots({0});
  instance.add_sites({1, 2});
  instance.add_customers({}, {1, 1});
  instance.set_cover(0, {{0}});
  instance.set_cover(1, {{0, 1}, {2.5, 0}});
  instance.set_ids(COVTOUR_PART_CUSTOMER, {"near", "far"});
  return instance;
}

TEST(Wrapper, BuildsSolvesAndReadsBack) {
  const covtour::Instance instance = one_stop_for_two();
  const covtour::Solution solution = covtour::Solver().set("threads", 1).set("method", "auto").solve(instance);
  EXPECT_EQ(solution.cost(), 10 + 2.5);
  EXPECT_THAT(solution.route(0).stops.at(0).serves, testing::ElementsAre(0, 1));
  EXPECT_THAT(instance.cover(1).costs, testing::ElementsAre(2.5, 0));
  EXPECT_THAT(solution.format("text"), testing::HasSubstr("serves near, far"));
  EXPECT_TRUE(covtour::Solution::parse(instance, solution.format("json")).check().empty());
  covtour::Solution own(instance);
  own.add_route({0, {{0, {0}}}});
  EXPECT_EQ(own.check().at(0).message, "customer far is not served");
}

TEST(Wrapper, ElementsAddedToAFilesInstanceGetFreeIds) {
  covtour::Instance instance = covtour::Instance::read(COVTOUR_TEST_DATA "/two_depots.vrp");
  instance.add_customers({2}, {1});
  instance.set_cover(3, {{0}});
  EXPECT_EQ(instance.id(COVTOUR_PART_CUSTOMER, 3), "6");
  EXPECT_EQ(instance.coordinates(2), std::pair(3.0, 4.0));
  covtour::Solver solver;
  solver.cancel();
  solver.clear_cancel();
  EXPECT_EQ(solver.solve(instance).stop_reason(), COVTOUR_STOP_FINISHED);
}

TEST(Wrapper, HoldsTimesTypesAndLoads) {
  using testing::ElementsAre;
  covtour::Instance built = one_stop_for_two();
  built.set_times(3, {0, 7, 9, 8, 0, 9, 9, 9, 0});
  built.set_loads(COVTOUR_CUSTOMER_DEMAND, 2, {1, 2, 3, 4});
  EXPECT_THROW(built.set_loads(COVTOUR_CUSTOMER_DEMAND, 2, {1, 2, 3}), covtour::Error);
  built.set_vehicle_types({0, 0});
  built.set_type_parameter(1, COVTOUR_SHIFT_START, 100);
  built.set_type_sites(0, {1});
  built.set_type_sites(1, {1});
  built.clear_type_sites(1);
  const covtour::Instance instance = covtour::Instance::parse(built.format("json"), {"time_unit=minutes"});
  EXPECT_EQ(instance.parameter(COVTOUR_TIME_UNIT), 60);
  EXPECT_EQ(instance.times().at(3), 8);
  EXPECT_THAT(instance.loads(COVTOUR_CUSTOMER_DEMAND, 1), ElementsAre(3, 4));
  EXPECT_EQ(instance.type_parameter(1, COVTOUR_SHIFT_START), 100);
  EXPECT_THAT(instance.type_sites(0), testing::Optional(ElementsAre(1)));
  EXPECT_EQ(instance.type_sites(1), std::nullopt);
  covtour::Solution own(instance);
  own.add_route({0, {{0, {0, 1}}}});
  own.set_route_type(0, 1);
  EXPECT_EQ(own.route_type(0), 1);
  EXPECT_THAT(own.route_loads(0), ElementsAre(4, 6));
  EXPECT_THAT(own.timetable(0).starts, ElementsAre(107));
}

TEST(Wrapper, ErrorsAndACallbacksExceptionAreThrown) {
  covtour::Solver solver;
  EXPECT_THROW(solver.set("colour", 1), covtour::Error);
  solver.on(COVTOUR_EVENT_PROGRESS, [](const covtour::Event& /*event*/) -> bool { throw std::domain_error("mine"); });
  EXPECT_THROW(solver.solve(one_stop_for_two()), std::domain_error);
  EXPECT_TRUE(solver.on(COVTOUR_EVENT_PROGRESS, {}).solve(one_stop_for_two()).has_plan());
}

TEST(Wrapper, GivesAFront) {
  covtour::Instance instance =
      covtour::Instance::parse("id,type,x,y,demand\nd,depot,0,0\na,customer,3,0,1\nb,remote,5,0,1\n");
  const covtour::Front front = covtour::Solver().solve_front(instance, {4, 0, {1, 4}});
  EXPECT_EQ(front.misses().at(0).radius, 1);
  EXPECT_EQ(front.points().at(0).radius, 2);
  EXPECT_EQ(front.points().at(0).solution.cost(), 6);
  EXPECT_EQ(front.stop_reason(), COVTOUR_STOP_FINISHED);
  EXPECT_THROW(covtour::Solver().solve_front(instance, {4, 2, {1}}), covtour::Error);
}

TEST(Wrapper, AnExceptionInTheRuleReachesTheCallerFromAnyThread) {
  covtour::Instance instance = covtour::Instance::generate_mdctvrp(80, 1, 150, 0.25, 1);
  covtour::Solver solver;
  const covtour::Solution plain = solver.set("threads", 2).set("iteration_limit", 100).solve(instance);
  const auto calls_left = std::make_shared<std::atomic<int>>(0);
  instance.set_host_rule(
      [calls_left](const covtour::RouteView& /*route*/) {
        if (--*calls_left == 0) throw std::domain_error("no such road");
        return covtour::Verdict{};
      },
      COVTOUR_HOST_THREAD_SAFE);
  solver.set("iteration_limit", 1'000'000'000);
  for (const int calls : {1, 100, 200, 300, 400, 500}) {
    *calls_left = calls;
    EXPECT_THROW(solver.solve(instance), std::domain_error);
  }
  *calls_left = 1;
  EXPECT_THROW(plain.transfer(instance).check(), std::domain_error);
  instance.set_host_rule([](const covtour::RouteView& /*route*/) { return covtour::Verdict{-1}; });
  EXPECT_EQ(calls_left.use_count(), 1);
  EXPECT_THROW(solver.solve(instance), covtour::Error);
}

}  // namespace
