// Wrong calls get a code and a message, and the handles go on working.
#include <cmath>

#include "guest/every_method.hpp"

namespace covtour {
namespace {

void expect_refusal(covtour_error code, covtour_error wanted, const char* words) {
  EXPECT_EQ(code, wanted) << words;
  EXPECT_THAT(covtour_last_error(), testing::HasSubstr(words));
}

TEST(Guest, AMessageIsUtf8WhateverItQuotes) {
  covtour_instance* instance = nullptr;
  expect_refusal(covtour_instance_read("K\xF6ln/Müller\xC3", &instance), COVTOUR_ERROR_FILE, "K?ln/Müller?");
  char* text = nullptr;
  expect_refusal(covtour_instance_format(Instance::generate_mdctvrp(3, 1, 40, 0.5, 1).handle(), "\xFF", &text),
                 COVTOUR_ERROR_ARGUMENT, "no instance format \"?\"");
}

TEST_P(EveryMethod, BadArgumentsLeaveTheHandlesUsable) {
  Instance instance = town(6);
  Solver own = solver();
  Solution solution = own.solve(instance);
  const std::string before = answer_of(solution);
  covtour_solution* made = nullptr;
  const double not_a_number = NAN;
  const std::int32_t far = 99;
  const std::int32_t one = 1;
  std::int32_t result = 0;
  const auto refused = [](covtour_error code, const char* words) {
    expect_refusal(code, COVTOUR_ERROR_ARGUMENT, words);
  };
  refused(covtour_solve(nullptr, instance.handle(), &made), "`solver` is a null pointer");
  refused(covtour_solve(own.handle(), nullptr, &made), "`instance` is a null pointer");
  refused(covtour_solve(own.handle(), instance.handle(), nullptr), "`solution` is a null pointer");
  refused(covtour_instance_set_reals(instance.handle(), COVTOUR_CUSTOMER_DEMAND, 0, 1, &not_a_number), "nan");
  refused(covtour_instance_set_parameter(instance.handle(), COVTOUR_VEHICLE_CAPACITY, NAN), "nan");
  refused(
      covtour_instance_set_coordinates(instance.handle(), 1, &not_a_number, &not_a_number, COVTOUR_METRIC_EUCLIDEAN),
      "nan");
  refused(covtour_instance_cover_by_radius(instance.handle(), NAN), "nan");
  refused(covtour_instance_set_covers(instance.handle(), 0, 1, &one, &far, nullptr), "site index 99");
  refused(covtour_instance_set_integers(instance.handle(), COVTOUR_SITE_LOCATION, -1, 1, &one), "from index -1");
  refused(covtour_solution_get_route(solution.handle(), 99, nullptr, 0, nullptr, &result), "no route with index 99");
  refused(covtour_solution_add_route(solution.handle(), 0, 1, &far, nullptr, nullptr), "no site with index 99");
  expect_refusal(covtour_solver_set_real(own.handle(), "time_limit", NAN), COVTOUR_ERROR_OPTION, "nan");
  EXPECT_EQ(made, nullptr);
  EXPECT_EQ(answer_of(solution), before);
  EXPECT_EQ(answer_of(own.solve(instance)), before);
}

TEST_P(EveryMethod, CallsInTheWrongOrderLeaveTheHandlesUsable) {
  Instance instance;
  Solver own = solver();
  covtour_solution* made = nullptr;
  instance.add_depots({0});
  instance.add_sites({1});
  instance.add_customers({1}, {1});
  expect_refusal(covtour_instance_cover_by_radius(instance.handle(), 1), COVTOUR_ERROR_STATE, "set the coordinates");
  expect_refusal(covtour_solve(own.handle(), instance.handle(), &made), COVTOUR_ERROR_INSTANCE, "has no distances");
  instance.set_coordinates({0, 3}, {0, 4});
  instance.cover_by_radius(1);
  int calls = 0;
  own.on(COVTOUR_EVENT_PROGRESS, [&](const Event& /*event*/) {
    expect_refusal(covtour_solve(own.handle(), instance.handle(), &made), COVTOUR_ERROR_STATE, "solving already");
    expect_refusal(covtour_solver_set_integer(own.handle(), "seed", 2), COVTOUR_ERROR_STATE, "while it is solving");
    expect_refusal(covtour_solver_set_warm_start(own.handle(), nullptr), COVTOUR_ERROR_STATE, "while it is solving");
    ++calls;
    return false;
  });
  EXPECT_EQ(own.solve(instance).cost(), 2 * 5);
  EXPECT_GT(calls, 0);
}

TEST(Guest, CoordinatesAndAMatrixCanGrowTogether) {
  Instance instance;
  instance.set_coordinates({0, 3}, {0, 4});
  const Reals four{0, 1, 1, 0};
  expect_refusal(covtour_instance_set_matrix(instance.handle(), 4, four.data()), COVTOUR_ERROR_ARGUMENT,
                 "does not fit");
  instance.set_matrix(2, four);
  instance.set_matrix(0, {});
  EXPECT_EQ(instance.distance(0, 1), 5);
  instance.set_coordinates({0, 3, 6}, {0, 4, 8});
  instance.set_matrix(3, Reals(9, 2));
  instance.set_coordinates({}, {});
  EXPECT_EQ(instance.matrix(), Reals({0, 2, 2, 2, 0, 2, 2, 2, 0}));
}

TEST(Guest, ANewIdIsFreeWhateverTheOrderOfTheOthers) {
  Instance instance = Instance::parse("id,type,x,y,demand\nd,depot,0,0\n2,remote,1,1,1\n1,remote,1,1,1");
  instance.add_customers({}, {1});
  EXPECT_EQ(instance.id(COVTOUR_PART_CUSTOMER, 2), "3");
  EXPECT_EQ(Solver().solve(instance).transfer(instance).cost(), INFINITY);
}

TEST_P(EveryMethod, AStaleWarmStartIsRepaired) {
  Instance instance = town(6);
  const Solution yesterday = solver().solve(instance);
  instance.set_reals(COVTOUR_CUSTOMER_DEMAND, Reals(6, 3.7));
  instance.add_customers({1}, {0.1});
  instance.cover_by_nearest(2);
  ASSERT_THAT(yesterday.transfer(instance).check(), testing::SizeIs(testing::Ge(2)));
  const Solution today = solver(3000).set_warm_start(yesterday).solve(instance);
  EXPECT_TRUE(today.has_plan());
  EXPECT_THAT(today.check(), testing::IsEmpty());
}

}  // namespace
}  // namespace covtour
