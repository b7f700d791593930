/* The host's own rule. */
#include "support.h"

typedef struct {
  double excess; /* of a route with more than one customer */
  double cost;
  int32_t code;
  int releases;
} Script;

static int32_t follow_script(const covtour_route_view* route, double* excess, double* cost, void* user) {
  const Script* script = user;
  if (*excess != 0 || *cost != 0 || route->first_customer[route->stop_count] != route->customer_count) return 99;
  if (route->customer_count > 1) *excess = script->excess;
  *cost = script->cost;
  return script->code;
}

static void count_release(void* user) {
  ++((Script*)user)->releases;
}

/* The best plan without a rule. */
static covtour_solution* two_routes(const covtour_instance* instance) {
  const int32_t sites[] = {0, 2};
  const int32_t counts[] = {2, 1};
  const int32_t customers[] = {1, 0, 2};
  covtour_solution* solution = NULL;
  OK(covtour_solution_create(instance, &solution));
  OK(covtour_solution_add_route(solution, 0, 1, sites, counts, customers));
  OK(covtour_solution_add_route(solution, 0, 1, sites + 1, counts + 1, customers + 2));
  return solution;
}

static void the_checker_and_the_solver_honour_it(void** state) {
  (void)state;
  covtour_instance* instance = three_customers();
  Script script = {INFINITY, 5, 0, 0};
  OK(covtour_instance_set_host_rule(instance, follow_script, COVTOUR_HOST_ADDS_COST, &script, NULL));
  covtour_solution* solution = two_routes(instance);
  int32_t rule = 0;
  char* text = NULL;
  OK(covtour_solution_get_violation(solution, 0, &rule, NULL));
  assert_true(rule == COVTOUR_RULE_HOST && figure_of(solution, COVTOUR_FIGURE_HOST_COST) == 10);
  covtour_solution_destroy(solution);
  solution = solved(instance);
  assert_true(figure_of(solution, COVTOUR_FIGURE_COST) == 20 + 24 + 60 + 15);
  const char* const formats[][2] = {
      {"text", "+ host's costs 15"}, {"json", "\"host_cost\": 15"}, {"svg", "Host's costs 15"}};
  for (int at = 0; at < 3; ++at) {
    OK(covtour_solution_format(solution, formats[at][0], &text));
    assert_non_null(strstr(text, formats[at][1]));
    covtour_text_destroy(text);
  }
  covtour_solution_destroy(solution);
  covtour_instance_destroy(instance);
}

static void a_failure_or_a_bad_result_ends_the_call_and_names_the_route(void** state) {
  (void)state;
  Script scripts[] = {{0, 0, 7, 0}, {NAN, 0, 0, 0}, {-1, 0, 0, 0}, {0, 1, 0, 0}};
  const char* const words[] = {"failed with code 7 for the route from depot 0", "excess of nan", "excess of -1",
                               "not set as a rule that adds cost"};
  covtour_instance* instance = three_customers();
  covtour_solver* solver = NULL;
  OK(covtour_solver_create(&solver));
  for (int at = 0; at < 4; ++at) {
    int32_t violations = 0;
    OK(covtour_instance_set_host_rule(instance, follow_script, 0, &scripts[at], NULL));
    covtour_solution* solution = two_routes(instance);
    FAILS(covtour_solution_check(solution, &violations), COVTOUR_ERROR_HOST_RULE, words[at]);
    covtour_solution_destroy(solution);
    FAILS(covtour_solve(solver, instance, &solution), COVTOUR_ERROR_HOST_RULE, words[at]);
  }
  assert_string_equal(covtour_error_name(COVTOUR_ERROR_HOST_RULE), "COVTOUR_ERROR_HOST_RULE");
  covtour_solver_destroy(solver);
  covtour_instance_destroy(instance);
}

static void user_is_released_once_when_the_last_sharer_goes(void** state) {
  (void)state;
  covtour_instance* instance = three_customers();
  covtour_instance* derived = NULL;
  Script script = {0, 0, 0, 0};
  FAILS(covtour_instance_set_host_rule(instance, follow_script, 4, &script, count_release), COVTOUR_ERROR_ARGUMENT,
        "flags are 4");
  OK(covtour_instance_set_host_rule(instance, follow_script, COVTOUR_HOST_THREAD_SAFE, &script, count_release));
  OK(covtour_instance_cover_by_radius(instance, 0));
  OK(covtour_instance_generate_ccsp(instance, 2, 2, &derived));
  covtour_solution* solution = two_routes(instance);
  OK(covtour_instance_set_host_rule(instance, NULL, 0, &script, count_release));
  covtour_host_rule rule = NULL;
  int32_t flags = 0;
  void* user = NULL;
  OK(covtour_instance_get_host_rule(derived, &rule, &flags, &user));
  assert_true(rule == follow_script && flags == COVTOUR_HOST_THREAD_SAFE && user == &script);
  OK(covtour_instance_get_host_rule(instance, &rule, &flags, &user));
  assert_true(rule == NULL && flags == 0 && user == NULL);
  covtour_instance_destroy(instance);
  covtour_instance_destroy(derived);
  assert_int_equal(script.releases, 0);
  covtour_solution_destroy(solution);
  assert_int_equal(script.releases, 1);
}

static void no_format_drops_it(void** state) {
  (void)state;
  covtour_instance* instance = three_customers();
  const char* const formats[] = {"json", "vrp", "csv"};
  char* text = NULL;
  OK(covtour_instance_set_host_rule(instance, follow_script, 0, NULL, NULL));
  for (int at = 0; at < 3; ++at)
    FAILS(covtour_instance_format(instance, formats[at], &text), COVTOUR_ERROR_UNSUPPORTED, "the host's rule");
  covtour_instance_destroy(instance);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(the_checker_and_the_solver_honour_it),
                                     cmocka_unit_test(a_failure_or_a_bad_result_ends_the_call_and_names_the_route),
                                     cmocka_unit_test(user_is_released_once_when_the_last_sharer_goes),
                                     cmocka_unit_test(no_format_drops_it)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
