#include "brkga/paper_decoder.hpp"
#include "rules/evaluator.hpp"
#include "run/random.hpp"
#include "support/allocations.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

using testing::ElementsAre;

// Sites on a line, and customers with these demands and covers, for vehicles of capacity 10.
Instance with_covers(const std::vector<double>& positions,
                     const std::vector<std::pair<double, std::vector<int>>>& customers) {
  Instance instance = on_a_line(positions);
  instance.fleet.capacity = 10;
  instance.customers.clear();
  for (const auto& [demand, sites] : customers) {
    Customer& customer =
        instance.customers.emplace_back(Customer{std::to_string(instance.customers.size()), kNone, demand});
    for (const int site : sites) customer.cover.push_back({site, 0});
  }
  return instance;
}

// The fitness, and the site of each customer.
std::pair<double, std::vector<int>> decoded(const Instance& instance, const std::vector<int>& order) {
  const Problem problem = prepare(instance);
  PaperDecoder decoder(problem);
  const double fitness = decoder.decode(keys_for(order));
  std::vector<int> sites;
  for (const int node : decoder.plan().site_of) sites.push_back(problem.nodes[node].origin);
  return {fitness, sites};
}

TEST(BestFit, TakesTheFullestVehicleWithRoom) {
  const Instance instance = with_covers({1}, {{5, {0}}, {7, {0}}, {3, {0}}, {6, {0}}, {4, {0}}});
  const Problem problem = prepare(instance);
  BestFit packing(problem);
  packing.pack({0, 1, 2, 3, 4});
  // First fit would put the 3 with the 5.
  ASSERT_EQ(packing.vehicle_count(), 3);
  EXPECT_THAT((std::vector{packing.load(0), packing.load(1), packing.load(2)}), ElementsAre(5, 7 + 3, 6 + 4));
  EXPECT_EQ(packing.next(packing.first(1)), 2);
}

TEST(PaperDecoder, AWorkedExample) {
  const Instance instance = with_covers({10, 20, 30, -5, -8}, {{6, {0, 1}}, {6, {3, 4}}, {4, {1, 2}}, {3, {4}}});
  // Best fit gives vehicles {0, 2} and {1, 3}. The first opens 10, then 20; the second opens -5, then -8.
  // Each inner stop is redundant, as the outer one covers its customer: 2 * 20 + 2 * 8.
  EXPECT_EQ(decoded(instance, {0, 1, 2, 3}), std::pair(56.0, std::vector{1, 4, 1, 4}));
  // Now the vehicles are {0, 3} and {1, 2}, with stops 10, -8 and -5, 20. Neither has room for another 6.
  EXPECT_EQ(decoded(instance, {0, 1, 3, 2}), std::pair(2 * (10 + 8) + 2 * (5 + 20.0), std::vector{0, 3, 1, 4}));
}

TEST(PaperDecoder, ADeadEndIsServedFromATakenSiteOrPenalized) {
  // The only site of customer 1 is taken by its own vehicle.
  EXPECT_EQ(decoded(with_covers({10}, {{4, {0}}, {4, {0}}}), {0, 1}), std::pair(20.0, std::vector{0, 0}));
  // It is taken by another vehicle, which has no room. The other order finds the plan.
  const Instance tight = with_covers({10, 20}, {{6, {0, 1}}, {6, {0}}});
  EXPECT_GT(decoded(tight, {0, 1}).first, prepare(tight).cost_ceiling());
  EXPECT_EQ(decoded(tight, {1, 0}), std::pair(60.0, std::vector{1, 0}));
  EXPECT_EQ(valid_cost(tight, solve_for(tight, 2, "brkga")), 60);
}

TEST(PaperDecoder, ALongDecodeEndsInHasteWithAWholePlanOnceItIsStopped) {
  const Instance instance = random_covering_instance(1, 1000, 1, 1e9);
  const Problem problem = prepare(instance);
  const Chromosome keys = keys_for(first_numbers(1000));
  int polls = 0;
  PaperDecoder stopped(problem, [&] { return ++polls > 0; });
  const double hasty = stopped.decode(keys);
  EXPECT_EQ(polls, 1);
  EXPECT_NEAR(feasible_cost(problem, stopped.plan()), hasty, 1e-6);
  EXPECT_GT(hasty, 2 * PaperDecoder(problem).decode(keys));
}

TEST(PaperDecoder, TheFitnessIsThePlansCostAndNothingIsAllocated) {
  for (int seed = 0; seed < 20; ++seed) {
    Instance instance = random_covering_instance(seed, 60, 1 + seed % 7, 30);
    instance.cover_cost_factor = 0.1 * (seed % 2);
    instance.fleet.vehicle_cost = seed % 3;
    const Problem problem = prepare(instance);
    PaperDecoder decoder(problem);
    Random random(seed);
    Chromosome keys(60);
    for (int round = 0; round < 50; ++round) {
      for (Key& key : keys) key = static_cast<Key>(random.next());
      const std::int64_t before = allocations_so_far();
      const double fitness = decoder.decode(keys);
      ASSERT_EQ(allocations_so_far(), before);
      const double cost = feasible_cost(problem, decoder.plan());
      ASSERT_GT(allocations_so_far(), before);
      ASSERT_NEAR(std::min(fitness, problem.cost_ceiling()), std::min(cost, problem.cost_ceiling()), 1e-6);
    }
  }
}

}  // namespace
}  // namespace covtour::core
