/* Shared sites, sites' capacities, opening costs and prizes. */
#include "support.h"

static void a_prize_lets_a_customer_go_and_the_solution_says_why(void** state) {
  (void)state;
  covtour_instance* instance = three_customers();
  const double demand = 1000;
  OK(covtour_instance_set_reals(instance, COVTOUR_CUSTOMER_DEMAND, 1, 1, &demand));
  OK(covtour_instance_set_parameter(instance, COVTOUR_PRIZE, 500));
  assert_int_equal(covtour_instance_set_parameter(instance, COVTOUR_PRIZE, NAN), COVTOUR_ERROR_ARGUMENT);
  covtour_solver* solver = NULL;
  covtour_solution* solution = NULL;
  OK(covtour_solver_create(&solver));
  OK(covtour_solve(solver, instance, &solution));
  int32_t customer = 0;
  int32_t reason = 0;
  int32_t count = 0;
  assert_int_equal(covtour_solution_get_unserved(solution, 0, &customer, NULL, &count), COVTOUR_ERROR_ARGUMENT);
  OK(covtour_solution_get_unserved(solution, 1, &customer, &reason, &count));
  assert_true(count == 1 && customer == 1 && reason == COVTOUR_UNSERVED_TOO_LARGE);
  double lost = 0;
  double walks[3];
  OK(covtour_solution_get_figure(solution, COVTOUR_FIGURE_LOST_PRIZES, &lost));
  OK(covtour_solution_get_walks(solution, 0, 3, walks));
  assert_true(lost == 500 && isinf(walks[1]));
  assert_int_equal(covtour_solution_get_walks(solution, 1, 3, walks), COVTOUR_ERROR_ARGUMENT);
  covtour_solution_destroy(solution);
  covtour_solver_destroy(solver);
  covtour_instance_destroy(instance);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_prize_lets_a_customer_go_and_the_solution_says_why)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
