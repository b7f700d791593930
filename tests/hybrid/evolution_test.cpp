#include "brkga/key_order.hpp"
#include "hybrid/crossover.hpp"
#include "hybrid/population.hpp"
#include "io/formats.hpp"
#include "support/brute_force.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

TEST(KeyCrossover, MovesAStretchOfTheOtherOrderIntoTheElites) {
  constexpr int kCustomers = 20;
  const std::vector<int> elite = first_numbers(kCustomers);
  std::size_t longest = 0;
  for (int seed = 0; seed < 50; ++seed) {
    Random random(seed);
    std::vector<int> other = elite;
    random.shuffle(other);
    const Chromosome keys = cross_keys(keys_for(elite), keys_for(other), false, random);
    const std::vector<int> child = KeyOrder(kCustomers).sort(keys);
    std::vector<int> moved = child;
    erase_if(moved, [&](int customer) { return keys[customer] == keys_for(elite)[customer]; });
    const std::vector<int> once = other;
    other.insert(other.end(), once.begin(), once.end());
    EXPECT_NE(std::search(other.begin(), other.end(), moved.begin(), moved.end()), other.end());
    EXPECT_NE(std::search(child.begin(), child.end(), moved.begin(), moved.end()), child.end());
    longest = std::max(longest, moved.size());
  }
  EXPECT_EQ(longest, kCustomers / 2 - 1);
}

TEST(Population, DropsTheWorseOfTwinsBeforeTheWorst) {
  const Instance instance = on_a_line({1, 2, 3, 4});
  const Problem problem = prepare(instance);
  const auto member = [&](std::vector<int> stops, double cost) {
    return Member(problem, {{{{0, std::move(stops)}}, {1, 2, 3, 4}}, {cost}});
  };
  for (const auto& [least_distance, second_cost] : {std::pair(0.1, 30), {-1, 20}}) {
    Population population;
    population.add(member({3, 1, 4, 2}, 30));
    population.add(member({1, 2, 3, 4}, 10));
    population.add(member({4, 3, 2, 1}, 20));
    population.cull(2, least_distance);
    EXPECT_EQ(population.members()[0].score.cost, 10);
    EXPECT_EQ(population.members()[1].score.cost, second_cost);
    EXPECT_TRUE(population.has_near(member({4, 3, 2, 1}, 5), 0));
    EXPECT_FALSE(population.has_near(member({1, 3, 2, 4}, 5), 0.1));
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

TEST(Evolution, ALongRunRecombinesAndStillRepeatsExactly) {
  if (kSanitized) GTEST_SKIP() << "it takes minutes under the sanitizers";
  const Instance instance = random_covering_instance(6, 60, 1, 16);
  Request request;
  request.options.iteration_limit = 1'400'000;
  request.options.threads = 2;
  int recombinations = 0;
  request.on_event = [&](const Event& event) {
    recombinations += event.message.rfind("recombining", 0) == 0 ? 1 : 0;
    return false;
  };
  const auto routes = [&] {
    const Solution solution = solve(instance, request);
    EXPECT_EQ(solution.iterations, request.options.iteration_limit);
    return format_solution(instance, solution, check(instance, solution), "sol");
  };
  EXPECT_EQ(routes(), routes());
  EXPECT_GE(recombinations, 2);
}

TEST(Evolution, EachPartChangesTheSearchAndNoneIsNeededForAValidPlan) {
  const Instance instance = random_covering_instance(5, 150, 2, 100, 2);
  const auto cost_without = [&](bool Parts::*part) {
    Request request;
    request.options.iteration_limit = 3000;
    request.options.threads = 2;
    request.parts.*part = false;
    return valid_cost(instance, solve(instance, request));
  };
  const double usual = cost_without(&Parts::proof);  // which an instance of this size never gets
  for (bool Parts::*part : {&Parts::soft_limits, &Parts::cross_exchange, &Parts::route_moves, &Parts::repicking,
                            &Parts::evolution, &Parts::route_exchange, &Parts::regions}) {
    EXPECT_THAT(cost_without(part), testing::AllOf(testing::Ne(usual), testing::Lt(1.1 * usual)));
  }
}

}  // namespace
}  // namespace covtour::core
