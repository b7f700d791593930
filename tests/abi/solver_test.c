#include <pthread.h>

#include "support.h"

/* A solver that would run for ever on an instance that it cannot prove, so that only the test can end it. */
typedef struct {
  covtour_instance* instance;
  covtour_solver* solver;
  covtour_solution* solution;
  pthread_t caller;
  pthread_t canceller;
  int calls;
  int calls_on_other_threads;
  double last_cost;
} Fixture;

static int set_up(void** state) {
  enum { kCount = 200 };
  double x[kCount];
  double y[kCount];
  double demands[kCount];
  int32_t locations[kCount];
  for (int at = 0; at < kCount; ++at) {
    x[at] = at * at * 37 % 1009;
    y[at] = at * 91 % 997;
    demands[at] = 1 + at % 7;
    locations[at] = at;
  }
  Fixture* it = test_calloc(1, sizeof *it);
  OK(covtour_instance_create(&it->instance));
  OK(covtour_instance_set_coordinates(it->instance, kCount, x, y, COVTOUR_METRIC_EUCLIDEAN));
  OK(covtour_instance_add_depots(it->instance, 1, locations));
  OK(covtour_instance_add_sites(it->instance, kCount - 1, locations + 1));
  OK(covtour_instance_add_customers(it->instance, kCount - 1, locations + 1, demands));
  OK(covtour_instance_cover_by_nearest(it->instance, 3));
  OK(covtour_instance_set_parameter(it->instance, COVTOUR_VEHICLE_CAPACITY, 30));
  OK(covtour_solver_create(&it->solver));
  OK(covtour_solver_set_real(it->solver, "time_limit", 1e6));
  it->caller = pthread_self();
  it->last_cost = INFINITY;
  *state = it;
  return 0;
}

static int tear_down(void** state) {
  Fixture* it = *state;
  covtour_instance_destroy(it->instance);
  covtour_solver_destroy(it->solver);
  covtour_solution_destroy(it->solution);
  test_free(it);
  return 0;
}

static int32_t stop_reason_of_a_solve(Fixture* it) {
  int32_t value = 0;
  covtour_solution_destroy(it->solution);
  OK(covtour_solve(it->solver, it->instance, &it->solution));
  OK(covtour_solution_get_status(it->solution, &value));
  assert_int_equal(value, COVTOUR_STATUS_FEASIBLE);
  OK(covtour_solution_get_stop_reason(it->solution, &value));
  return value;
}

static void every_listed_option_takes_its_default(void** state) {
  Fixture* it = *state;
  assert_true(covtour_option_count() >= 8);
  for (int32_t index = 0; index < covtour_option_count(); ++index) {
    const char* name = NULL;
    const char* default_value = NULL;
    char* text = NULL;
    OK(covtour_option_describe(index, &name, NULL, &default_value, NULL, NULL));
    OK(covtour_solver_set_option(it->solver, name, default_value));
    OK(covtour_solver_get_option(it->solver, name, &text));
    assert_string_equal(text, default_value);
    covtour_text_destroy(text);
  }
  FAILS(covtour_solver_set_real(it->solver, "timelimit", 1), COVTOUR_ERROR_OPTION, "time_limit");
  FAILS(covtour_solver_set_real(it->solver, "time_limit", NAN), COVTOUR_ERROR_OPTION, "not \"nan\"");
  FAILS(covtour_solver_set_real(it->solver, "threads", 1.5), COVTOUR_ERROR_OPTION, "whole number");
  FAILS(covtour_solver_set_integer(it->solver, "seed", -1), COVTOUR_ERROR_OPTION, "0..");
  FAILS(covtour_solver_set_option(it->solver, "method", "best"), COVTOUR_ERROR_OPTION, "auto");
}

static int32_t stop_at_third_best(const covtour_event* event, void* user) {
  Fixture* it = user;
  covtour_solution* best = NULL;
  covtour_solution* nested = NULL;
  it->calls_on_other_threads += !pthread_equal(pthread_self(), it->caller);
  OK(covtour_event_get_solution(event, &best));
  assert_true(figure_of(best, COVTOUR_FIGURE_COST) < it->last_cost);
  it->last_cost = figure_of(best, COVTOUR_FIGURE_COST);
  covtour_solution_destroy(best);
  FAILS(covtour_solver_set_integer(it->solver, "seed", 2), COVTOUR_ERROR_STATE, "while it is solving");
  FAILS(covtour_solve(it->solver, it->instance, &nested), COVTOUR_ERROR_STATE, "solving already");
  return ++it->calls >= 3;
}

static void callbacks_see_better_plans_on_the_calling_thread_and_can_stop(void** state) {
  Fixture* it = *state;
  OK(covtour_solver_set_callback(it->solver, COVTOUR_EVENT_NEW_BEST, stop_at_third_best, it));
  assert_int_equal(stop_reason_of_a_solve(it), COVTOUR_STOP_CALLBACK);
  assert_int_equal(it->calls_on_other_threads, 0);
  assert_true(figure_of(it->solution, COVTOUR_FIGURE_COST) <= it->last_cost);
}

static void* cancel(void* solver) {
  covtour_solver_cancel(solver);
  return NULL;
}

static int32_t start_canceller(const covtour_event* event, void* user) {
  Fixture* it = user;
  const char* line = NULL;
  OK(covtour_event_get_message(event, &line));
  assert_true(strlen(line) > 0);
  if (it->calls++ == 0) pthread_create(&it->canceller, NULL, cancel, it->solver);
  return 0;
}

static void another_thread_can_cancel(void** state) {
  Fixture* it = *state;
  OK(covtour_solver_set_callback(it->solver, COVTOUR_EVENT_LOG, start_canceller, it));
  assert_int_equal(stop_reason_of_a_solve(it), COVTOUR_STOP_CANCELLED);
  pthread_join(it->canceller, NULL);
}

static void an_early_cancel_ends_one_solve_and_keeps_the_warm_start(void** state) {
  Fixture* it = *state;
  OK(covtour_solver_set_integer(it->solver, "iteration_limit", 5000));
  assert_int_equal(stop_reason_of_a_solve(it), COVTOUR_STOP_ITERATION_LIMIT);
  const double cost = figure_of(it->solution, COVTOUR_FIGURE_COST);
  OK(covtour_solver_set_warm_start(it->solver, it->solution));
  OK(covtour_solver_cancel(it->solver));
  assert_int_equal(stop_reason_of_a_solve(it), COVTOUR_STOP_CANCELLED);
  assert_true(figure_of(it->solution, COVTOUR_FIGURE_COST) <= cost + 1e-9);
  assert_int_equal(stop_reason_of_a_solve(it), COVTOUR_STOP_ITERATION_LIMIT);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup_teardown(every_listed_option_takes_its_default, set_up, tear_down),
      cmocka_unit_test_setup_teardown(callbacks_see_better_plans_on_the_calling_thread_and_can_stop, set_up, tear_down),
      cmocka_unit_test_setup_teardown(another_thread_can_cancel, set_up, tear_down),
      cmocka_unit_test_setup_teardown(an_early_cancel_ends_one_solve_and_keeps_the_warm_start, set_up, tear_down),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
