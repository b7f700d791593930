#include "brkga/split_decoder.hpp"

#include "brkga/plan_keys.hpp"
#include "run/random.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

// Tries every cut, depot and site for the customers of an order from `next` on.
double cheapest_split(const Problem& problem, const std::vector<int>& order, int next, Plan& plan) {
  if (next == count(order)) return feasible_cost(problem, plan);
  double cheapest = kInfinity;
  for (const CoverEntry& entry : problem.customers[order[next]].cover) {
    plan.site_of[order[next]] = entry.site;
    for (int depot = plan.routes.empty() ? 0 : kNone; depot < problem.depot_count(); ++depot) {
      if (depot != kNone) plan.routes.push_back({depot, {}});
      plan.routes.back().stops.push_back(entry.site);
      cheapest = std::min(cheapest, cheapest_split(problem, order, next + 1, plan));
      plan.routes.back().stops.pop_back();
      if (depot != kNone) plan.routes.pop_back();
    }
  }
  return cheapest;
}

TEST(SplitDecoder, CutsAnOrderAndPicksItsSitesAndDepotsAtTheLeastCost) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Instance instance = random_covering_instance(seed, 10, 1, 14, 1 + seed % 2);
    instance.customers.resize(5);
    for (int at = 0; at < 5; ++at) instance.customers[at].cover = {{at, 0}, {at + 5, 40 * random.uniform()}};
    instance.fleet.vehicle_cost = seed % 3 * 100;
    instance.sites[seed % 10].stop_cost = 150;
    const Problem problem = prepare(instance);
    std::vector<int> order = first_numbers(5);
    random.shuffle(order);
    Plan scratch = empty_plan(problem);
    EXPECT_NEAR(feasible_cost(problem, SplitDecoder(problem).decode(keys_for(order), 1e9)),
                cheapest_split(problem, order, 0, scratch), 1e-6)
        << "seed " << seed;
  }
}

TEST(SplitDecoder, NeighboursInTheOrderShareAStop) {
  Instance instance = on_a_line({10, 12, 14});
  for (Customer& customer : instance.customers) customer.cover = {{0, 0}, {1, 0}, {2, 0}};
  instance.customers[2].cover = {{1, 0}, {2, 0}};
  instance.sites[0].stop_cost = 1;
  const Problem problem = prepare(instance);
  EXPECT_THAT(SplitDecoder(problem).decode(keys_for({0, 1, 2}), 1e9).site_of, testing::Each(2));
}

TEST(SplitDecoder, APlanWrittenBackIntoKeysDecodesToOneAsGood) {
  for (int seed = 0; seed < 10; ++seed) {
    const Instance instance = random_covering_instance(seed, 70, 1, 40, 1 + seed % 3);
    const Problem problem = prepare(instance);
    const Plan plan = to_plan(instance, problem, solve_for(instance, 1000));
    EXPECT_LE(feasible_cost(problem, SplitDecoder(problem).decode(keys_of(problem, plan), 1e9)),
              feasible_cost(problem, plan) + 1e-6);
  }
}

}  // namespace
}  // namespace covtour::core
