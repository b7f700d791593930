#include "brkga/engine.hpp"

#include <tbb/task_arena.h>

#include <numeric>

#include "brkga/key_order.hpp"
#include "run/random.hpp"
#include "support/helpers.hpp"

namespace covtour::core {
namespace {

double sum_of_keys(const Chromosome& keys, int /*thread*/) {
  return std::accumulate(keys.begin(), keys.end(), 0.0) * 0x1p-32;
}

void evolve_for(Brkga& engine, int generations) {
  for (; generations > 0; --generations) ASSERT_TRUE(engine.evolve([] { return false; }));
}

TEST(BrkgaEngine, AGenerationIsElitesMutantsAndBiasedChildren) {
  Brkga engine(200, {}, 1, sum_of_keys);
  evolve_for(engine, 1);
  const std::vector<Brkga::Individual> parents = engine.population(0);
  evolve_for(engine, 1);
  int survivors = 0;
  int mutants = 0;
  int keys_from_elites = 0;
  for (const Brkga::Individual& member : engine.population(0)) {
    std::vector<int> inherited(2);
    for (int parent = 0; parent < 1000; ++parent) {
      inherited[parent < 400 ? 0 : 1] += std::inner_product(
          member.keys.begin(), member.keys.end(), parents[parent].keys.begin(), 0, std::plus<>(), std::equal_to<>());
    }
    survivors += member.born == 1 && inherited[0] == 200 ? 1 : 0;
    mutants += inherited[0] + inherited[1] == 0 ? 1 : 0;
    keys_from_elites += member.born == 2 ? inherited[0] : 0;
  }
  EXPECT_EQ(survivors, 400);
  EXPECT_EQ(mutants, 200);
  EXPECT_NEAR(keys_from_elites / (400.0 * 200), 0.7, 0.01);
}

TEST(BrkgaEngine, TheResultDoesNotDependOnTheThreads) {
  const auto best_on = [](int threads) {
    Brkga engine(30, {100, 0.2, 0.2, 0.7, 3, 5, 2, 4}, 7, sum_of_keys);
    tbb::task_arena(threads).execute([&] { evolve_for(engine, 60); });
    return engine.best();
  };
  EXPECT_EQ(best_on(1).keys, best_on(2).keys);
  EXPECT_LT(best_on(1).fitness, 5);  // random keys add up to 15
}

TEST(BrkgaEngine, PopulationsExchangeTheirBest) {
  Brkga engine(30, {50, 0.2, 0.2, 0.7, 2, 3, 1, 0}, 7, sum_of_keys);
  evolve_for(engine, 2);
  EXPECT_NE(engine.population(0)[0].keys, engine.population(1)[0].keys);
  evolve_for(engine, 1);
  EXPECT_EQ(engine.population(0)[0].keys, engine.population(1)[0].keys);
}

TEST(BrkgaEngine, APlantedOptimumSurvivesARestart) {
  Brkga engine(30, {50, 0.2, 0.2, 0.7, 1, 0, 0, 5}, 7, sum_of_keys);
  engine.plant(Chromosome(30, 0));
  evolve_for(engine, 5);
  EXPECT_EQ(engine.restarts(), 0);
  evolve_for(engine, 2);
  EXPECT_EQ(engine.restarts(), 1);
  EXPECT_GT(engine.population(0)[0].fitness, 0);
  EXPECT_EQ(engine.best().fitness, 0);
}

TEST(KeyOrder, SortsEvenAndCrowdedKeys) {
  Random random(1);
  KeyOrder order(100);
  for (const Key mask : {~0U, 15U}) {
    Chromosome keys(100);
    for (Key& key : keys) key = static_cast<Key>(random.next()) & mask;
    std::vector<int> expected(100);
    std::iota(expected.begin(), expected.end(), 0);
    std::stable_sort(expected.begin(), expected.end(), [&](int a, int b) { return keys[a] < keys[b]; });
    EXPECT_EQ(order.sort(keys), expected);
    EXPECT_EQ(order.sort(keys_for(expected)), expected);
  }
}

}  // namespace
}  // namespace covtour::core
