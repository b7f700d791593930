#pragma once

#include <deque>
#include <memory>

#include "brkga/paper_decoder.hpp"
#include "mip/route_pool.hpp"
#include "solve/methods.hpp"

namespace covtour::core {

// The paper's BRKGA on a task: the engine, a decoder for each thread, and Lin-Kernighan on the best plan's routes.
class BrkgaRun {
 public:
  explicit BrkgaRun(const Task& task);

  // For a share of the time left. `most_generations` counts only if the run has a limit.
  void evolve(double time_share, std::int64_t most_generations, bool remember_elites);
  // From the last generation backwards.
  void add_elite_routes(RoutePool& pool, const std::function<bool()>& should_stop);

 private:
  PaperDecoder& decoder(int thread);
  Plan plan_for(const Chromosome& keys);
  void remember_new_elites();

  const Task& task_;
  std::vector<std::unique_ptr<PaperDecoder>> decoders_;
  Brkga engine_;
  std::deque<Chromosome> elites_;
};

// Stops with the run, or when a share of the time now left has passed.
std::function<bool()> stop_after(Run& run, double time_share);
// The first descent is made even after a stop: it takes no time to speak of.
void offer_with_shorter_routes(const Task& task, Plan plan);

}  // namespace covtour::core
