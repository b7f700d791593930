#pragma once

#include <cstdint>
#include <functional>
#include <vector>

namespace covtour::core {

// A random key: a number in [0, 1), in units of 2^-32.
using Key = std::uint32_t;
using Chromosome = std::vector<Key>;

struct BrkgaSettings {
  int population_size = 1000;
  double elite_share = 0.4;
  double mutant_share = 0.2;
  double elite_bias = 0.7;  // the chance that a child takes a key from its elite parent
  int populations = 1;
  int exchange_interval = 0;  // generations between exchanges of elites; 0 for none
  int exchange_count = 0;     // how many elites each population passes on
  int restart_after = 0;      // generations without a better fitness before a population starts afresh; 0 for never
};

// A biased random-key genetic algorithm (Gonçalves and Resende 2011). It knows only keys and fitness, lower being
// better. Each individual has random numbers of its own, so the result does not depend on the number of threads.
class Brkga {
 public:
  struct Individual {
    Chromosome keys;
    double fitness = 0;
    std::int64_t born = 0;  // the generation
  };
  // Called from many threads at once; `thread` is below the TBB arena's concurrency, and tells them apart.
  using Decode = std::function<double(const Chromosome& keys, int thread)>;

  Brkga(int chromosome_length, const BrkgaSettings& settings, std::uint64_t seed, Decode decode);

  // Puts a chromosome into the first generation of every population.
  void plant(Chromosome keys) { planted_ = std::move(keys); }
  // Makes the next generation. If it is stopped halfway it returns false, and only best() may be used after that.
  bool evolve(const std::function<bool()>& should_stop);

  std::int64_t generation() const { return generation_; }
  int restarts() const { return restarts_; }
  int elite_count() const { return elites_; }
  // Fittest first.
  const std::vector<Individual>& population(int index) const { return populations_[index].members; }
  // The fittest that there has been.
  const Individual& best() const { return best_; }

 private:
  struct Population {
    std::vector<Individual> members;
    std::vector<Individual> newborn;
    bool starts_afresh = true;
    double record = 0;  // the best fitness since it last started afresh
    std::int64_t record_generation = 0;
  };

  void breed(int population, int index, Chromosome& keys) const;
  void select(Population& population) const;
  void exchange_elites();

  BrkgaSettings settings_;
  std::uint64_t seed_;
  Decode decode_;
  int elites_;
  int mutants_;
  std::vector<Population> populations_;
  Chromosome planted_;
  Individual best_;
  std::int64_t generation_ = 0;
  int restarts_ = 0;
};

}  // namespace covtour::core
