/* Mobile clinics leave a hospital and stop in some villages. Patients walk up to 3 km to a stop. */
#include <covtour/covtour.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

enum { kVillages = 10 };

/* Location 0 is the hospital. Coordinates are kilometres. */
static const double kEast[kVillages + 1] = {0, 8, 10, 12, -6, -8, -7, 2, 4, 15, -12};
static const double kNorth[kVillages + 1] = {0, 5, 6, 3, 9, 10, 12, -11, -12, -4, -3};
static const int32_t kVillageAt[kVillages] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
static const double kPatients[kVillages] = {12, 8, 15, 10, 14, 6, 18, 9, 11, 7};
static const char* const kNames[kVillages] = {"Alder", "Birch", "Cedar", "Elm", "Fir",
                                              "Hazel", "Larch", "Maple", "Oak", "Pine"};

static covtour_solver* solver;

static void must(covtour_error code) {
  if (code == COVTOUR_OK) return;
  fprintf(stderr, "%s\n", covtour_last_error());
  exit(1);
}

static void on_ctrl_c(int signal_number) {
  (void)signal_number;
  covtour_solver_cancel(solver); /* NOLINT(bugprone-signal-handler): documented as safe here */
}

static int32_t on_new_best(const covtour_event* event, void* stream) {
  double cost = 0;
  if (covtour_event_get_figure(event, COVTOUR_FIGURE_COST, &cost) == COVTOUR_OK)
    fprintf(stream, "best so far: %.1f km\n", cost);
  return 0;
}

static covtour_instance* make_district(void) {
  const int32_t hospital = 0;
  covtour_instance* district = NULL;
  must(covtour_instance_create(&district));
  must(covtour_instance_set_coordinates(district, kVillages + 1, kEast, kNorth, COVTOUR_METRIC_EUCLIDEAN));
  must(covtour_instance_add_depots(district, 1, &hospital));
  must(covtour_instance_add_sites(district, kVillages, kVillageAt));
  must(covtour_instance_add_customers(district, kVillages, kVillageAt, kPatients));
  must(covtour_instance_set_ids(district, COVTOUR_PART_SITE, 0, kVillages, kNames));
  must(covtour_instance_set_ids(district, COVTOUR_PART_CUSTOMER, 0, kVillages, kNames));
  must(covtour_instance_cover_by_radius(district, 3));
  must(covtour_instance_set_parameter(district, COVTOUR_VEHICLE_CAPACITY, 40));
  return district;
}

int main(void) {
  covtour_instance* district = make_district();
  covtour_solution* plan = NULL;
  must(covtour_solver_create(&solver));
  must(covtour_solver_set_callback(solver, COVTOUR_EVENT_NEW_BEST, on_new_best, stderr));
  signal(SIGINT, on_ctrl_c);
  must(covtour_solve(solver, district, &plan));
  signal(SIGINT, SIG_DFL);

  char* text = NULL;
  int32_t clinics = 0;
  double distance = 0;
  must(covtour_solution_format(plan, "text", &text));
  must(covtour_solution_get_route_count(plan, &clinics));
  must(covtour_solution_get_figure(plan, COVTOUR_FIGURE_DISTANCE, &distance));
  printf("%s\n%d clinics drive %.1f km\n", text, (int)clinics, distance);

  covtour_text_destroy(text);
  covtour_solution_destroy(plan);
  covtour_solver_destroy(solver);
  covtour_instance_destroy(district);
  return 0;
}
