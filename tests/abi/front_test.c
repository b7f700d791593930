/* Fronts. */
#include "support.h"

static covtour_front* front_of(const covtour_instance* instance, double max_radius, int32_t count,
                               const double* radii) {
  covtour_solver* solver = NULL;
  covtour_front* front = NULL;
  OK(covtour_solver_create(&solver));
  OK(covtour_solve_front(solver, instance, max_radius, count, radii, &front));
  covtour_solver_destroy(solver);
  return front;
}

static void a_front_outlives_its_instance_and_its_solutions_outlive_it(void** state) {
  (void)state;
  covtour_instance* instance = three_customers();
  const double radii[] = {19, 0, 5};
  covtour_front* front = front_of(instance, 19, 3, radii);
  covtour_instance_destroy(instance);
  int32_t points = 0;
  int32_t misses = 1;
  int32_t status = 0;
  double radius = 0;
  double bound = 0;
  covtour_solution* solution = NULL;
  OK(covtour_front_get_counts(front, &points, &misses));
  assert_true(points == 2 && misses == 0);
  FAILS(covtour_front_get_point(front, 2, NULL, NULL, NULL, NULL), COVTOUR_ERROR_ARGUMENT, "no point with index 2");
  OK(covtour_front_get_point(front, 1, &radius, &status, &bound, &solution));
  covtour_front_destroy(front);
  /* The farthest customer walks to 12, and the others to 10. */
  assert_true(radius == 18 && status == COVTOUR_STATUS_OPTIMAL && bound == 44);
  assert_true(figure_of(solution, COVTOUR_FIGURE_COST) == 44 && figure_of(solution, COVTOUR_FIGURE_LONGEST_WALK) == 18);
  covtour_solution_destroy(solution);
}

static void a_radius_without_a_plan_is_a_miss(void** state) {
  (void)state;
  covtour_instance* instance = three_customers();
  const double radii[] = {2, 20};
  OK(covtour_instance_set_parameter(instance, COVTOUR_MAX_DISTANCE, 30));
  covtour_front* front = front_of(instance, 20, 2, radii);
  int32_t status = 0;
  double radius = 0;
  const char* reason = NULL;
  char* text = NULL;
  OK(covtour_front_get_miss(front, 0, &radius, &status, &reason));
  assert_true(radius == 2 && status == COVTOUR_STATUS_INFEASIBLE && strstr(reason, "customer 2") != NULL);
  OK(covtour_front_format(front, "text", &text));
  assert_non_null(strstr(text, "No plan exists within 2: "));
  covtour_text_destroy(text);
  FAILS(covtour_front_format(front, "sol", &text), COVTOUR_ERROR_ARGUMENT, "text, json, csv and svg");
  covtour_front_destroy(front);
  covtour_instance_destroy(instance);
}

static void bad_radii_are_refused_and_a_cancel_ends_one_front(void** state) {
  (void)state;
  covtour_instance* instance = three_customers();
  covtour_solver* solver = NULL;
  covtour_front* front = NULL;
  const double radius = NAN;
  OK(covtour_solver_create(&solver));
  FAILS(covtour_solve_front(solver, instance, -2, 0, NULL, &front), COVTOUR_ERROR_ARGUMENT, "largest radius is -2");
  FAILS(covtour_solve_front(solver, instance, 5, -1, &radius, &front), COVTOUR_ERROR_ARGUMENT, "not -1");
  FAILS(covtour_solve_front(solver, instance, 5, 1, &radius, &front), COVTOUR_ERROR_ARGUMENT, "is nan");
  OK(covtour_solver_cancel(solver));
  for (int round = 0; round < 2; ++round) {
    int32_t stop_reason = 0;
    OK(covtour_solve_front(solver, instance, COVTOUR_NONE, 0, NULL, &front));
    OK(covtour_front_get_stop_reason(front, &stop_reason));
    assert_int_equal(stop_reason, round == 0 ? COVTOUR_STOP_CANCELLED : COVTOUR_STOP_FINISHED);
    covtour_front_destroy(front);
  }
  covtour_solver_destroy(solver);
  covtour_instance_destroy(instance);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_front_outlives_its_instance_and_its_solutions_outlive_it),
                                     cmocka_unit_test(a_radius_without_a_plan_is_a_miss),
                                     cmocka_unit_test(bad_radii_are_refused_and_a_cancel_ends_one_front)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
