#include "support.h"

static void a_solution_outlives_its_instance_and_reads_back(void** state) {
  (void)state;
  covtour_instance* instance = three_customers();
  const int32_t far_site = 2;
  const int32_t one = 1;
  OK(covtour_instance_set_covers(instance, 2, 1, &one, &far_site, NULL));
  const double heavy = 8;
  OK(covtour_instance_set_reals(instance, COVTOUR_CUSTOMER_DEMAND, 2, 1, &heavy));
  covtour_solution* solution = solved(instance);
  OK(covtour_instance_set_parameter(instance, COVTOUR_VEHICLE_COST, 1000));
  covtour_instance_destroy(instance);

  int32_t routes[3];
  int32_t sites[3];
  int32_t count = 0;
  int32_t depot = -1;
  double load = 0;
  assert_true(figure_of(solution, COVTOUR_FIGURE_COST) == 80);
  OK(covtour_solution_get_route_count(solution, &count));
  assert_int_equal(count, 2);
  OK(covtour_solution_get_assignments(solution, 0, 3, routes, sites));
  assert_true(sites[0] == 0 && sites[1] == 0 && sites[2] == 2 && routes[0] != routes[2]);
  OK(covtour_solution_get_route(solution, routes[0], &depot, 3, sites, &count));
  assert_true(depot == 0 && count == 1 && sites[0] == 0);
  OK(covtour_solution_get_route_figure(solution, routes[0], COVTOUR_ROUTE_LOAD, &load));
  assert_true(load == 8);
  FAILS(covtour_solution_get_served(solution, routes[0], 0, 1, sites, &count), COVTOUR_ERROR_ARGUMENT, "2 are needed");
  FAILS(covtour_solution_get_route(solution, 2, NULL, 0, NULL, &count), COVTOUR_ERROR_ARGUMENT,
        "no route with index 2");
  covtour_solution_destroy(solution);
}

static void a_matrix_is_read_by_rows(void** state) {
  (void)state;
  covtour_instance* instance = three_customers();
  const double ring[] = {0, 1, 9, 9, 9, 0, 1, 9, 9, 9, 0, 1, 1, INFINITY, 9, 0};
  OK(covtour_instance_set_matrix(instance, 4, ring));
  OK(covtour_instance_cover_by_nearest(instance, 1));
  OK(covtour_instance_set_parameter(instance, COVTOUR_VEHICLE_CAPACITY, INFINITY));
  covtour_solution* solution = solved(instance);
  int32_t sites[3];
  int32_t count = 0;
  OK(covtour_solution_get_route(solution, 0, NULL, 3, sites, &count));
  assert_true(count == 3 && sites[0] == 0 && sites[2] == 2 && figure_of(solution, COVTOUR_FIGURE_COST) == 4);
  covtour_solution_destroy(solution);
  covtour_instance_destroy(instance);
}

static void bad_values_are_named_and_change_nothing(void** state) {
  (void)state;
  covtour_instance* instance = three_customers();
  const double demands[] = {1, NAN, 1};
  const int32_t homes[] = {0, 7};
  const char* const ids[] = {"a", "\xFF"};
  double values[3];
  int32_t value = 0;
  FAILS(covtour_instance_set_reals(instance, COVTOUR_CUSTOMER_DEMAND, 0, 3, demands), COVTOUR_ERROR_ARGUMENT,
        "demand of customer 1 is nan");
  FAILS(covtour_instance_add_customers(instance, 3, NULL, demands), COVTOUR_ERROR_ARGUMENT, "demand of customer 4");
  FAILS(covtour_instance_set_reals(instance, COVTOUR_CUSTOMER_DEMAND, 1, 3, demands), COVTOUR_ERROR_ARGUMENT,
        "out of range");
  FAILS(covtour_instance_set_reals(instance, COVTOUR_CUSTOMER_HOME, 0, 1, demands), COVTOUR_ERROR_ARGUMENT,
        "no real field");
  FAILS(covtour_instance_set_integers(instance, COVTOUR_CUSTOMER_HOME, 0, 2, homes), COVTOUR_ERROR_ARGUMENT,
        "home of customer 1 is 7");
  FAILS(covtour_instance_set_ids(instance, COVTOUR_PART_SITE, 0, 2, ids), COVTOUR_ERROR_ARGUMENT, "not UTF-8");
  FAILS(covtour_instance_set_parameter(instance, COVTOUR_VEHICLE_SPEED, 0), COVTOUR_ERROR_ARGUMENT, "speed is 0");
  FAILS(covtour_instance_cover_by_radius(instance, -1), COVTOUR_ERROR_ARGUMENT, "radius is -1");
  FAILS(covtour_instance_add_sites(instance, -1, homes), COVTOUR_ERROR_ARGUMENT, "negative");
  FAILS(covtour_instance_add_sites(instance, 1, NULL), COVTOUR_ERROR_ARGUMENT, "`locations` is a null pointer");
  FAILS(covtour_instance_set_rounding(NULL, COVTOUR_ROUNDING_NONE), COVTOUR_ERROR_ARGUMENT,
        "`instance` is a null pointer");
  OK(covtour_instance_get_reals(instance, COVTOUR_CUSTOMER_DEMAND, 0, 3, values));
  assert_true(values[0] == 4 && values[1] == 4);
  OK(covtour_instance_get_integers(instance, COVTOUR_CUSTOMER_HOME, 0, 1, &value));
  assert_int_equal(value, COVTOUR_NONE);
  OK(covtour_instance_get_count(instance, COVTOUR_PART_CUSTOMER, &value));
  assert_int_equal(value, 3);
  covtour_instance_destroy(instance);
}

static void a_failed_read_gives_a_null_handle(void** state) {
  covtour_instance* instance = (covtour_instance*)state;
  FAILS(covtour_instance_read("no/such/file", &instance), COVTOUR_ERROR_FILE, "no/such/file");
  assert_null(instance);
  FAILS(covtour_instance_parse("hello", 5, &instance), COVTOUR_ERROR_FORMAT, "<text>:1:");
}

static void a_callers_solution_is_checked_against_changed_data(void** state) {
  (void)state;
  covtour_instance* instance = three_customers();
  covtour_solution* solution = NULL;
  covtour_solution* moved = NULL;
  const int32_t sites[] = {0, 2};
  const int32_t counts[] = {2, 1};
  const int32_t customers[] = {0, 1, 2};
  int32_t value = 0;
  const char* message = NULL;
  OK(covtour_solution_create(instance, &solution));
  OK(covtour_solution_add_route(solution, 0, 2, sites, counts, customers));
  OK(covtour_solution_get_violation(solution, 0, &value, &message));
  assert_int_equal(value, COVTOUR_RULE_VEHICLE_CAPACITY);
  assert_string_equal(message, "route 1 carries 12, more than the vehicle capacity of 8");
  OK(covtour_solution_get_status(solution, &value));
  assert_int_equal(value, COVTOUR_STATUS_NOT_FOUND);
  OK(covtour_instance_set_parameter(instance, COVTOUR_VEHICLE_CAPACITY, 12));
  OK(covtour_solution_transfer(solution, instance, &moved));
  OK(covtour_solution_check(moved, &value));
  assert_int_equal(value, 0);
  covtour_solution_destroy(moved);
  covtour_solution_destroy(solution);
  covtour_instance_destroy(instance);
}

static void an_infeasible_instance_says_why(void** state) {
  (void)state;
  covtour_instance* instance = three_customers();
  OK(covtour_instance_set_parameter(instance, COVTOUR_MAX_DURATION, 59));
  covtour_solution* solution = solved(instance);
  int32_t status = 0;
  char* json = NULL;
  OK(covtour_solution_get_status(solution, &status));
  assert_int_equal(status, COVTOUR_STATUS_INFEASIBLE);
  assert_true(isinf(figure_of(solution, COVTOUR_FIGURE_COST)));
  OK(covtour_solution_format(solution, "json", &json));
  assert_non_null(strstr(json, "customer 2 cannot be reached in time"));
  assert_non_null(strstr(json, "\"cost\": null"));
  covtour_text_destroy(json);
  covtour_solution_destroy(solution);
  covtour_instance_destroy(instance);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_solution_outlives_its_instance_and_reads_back),
      cmocka_unit_test(a_matrix_is_read_by_rows),
      cmocka_unit_test(bad_values_are_named_and_change_nothing),
      cmocka_unit_test(a_failed_read_gives_a_null_handle),
      cmocka_unit_test(a_callers_solution_is_checked_against_changed_data),
      cmocka_unit_test(an_infeasible_instance_says_why),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
