/* A day's planner with progress, cancel on Ctrl-C and a warm start. docs/tutorials/embedding.md explains it.
 *   planner ORDERS PLAN.json [YESTERDAY.json] */
#include <covtour/covtour.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

enum { kMostOrders = 5000 };

/* The planner's own data. Location 0 is the warehouse, and order i is at location i + 1. */
typedef struct {
  int32_t count;
  char id[kMostOrders][32];
  double east[kMostOrders + 1], north[kMostOrders + 1]; /* kilometres */
  double pallets[kMostOrders];
} order_book;

static void fail(const char* message) {
  fprintf(stderr, "planner: %s\n", message);
  exit(1);
}

static void must(covtour_error code) {
  if (code != COVTOUR_OK) fail(covtour_last_error());
}

static void read_orders(const char* path, order_book* orders) {
  FILE* file = fopen(path, "r");
  if (!file) fail("cannot open the orders");
  for (char line[256]; fgets(line, sizeof line, file);) {
    const int32_t at = orders->count++;
    if (at == kMostOrders) fail("too many orders");
    if (sscanf(line, "%31s %lf %lf %lf", orders->id[at], &orders->east[at + 1], &orders->north[at + 1],
               &orders->pallets[at]) != 4)
      fail("expected an id, east, north and pallets on each line");
  }
  fclose(file);
}

static covtour_instance* make_instance(const order_book* orders) {
  const int32_t warehouse = 0;
  const char* warehouse_id = "Warehouse";
  int32_t locations[kMostOrders], own_sites[kMostOrders];
  const char* ids[kMostOrders];
  for (int32_t at = 0; at < orders->count; ++at) {
    locations[at] = at + 1;
    own_sites[at] = at;
    ids[at] = orders->id[at];
  }
  covtour_instance* day = NULL;
  must(covtour_instance_create(&day));
  must(covtour_instance_set_coordinates(day, orders->count + 1, orders->east, orders->north, COVTOUR_METRIC_EUCLIDEAN));
  must(covtour_instance_add_depots(day, 1, &warehouse));
  must(covtour_instance_add_sites(day, orders->count, locations));
  must(covtour_instance_add_customers(day, orders->count, locations, orders->pallets));
  must(covtour_instance_set_ids(day, COVTOUR_PART_DEPOT, 0, 1, &warehouse_id));
  must(covtour_instance_set_ids(day, COVTOUR_PART_SITE, 0, orders->count, ids));
  must(covtour_instance_set_ids(day, COVTOUR_PART_CUSTOMER, 0, orders->count, ids));
  must(covtour_instance_cover_by_radius(day, 1.5));
  must(covtour_instance_set_integers(day, COVTOUR_CUSTOMER_HOME, 0, orders->count, own_sites));
  must(covtour_instance_set_parameter(day, COVTOUR_VEHICLE_CAPACITY, 16));
  return day;
}

static int32_t show_progress(const covtour_event* event, void* stream) {
  double seconds = 0, cost = 0;
  covtour_event_get_figure(event, COVTOUR_FIGURE_SECONDS, &seconds);
  covtour_event_get_figure(event, COVTOUR_FIGURE_COST, &cost);
  if (isfinite(cost)) fprintf(stream, "%5.1f s: best %.1f km\n", seconds, cost);
  return 0; /* any other value ends the solve */
}

static covtour_solver* solver;

static void on_ctrl_c(int signal_number) {
  (void)signal_number;
  covtour_solver_cancel(solver); /* NOLINT(bugprone-signal-handler): documented as safe here */
}

static void start_from(const char* path, const covtour_instance* day) {
  covtour_solution* old_plan = NULL;
  int32_t broken = 0;
  must(covtour_solution_read(day, path, &old_plan));
  must(covtour_solution_check(old_plan, &broken));
  for (int32_t at = 0; at < broken; ++at) {
    const char* message = NULL;
    must(covtour_solution_get_violation(old_plan, at, NULL, &message));
    printf("To repair: %s\n", message);
  }
  must(covtour_solver_set_warm_start(solver, old_plan));
  covtour_solution_destroy(old_plan);
}

static void report(const covtour_solution* plan, const order_book* orders) {
  int32_t status = 0, stop_reason = 0, trucks = 0;
  must(covtour_solution_get_status(plan, &status));
  if (status != COVTOUR_STATUS_OPTIMAL && status != COVTOUR_STATUS_FEASIBLE) {
    const char* reason = NULL;
    must(covtour_solution_get_reason(plan, &reason));
    fail(reason);
  }
  int32_t truck_of[kMostOrders], stop_of[kMostOrders];
  must(covtour_solution_get_assignments(plan, 0, orders->count, truck_of, stop_of));
  for (int32_t at = 0; at < orders->count; ++at)
    printf("%s: truck %d, unloaded at %s\n", orders->id[at], (int)truck_of[at] + 1, orders->id[stop_of[at]]);

  double distance = 0;
  must(covtour_solution_get_route_count(plan, &trucks));
  must(covtour_solution_get_figure(plan, COVTOUR_FIGURE_DISTANCE, &distance));
  must(covtour_solution_get_stop_reason(plan, &stop_reason));
  if (stop_reason == COVTOUR_STOP_CANCELLED) puts("Cancelled: this is the best plan so far");
  printf("%d trucks drive %.1f km%s\n", (int)trucks, distance, status == COVTOUR_STATUS_OPTIMAL ? " (optimal)" : "");
}

int main(int argc, char** argv) {
  static order_book orders;
  if (argc != 3 && argc != 4) fail("usage: planner ORDERS PLAN.json [YESTERDAY.json]");
  read_orders(argv[1], &orders);
  covtour_instance* day = make_instance(&orders);

  must(covtour_solver_create(&solver));
  must(covtour_solver_set_real(solver, "time_limit", 60));
  must(covtour_solver_set_callback(solver, COVTOUR_EVENT_PROGRESS, show_progress, stderr));
  if (argc == 4) start_from(argv[3], day);

  covtour_solution* plan = NULL;
  signal(SIGINT, on_ctrl_c);
  must(covtour_solve(solver, day, &plan));
  signal(SIGINT, SIG_DFL);
  report(plan, &orders);
  must(covtour_solution_write(plan, "json", argv[2]));
  must(covtour_solution_write(plan, "svg", "map.svg"));

  covtour_solution_destroy(plan);
  covtour_solver_destroy(solver);
  covtour_instance_destroy(day);
  return 0;
}
