#include "search/bench.hpp"
#include "search/flow/flow_stepper.hpp"
#include "search/flow/seating.hpp"

namespace covtour::core {
namespace {

struct Bus {
  Seating::Sites stops;
  int seats = 0;
};

// By Hall's theorem, the largest shortage of any set of buses among those who can take no other.
int fewest_waiting(const Problem& problem, const std::vector<Bus>& buses) {
  int most = 0;
  for (unsigned set = 0; set < 1U << buses.size(); ++set) {
    int shortage = 0;
    Seating::Sites others;
    for (int bus = 0; bus < count(buses); ++bus) {
      if ((set >> bus & 1U) != 0) {
        shortage -= buses[bus].seats;
      } else {
        others |= buses[bus].stops;
      }
    }
    for (const Problem::Customer& customer : problem.customers) {
      const auto has_other_bus = [&](const CoverEntry& entry) { return others.has(entry.site); };
      shortage += std::any_of(customer.cover.begin(), customer.cover.end(), has_other_bus) ? 0 : 1;
    }
    most = std::max(most, shortage);
  }
  return most;
}

TEST(Seating, SeatsAsManyAsHallsTheoremAllowsAfterEditsAndUndos) {
  for (int seed = 0; seed < 40; ++seed) {
    const Instance instance = random_school(seed, 60, 12, 10, 15 + seed);
    const Problem problem = prepare(instance);
    Seating seating(problem);
    Random random(seed);
    std::vector<Bus> committed(6);
    for (int step = 0; step < 60; ++step) {
      std::vector<Bus> buses = committed;
      for (int left = random.between(1, 3); left > 0; --left) {
        const int route = random.below(count(buses));
        buses[route].stops.flip(random.between(1, problem.site_count()));
        buses[route].seats = random.between(6, 14);
        seating.set_route(route, buses[route].stops, buses[route].seats);
      }
      seating.fill();
      ASSERT_EQ(seating.waiting(), fewest_waiting(problem, buses)) << "seed " << seed << ", step " << step;
      if (random.chance(0.6)) {
        seating.commit();
        committed = buses;
      } else {
        seating.undo();
      }
    }
  }
}

TEST(Flow, EqualsTheOtherStepOnSmallSchoolsWithEveryFeatureThatItTakes) {
  for (int seed = 0; seed < (kSanitized ? 6 : 16); ++seed) {
    Instance instance = random_school(seed, 36, 8, 10, 30);
    for (Site& site : instance.sites) {
      site.shared = seed % 2 == 0;
      site.stop_cost = seed % 3;
    }
    instance.fleet.vehicle_cost = 10 * (seed % 4);
    instance.fleet.open_start = seed % 3 == 1;
    if (seed % 5 >= 3) instance.default_prize = seed % 5 == 3 ? 9 : 0.1 * seed * seed;
    if (seed % 4 == 3) instance.depots.push_back({"yard", 3, 1});
    ASSERT_TRUE(suits_flow(prepare(instance)));
    Request request;
    request.options.iteration_limit = 30'000;
    request.options.threads = 1;
    request.parts.proof = false;
    const double by_flow = valid_cost(instance, solve(instance, request));
    request.parts.flow = false;
    ASSERT_LT(by_flow, kInfinity);
    EXPECT_LE(by_flow, valid_cost(instance, solve(instance, request)) * (1 + 1e-9)) << "seed " << seed;
  }
}

TEST(Flow, FindsAPlanAtOnceWhereEveryStopMustFillABus) {
  Instance instance = random_school(1, 500, 20, 25, 12);
  instance.depots[0].vehicles = 20;
  const Solution solution = solve_for(instance, 500);
  EXPECT_LT(valid_cost(instance, solution), kInfinity);
  EXPECT_EQ(solution.routes.size(), 20U);
}

}  // namespace
}  // namespace covtour::core
