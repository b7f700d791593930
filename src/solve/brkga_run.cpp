#include "solve/brkga_run.hpp"

#include "brkga/plan_keys.hpp"
#include "model/error.hpp"
#include "run/parallel.hpp"
#include "tour/route_improver.hpp"

namespace covtour::core {
namespace {

BrkgaSettings brkga_settings(const Task& task) {
  const Options& options = task.options;
  if (options.elite_share + options.mutant_share > 1) {
    fail(ErrorKind::option, "elite_share {} and mutant_share {} add up to more than 1", options.elite_share,
         options.mutant_share);
  }
  const auto whole = [](std::int64_t value) { return static_cast<int>(value); };
  require_memory(
      task,
      2.0 * whole(options.populations) * whole(options.population_size) * (64 + 4.0 * task.problem.customer_count()),
      "its populations");
  return {whole(options.population_size), options.elite_share,
          options.mutant_share,           options.elite_bias,
          whole(options.populations),     whole(options.exchange_interval),
          whole(options.exchange_count),  whole(options.restart_after)};
}

}  // namespace

void offer_with_shorter_routes(const Task& task, Plan plan) {
  const Stopwatch overtime;
  const auto should_stop = [&] { return task.run.should_stop() && overtime.seconds() > 0.02; };
  std::vector<Route*> routes(plan.routes.size());
  std::transform(plan.routes.begin(), plan.routes.end(), routes.begin(), [](Route& route) { return &route; });
  const auto kicks = [](int stops) { return std::min(10 * stops, 2000); };
  improve_routes(task.problem, routes, kicks, task.options.seed, should_stop);
  task.run.offer(plan);
}

BrkgaRun::BrkgaRun(const Task& task)
    : task_(task),
      workers_(thread_limit()),
      engine_(task.problem.customer_count(), brkga_settings(task), task.options.seed,
              [this](const Chromosome& keys, int thread) { return worker(thread).fitness_of(keys); }) {
  if (!task.start.routes.empty()) engine_.plant(keys_in_route_order(task.problem, task.start));
}

void BrkgaRun::evolve(double time_share, std::int64_t most_generations, bool remember_elites) {
  Run& run = task_.run;
  const std::function<bool()> should_stop = stop_after(run, time_share);
  const std::int64_t customers = task_.problem.customer_count();
  const std::int64_t suitable = std::clamp<std::int64_t>(std::min(10 * customers, 200'000 / customers), 20, 1000);
  // If another phase follows, this one needs a limit of its own.
  const bool open_ended = time_share == 1 ? task_.options.limits_effort() : run.limits().has_budget();
  const std::int64_t generations = open_ended ? most_generations : suitable;
  Plan best;
  for (bool whole = true; whole && engine_.generation() < generations;) {
    const double before = engine_.best().fitness;
    whole = engine_.evolve(should_stop);
    run.count_iterations(1);
    if (engine_.best().fitness < before) run.offer(best = fittest_plan());
    if (whole && remember_elites) remember_new_elites();
    whole = whole && !should_stop();
  }
  offer_with_shorter_routes(task_, std::move(best));
  run.log(fmt::format("BRKGA: cost {} after {} generations and {} restarts", run.best_cost(), engine_.generation(),
                      engine_.restarts()));
}

void BrkgaRun::add_elite_routes(RoutePool& pool, const std::function<bool()>& should_stop) {
  std::vector<Plan> plans;
  while (!elites_.empty() && !pool.full() && !should_stop()) {
    plans.resize(std::min<std::size_t>(elites_.size(), 1 + 20'000 / task_.problem.customer_count()));
    parallel_for(count(plans), [&](int at) { plans[at] = plan_for(elites_[elites_.size() - 1 - at]); });
    for (const Plan& plan : plans) pool.add(plan);
    elites_.resize(elites_.size() - plans.size());
  }
}

double BrkgaRun::Worker::fitness_of(const Chromosome& keys) {
  const double fitness = decoder.decode(keys);
  if (fitness < best_fitness) {
    best_fitness = fitness;
    best_keys = keys;
    best_plan = decoder.plan();
  }
  return fitness;
}

// Each thread allocates its own worker, so that no two share a cache line.
BrkgaRun::Worker& BrkgaRun::worker(int thread) {
  if (!workers_[thread]) workers_[thread] = std::make_unique<Worker>(task_);
  return *workers_[thread];
}

// The fittest plan is looked up, not decoded again: after a stop the decoder takes shortcuts, and gives a worse plan.
Plan BrkgaRun::fittest_plan() {
  const Chromosome& keys = engine_.best().keys;
  for (const std::unique_ptr<Worker>& each : workers_) {
    if (each && each->best_keys == keys) return each->best_plan;
  }
  return plan_for(keys);
}

Plan BrkgaRun::plan_for(const Chromosome& keys) {
  PaperDecoder& decoder = worker(thread_index()).decoder;
  decoder.decode(keys);
  return decoder.plan();
}

// Stores keys, which take less room than routes. An elite with its neighbour's fitness counts as a duplicate.
void BrkgaRun::remember_new_elites() {
  const std::size_t most = (std::size_t{1} << 25U) / (16 + task_.problem.customers.size());
  for (int population = 0; population < task_.options.populations; ++population) {
    const std::vector<Brkga::Individual>& members = engine_.population(population);
    for (int rank = engine_.elite_count() - 1; rank >= 0; --rank) {
      if (members[rank].born != engine_.generation() ||
          (rank > 0 && members[rank].fitness == members[rank - 1].fitness))
        continue;
      elites_.push_back(members[rank].keys);
      if (elites_.size() > most) elites_.pop_front();
    }
  }
}

}  // namespace covtour::core
