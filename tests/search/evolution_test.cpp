#include "search/evolution/population.hpp"
#include "support/brute_force.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

TEST(Population, DropsTheWorseOfTwinsBeforeTheWorst) {
  const Instance instance = on_a_line({1, 2, 3, 4});
  const Problem problem = prepare(instance);
  const auto member = [&](std::vector<int> stops, double cost) {
    return Member(problem, {{{{0, std::move(stops)}}, {1, 2, 3, 4}}, {0, cost}});
  };
  EXPECT_EQ(member({1, 2, 3, 4}, 0).distance_to(member({4, 3, 2, 1}, 0)), 0);
  EXPECT_GT(member({1, 2, 3, 4}, 0).distance_to(member({1, 3, 2, 4}, 0)), 0.1);
  for (const auto& [least_distance, second_cost] : {std::pair(0.1, 30), {-1, 20}}) {
    Population population;
    population.add(member({3, 1, 4, 2}, 30));
    population.add(member({1, 2, 3, 4}, 10));
    population.add(member({4, 3, 2, 1}, 20));
    population.cull(2, least_distance);
    EXPECT_EQ(population.members()[0].merit.cost, 10);
    EXPECT_EQ(population.members()[1].merit.cost, second_cost);
  }
}

// Otherwise the proof would hide what the search finds on small instances.
TEST(Evolution, ReachesTheBruteForceOptimumWithoutTheProof) {
  int missed = 0;
  const int instances = rounds(300, 3000);
  for (int seed = 0; seed < instances; ++seed) {
    const Instance instance = random_tiny_instance(seed);
    Request request;
    request.parts.proof = false;
    request.options.threads = 2;
    const double cost = valid_cost(instance, solve(instance, request));
    const double optimum = brute_force_optimum(instance);
    EXPECT_GE(cost, optimum - 1e-7) << "seed " << seed;
    missed += cost > optimum + 1e-7 ? 1 : 0;
  }
  EXPECT_LE(missed, instances / 200);
}

TEST(Evolution, EachPartChangesTheSearchAndNoneIsNeededForAValidPlan) {
  const Instance instance = random_covering_instance(5, 250, 2, 100, 2);
  const auto cost_without = [&](bool Parts::*part) {
    Request request;
    request.options.iteration_limit = 3000;
    request.options.threads = 2;
    request.parts.*part = false;
    return valid_cost(instance, solve(instance, request));
  };
  const double usual = cost_without(&Parts::proof);  // which an instance of this size never gets
  for (bool Parts::*part : {&Parts::soft_limits, &Parts::cross_exchange, &Parts::route_moves, &Parts::repicking,
                            &Parts::ejection_chains, &Parts::evolution, &Parts::route_exchange, &Parts::regions}) {
    EXPECT_THAT(cost_without(part), testing::AllOf(testing::Ne(usual), testing::Lt(1.1 * usual)));
  }
}

}  // namespace
}  // namespace covtour::core
