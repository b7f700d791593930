#include "exact/prover.hpp"

#include "generate/generators.hpp"
#include "rules/infeasibility.hpp"
#include "run/random.hpp"
#include "support/brute_force.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

// Whether the tree had anything to do. With the heuristic's plan in hand it only has to confirm it; here it must find
// the optimum alone.
bool expect_optimum_from_tree(const Problem& problem, Prover::Trees trees, double optimum, int seed) {
  core::Run run(problem, {});
  Prover prover(problem, run, 1, trees, [] { return false; });
  if (prover.finished()) return false;
  prover.work([] { return false; });
  EXPECT_TRUE(prover.proven()) << "seed " << seed << ": " << prover.summary();
  EXPECT_NEAR(std::min(run.best_cost(), 1e6), std::min(optimum, 1e6), 1e-6 * std::max(1.0, std::min(optimum, 1e6) / 10))
      << "seed " << seed << ": " << prover.summary();
  return true;
}

void expect_each_tree_to_match_brute_force(const std::function<Instance(int)>& make) {
  int by_routes = 0;
  for (int seed = 0; seed < rounds(300, 2500) && !testing::Test::HasFailure(); ++seed) {
    const Instance instance = make(seed);
    const Problem problem = prepare(instance);
    if (problem.customers.empty() || plain_infeasibility(instance, problem, [] { return false; })) continue;
    const double optimum = brute_force_optimum(instance);
    expect_optimum_from_tree(problem, Prover::Trees::edges, optimum, seed);
    by_routes += expect_optimum_from_tree(problem, Prover::Trees::routes, optimum, seed) ? 1 : 0;
  }
  EXPECT_GT(by_routes, 30);
}

TEST(Prover, EachTreeFindsTheOptimumWithoutAStart) {
  expect_each_tree_to_match_brute_force([](int seed) {
    const Instance instance = random_tiny_instance(seed, {true, true, true, 7, 7});
    return seed % 3 == 0 ? with_one_huge_demand(instance) : instance;
  });
}

TEST(Prover, EachTreeFindsTheOptimumOfADay) {
  expect_each_tree_to_match_brute_force([](int seed) { return random_tiny_day(seed); });
}

TEST(Prover, EachTreeFindsTheOptimumWithPrizesAndSmallSites) {
  expect_each_tree_to_match_brute_force([](int seed) { return without_shared_sites(random_tiny_flexible(seed)); });
}

// Too large for brute force, and large enough for subset-row cuts, lists of routes and branching.
Instance middling_instance(int seed) {
  Random random(seed);
  const int customers = random.between(12, 20);
  Instance instance = seed % 3 == 0 ? random_day(seed, customers, random.between(1, 3), 30)
                                    : random_covering_instance(seed, customers, random.between(1, 4), 25, 1 + seed % 2);
  instance.fleet.time_cost = 0;
  if (seed % 3 == 1) instance.fleet.max_stops = random.between(2, 4);
  for (Customer& customer : instance.customers) {
    if (seed % 4 == 0 && random.chance(0.3)) customer.prize = random.between(5, 60);
    if (seed % 6 == 1 && random.chance(0.5)) customer.demand = 0;
  }
  return instance;
}

TEST(Prover, TheRouteTreeDoesNoWorseThanALongSearch) {
  int proven = 0;
  for (int seed = 0; seed < rounds(12, 100); ++seed) {
    const Instance instance = middling_instance(seed);
    const Problem problem = prepare(instance);
    const double searched = valid_cost(instance, solve_for(instance, 20'000));
    core::Run run(problem, {});
    Prover prover(problem, run, 1, Prover::Trees::routes, [] { return false; });
    prover.work([&] { return run.iterations() > 3000; });
    ASSERT_LE(run.progress().lower_bound, searched * (1 + 1e-7)) << "seed " << seed;
    ASSERT_TRUE(!prover.proven() || run.best_cost() <= searched * (1 + 1e-6)) << "seed " << seed;
    proven += prover.proven() ? 1 : 0;
  }
  EXPECT_GT(proven, rounds(12, 100) / 2);
}

}  // namespace
}  // namespace covtour::core
