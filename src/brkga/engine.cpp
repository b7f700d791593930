#include "brkga/engine.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>

#include <limits>
#include "model/basics.hpp"
#include "run/parallel.hpp"

#include "run/random.hpp"

namespace covtour::core {
namespace {

constexpr double kUnfit = std::numeric_limits<double>::infinity();

int share_of(int size, double share) {
  return static_cast<int>(std::lround(size * share));
}

void sort_by_fitness(std::vector<Brkga::Individual>& members) {
  std::stable_sort(members.begin(), members.end(),
                   [](const Brkga::Individual& a, const Brkga::Individual& b) { return a.fitness < b.fitness; });
}

}  // namespace

Brkga::Brkga(int chromosome_length, const BrkgaSettings& settings, std::uint64_t seed, Decode decode)
    : settings_(settings),
      seed_(seed),
      decode_(std::move(decode)),
      elites_(std::clamp(share_of(settings.population_size, settings.elite_share), 1, settings.population_size - 1)),
      mutants_(std::min(share_of(settings.population_size, settings.mutant_share), settings.population_size - elites_)),
      best_{Chromosome(chromosome_length), kUnfit, 0} {
  const std::vector<Individual> blank(settings.population_size, {{}, kUnfit, 0});
  populations_.assign(settings.populations, {blank, blank});
}

void Brkga::breed(int population, int index, Chromosome& keys) const {
  const Population& parents = populations_[population];
  Random random(seed_, (generation_ * settings_.populations + population) * settings_.population_size + index);
  keys.resize(best_.keys.size());
  if (generation_ == 1 && index == 0 && !planted_.empty()) {
    keys = planted_;
  } else if (parents.starts_afresh || index < elites_ + mutants_) {
    for (Key& key : keys) key = static_cast<Key>(random.next());
  } else {
    const Chromosome& elite = parents.members[random.below(elites_)].keys;
    const Chromosome& other = parents.members[random.between(elites_, settings_.population_size - 1)].keys;
    const auto bias = static_cast<std::uint64_t>(settings_.elite_bias * 0x1p32);
    for (std::size_t at = 0; at < keys.size(); ++at) {
      const Key from_elite = -static_cast<Key>(random.next() >> 32U < bias);
      keys[at] = (elite[at] & from_elite) | (other[at] & ~from_elite);
    }
  }
}

bool Brkga::evolve(const std::function<bool()>& should_stop) {
  ++generation_;
  std::vector<std::pair<int, int>> births;
  for (int population = 0; population < settings_.populations; ++population) {
    for (int index = populations_[population].starts_afresh ? 0 : elites_; index < settings_.population_size; ++index)
      births.emplace_back(population, index);
  }
  // Short chromosomes decode so fast that handing them out, or reading the clock, one by one would show.
  const int batch = 1 + 256 / (1 + count(best_.keys));
  std::atomic<bool> stopped{false};
  parallel_ranges(count(births), batch, [&](int first, int end) {
    for (int birth = first; birth < end; ++birth) {
      const auto [population, index] = births[birth];
      Individual& child = populations_[population].newborn[index];
      child.born = generation_;
      child.fitness = kUnfit;
      // The very first is always decoded, so that there is a best.
      if (birth > 0 && (stopped || (birth % batch == 0 && should_stop()))) {
        stopped = true;
        continue;
      }
      breed(population, index, child.keys);
      child.fitness = decode_(child.keys, thread_index());
    }
  });
  parallel_for(settings_.populations, [&](int population) { select(populations_[population]); });
  for (const Population& population : populations_) {
    if (population.members.front().fitness < best_.fitness) best_ = population.members.front();
    restarts_ += population.starts_afresh ? 1 : 0;
  }
  if (settings_.exchange_interval > 0 && generation_ % settings_.exchange_interval == 0) exchange_elites();
  return !stopped;
}

void Brkga::select(Population& population) const {
  const int survivors = population.starts_afresh ? 0 : elites_;
  std::swap_ranges(population.members.begin() + survivors, population.members.end(),
                   population.newborn.begin() + survivors);
  sort_by_fitness(population.members);
  if (population.starts_afresh || population.members.front().fitness < population.record) {
    population.record = population.members.front().fitness;
    population.record_generation = generation_;
  }
  population.starts_afresh =
      settings_.restart_after > 0 && generation_ - population.record_generation >= settings_.restart_after;
}

// Each population's best take the place of the next one's worst.
void Brkga::exchange_elites() {
  if (settings_.populations == 1) return;
  const int migrants = std::min({settings_.exchange_count, elites_, settings_.population_size - elites_});
  for (int from = 0; from < settings_.populations; ++from) {
    std::copy_n(populations_[from].members.begin(), migrants,
                populations_[(from + 1) % settings_.populations].members.end() - migrants);
  }
  for (Population& population : populations_) sort_by_fitness(population.members);
}

}  // namespace covtour::core
