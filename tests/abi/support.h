#ifndef COVTOUR_TESTS_ABI_SUPPORT_H
#define COVTOUR_TESTS_ABI_SUPPORT_H

/* cmocka.h needs these first. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <covtour/covtour.h>
#include <math.h>
#include <string.h>

#define OK(call) assert_int_equal(call, COVTOUR_OK)
#define FAILS(call, code, words)                          \
  do {                                                    \
    assert_int_equal(call, code);                         \
    assert_non_null(strstr(covtour_last_error(), words)); \
  } while (0)

/* A depot at 0, and sites with customers of demand 4 at 10, 12 and 30 on a line, within 2 of their stop. A vehicle
 * takes two customers, so the best plan drives to 10 and to 30: 20 + 60. */
static inline covtour_instance* three_customers(void) {
  const double x[] = {0, 10, 12, 30};
  const double y[] = {0, 0, 0, 0};
  const int32_t depot = 0;
  const int32_t locations[] = {1, 2, 3};
  const double demands[] = {4, 4, 4};
  covtour_instance* instance = NULL;
  OK(covtour_instance_create(&instance));
  OK(covtour_instance_set_coordinates(instance, 4, x, y, COVTOUR_METRIC_EUCLIDEAN));
  OK(covtour_instance_add_depots(instance, 1, &depot));
  OK(covtour_instance_add_sites(instance, 3, locations));
  OK(covtour_instance_add_customers(instance, 3, locations, demands));
  OK(covtour_instance_cover_by_radius(instance, 2));
  OK(covtour_instance_set_parameter(instance, COVTOUR_VEHICLE_CAPACITY, 8));
  return instance;
}

static inline double figure_of(const covtour_solution* solution, int32_t figure) {
  double value = NAN;
  OK(covtour_solution_get_figure(solution, figure, &value));
  return value;
}

static inline covtour_solution* solved(const covtour_instance* instance) {
  covtour_solver* solver = NULL;
  covtour_solution* solution = NULL;
  OK(covtour_solver_create(&solver));
  OK(covtour_solve(solver, instance, &solution));
  covtour_solver_destroy(solver);
  return solution;
}

#endif
