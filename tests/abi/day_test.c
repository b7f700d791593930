/* Windows, travel times, vehicle types and loads of several dimensions. */
#include "support.h"

/* Two types at the depot of three_customers: the first has the fleet's capacity, and the second its own. */
static covtour_instance* two_types(void) {
  covtour_instance* instance = three_customers();
  const int32_t depots[] = {0, 0};
  const char* const ids[] = {"bike", "van"};
  const double demands[] = {4, 1, 4, 0, 4, 2};
  const double capacities[] = {8, 1, 12, INFINITY};
  OK(covtour_instance_set_vehicle_types(instance, 2, depots));
  OK(covtour_instance_set_ids(instance, COVTOUR_PART_VEHICLE_TYPE, 0, 2, ids));
  OK(covtour_instance_set_loads(instance, COVTOUR_CUSTOMER_DEMAND, 0, 3, 2, demands));
  OK(covtour_instance_set_loads(instance, COVTOUR_VEHICLE_CAPACITY, 0, 1, 2, capacities));
  OK(covtour_instance_set_loads(instance, COVTOUR_TYPE_CAPACITY, 1, 1, 2, capacities + 2));
  OK(covtour_instance_set_type_parameter(instance, 1, COVTOUR_TIME_COST, 2));
  return instance;
}

static void loads_read_back_only_in_their_own_dimensions(void** state) {
  (void)state;
  covtour_instance* instance = two_types();
  double values[6] = {0};
  int32_t count = 0;
  OK(covtour_instance_get_count(instance, COVTOUR_PART_DIMENSION, &count));
  assert_int_equal(count, 2);
  OK(covtour_instance_get_loads(instance, COVTOUR_TYPE_CAPACITY, 0, 2, 2, values));
  assert_true(values[0] == COVTOUR_NONE && values[1] == COVTOUR_NONE && values[2] == 12 && isinf(values[3]));
  FAILS(covtour_instance_get_loads(instance, COVTOUR_TYPE_CAPACITY, 0, 2, 3, values), COVTOUR_ERROR_ARGUMENT,
        "capacity of vehicle type van has 2 dimensions, not 3");
  assert_true(values[2] == 12);
  OK(covtour_instance_get_loads(instance, COVTOUR_DEPOT_CAPACITY, 0, 1, 5, values));
  assert_true(isinf(values[4]));
  const double bad[] = {1, 1, 1, -1};
  FAILS(covtour_instance_set_loads(instance, COVTOUR_TYPE_CAPACITY, 0, 2, 2, bad), COVTOUR_ERROR_ARGUMENT, "van is -1");
  OK(covtour_instance_get_reals(instance, COVTOUR_TYPE_CAPACITY, 0, 2, values));
  assert_true(values[0] == COVTOUR_NONE && values[1] == 12);
  const double none[] = {COVTOUR_NONE, COVTOUR_NONE};
  OK(covtour_instance_set_loads(instance, COVTOUR_TYPE_CAPACITY, 1, 1, 2, none));
  OK(covtour_instance_get_type_parameter(instance, 1, COVTOUR_VEHICLE_CAPACITY, values));
  assert_true(values[0] == COVTOUR_NONE);
  covtour_instance_destroy(instance);
}

static void a_types_own_values_can_be_taken_back(void** state) {
  (void)state;
  covtour_instance* instance = two_types();
  double value = 0;
  int32_t count = 0;
  FAILS(covtour_instance_set_type_parameter(instance, 1, COVTOUR_TIME_COST, INFINITY), COVTOUR_ERROR_ARGUMENT,
        "time cost of vehicle type van is inf");
  FAILS(covtour_instance_set_type_parameter(instance, 1, COVTOUR_TIME_UNIT, 60), COVTOUR_ERROR_ARGUMENT,
        "no parameter of a vehicle type");
  FAILS(covtour_instance_set_parameter(instance, COVTOUR_TIME_UNIT, 30), COVTOUR_ERROR_ARGUMENT, "1, 60 or 3600");
  OK(covtour_instance_get_type_parameter(instance, 1, COVTOUR_TIME_COST, &value));
  assert_true(value == 2);
  OK(covtour_instance_set_type_parameter(instance, 1, COVTOUR_TIME_COST, COVTOUR_NONE));
  OK(covtour_instance_get_type_parameter(instance, 1, COVTOUR_TIME_COST, &value));
  assert_true(value == COVTOUR_NONE);
  OK(covtour_instance_set_type_sites(instance, 0, 0, NULL));
  OK(covtour_instance_get_type_sites(instance, 0, 0, NULL, &count));
  assert_int_equal(count, 0);
  OK(covtour_instance_set_type_sites(instance, 0, COVTOUR_NONE, NULL));
  OK(covtour_instance_get_type_sites(instance, 0, 0, NULL, &count));
  assert_int_equal(count, COVTOUR_NONE);
  OK(covtour_instance_get_integers(instance, COVTOUR_TYPE_COUNT, 1, 1, &count));
  assert_int_equal(count, COVTOUR_NONE);
  covtour_instance_destroy(instance);
}

static void a_route_is_judged_by_its_type_and_has_a_timetable(void** state) {
  (void)state;
  covtour_instance* instance = two_types();
  const double opens = 100;
  OK(covtour_instance_set_reals(instance, COVTOUR_SITE_OPENS, 2, 1, &opens));
  const int32_t sites[] = {0, 2};
  const int32_t served[] = {2, 1};
  const int32_t customers[] = {0, 1, 2};
  covtour_solution* solution = NULL;
  int32_t number = 0;
  double values[2] = {0};
  OK(covtour_solution_create(instance, &solution));
  OK(covtour_solution_add_route(solution, 0, 2, sites, served, customers));
  OK(covtour_solution_get_route_type(solution, 0, &number));
  assert_int_equal(number, COVTOUR_NONE);
  OK(covtour_solution_get_violation(solution, 0, &number, NULL));
  assert_int_equal(number, COVTOUR_RULE_VEHICLE_TYPE);
  FAILS(covtour_solution_set_route_type(solution, 0, 2), COVTOUR_ERROR_ARGUMENT, "no vehicle type with index 2");
  OK(covtour_solution_set_route_type(solution, 0, 1));
  OK(covtour_solution_check(solution, &number));
  assert_true(number == 0 && figure_of(solution, COVTOUR_FIGURE_TIME_COST) == 2 * 60);
  FAILS(covtour_solution_get_timetable(solution, 0, 1, NULL, values, NULL), COVTOUR_ERROR_ARGUMENT, "2 are needed");
  OK(covtour_solution_get_timetable(solution, 0, 2, NULL, values, NULL));
  assert_true(values[0] == 80 && values[1] == 100);
  FAILS(covtour_solution_get_route_loads(solution, 0, 1, values), COVTOUR_ERROR_ARGUMENT, "2 are needed");
  OK(covtour_solution_get_route_loads(solution, 0, 2, values));
  assert_true(values[0] == 12 && values[1] == 3);
  covtour_solution_destroy(solution);
  covtour_instance_destroy(instance);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(loads_read_back_only_in_their_own_dimensions),
      cmocka_unit_test(a_types_own_values_can_be_taken_back),
      cmocka_unit_test(a_route_is_judged_by_its_type_and_has_a_timetable),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
