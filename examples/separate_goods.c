/* A wholesaler delivers food and chemicals, which may not travel in one van. The rule is the host's own. */
#include <covtour/covtour.h>
#include <stdio.h>
#include <stdlib.h>

enum { kShops = 8 };

/* Location 0 is the warehouse. Coordinates are kilometres. */
static const double kEast[kShops + 1] = {0, 4, 5, 9, 10, 8, 3, -2, -3};
static const double kNorth[kShops + 1] = {0, 6, 6, 4, 5, -3, -5, -4, -4};
static const int32_t kShopAt[kShops] = {1, 2, 3, 4, 5, 6, 7, 8};
static const double kPallets[kShops] = {2, 1, 3, 1, 2, 2, 1, 3};

static void must(covtour_error code) {
  if (code == COVTOUR_OK) return;
  fprintf(stderr, "%s\n", covtour_last_error());
  exit(1);
}

/* The excess is the number of orders that would have to leave the van, so the search can tell when it gets closer. */
/* NOLINTNEXTLINE(readability-non-const-parameter): the type is covtour_host_rule */
static int32_t keep_apart(const covtour_route_view* route, double* excess, double* cost, void* user) {
  const char* goods = user;
  int food = 0;
  (void)cost;
  for (int at = 0; at < route->customer_count; ++at) food += goods[route->customers[at]] == 'f';
  const int chemicals = route->customer_count - food;
  *excess = food < chemicals ? food : chemicals;
  return 0;
}

int main(void) {
  const int32_t warehouse = 0;
  char goods[kShops + 1] = "fcffcfcf"; /* by shop */
  covtour_instance* day = NULL;
  must(covtour_instance_create(&day));
  must(covtour_instance_set_coordinates(day, kShops + 1, kEast, kNorth, COVTOUR_METRIC_EUCLIDEAN));
  must(covtour_instance_add_depots(day, 1, &warehouse));
  must(covtour_instance_add_sites(day, kShops, kShopAt));
  must(covtour_instance_add_customers(day, kShops, kShopAt, kPallets));
  must(covtour_instance_cover_by_radius(day, 1.5));
  must(covtour_instance_set_parameter(day, COVTOUR_VEHICLE_CAPACITY, 20));
  /* It only reads, so any thread may run it. `goods` outlives the instance and the plan, and needs no release. */
  must(covtour_instance_set_host_rule(day, keep_apart, COVTOUR_HOST_THREAD_SAFE, goods, NULL));

  covtour_solver* solver = NULL;
  covtour_solution* plan = NULL;
  char* text = NULL;
  must(covtour_solver_create(&solver));
  must(covtour_solve(solver, day, &plan));
  must(covtour_solution_format(plan, "text", &text));
  fputs(text, stdout);

  covtour_text_destroy(text);
  covtour_solution_destroy(plan);
  covtour_solver_destroy(solver);
  covtour_instance_destroy(day);
  return 0;
}
