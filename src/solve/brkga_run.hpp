#pragma once

#include <deque>
#include <memory>

#include "brkga/paper_decoder.hpp"
#include "mip/pool/route_pool.hpp"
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
  struct Worker {
    explicit Worker(const Task& task) : decoder(task.problem, [&run = task.run] { return run.should_stop(); }) {}
    double fitness_of(const Chromosome& keys);

    PaperDecoder decoder;
    double best_fitness = kInfinity;
    Chromosome best_keys;
    Plan best_plan;
  };

  Worker& worker(int thread);
  Plan fittest_plan();
  Plan plan_for(const Chromosome& keys);
  void remember_new_elites();

  const Task& task_;
  std::vector<std::unique_ptr<Worker>> workers_;
  Brkga engine_;
  std::deque<Chromosome> elites_;
};

// Reorders each route by Lin-Kernighan. It goes on for up to 20 ms after a stop, enough for one descent on most plans.
void offer_with_shorter_routes(const Task& task, Plan plan);

}  // namespace covtour::core
