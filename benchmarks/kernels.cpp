// The speed of the BRKGA's decoder, and the quality of Lin-Kernighan.
// Usage: kernel_benchmarks DATA, where DATA holds cvrplib/X-n303-k21.vrp, tsplib/pcb442.tsp and tsplib/pr1002.tsp.
#include <benchmark/benchmark.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <iostream>
#include <numeric>

#include "brkga/paper_decoder.hpp"
#include "generate/generators.hpp"
#include "io/base/files.hpp"
#include "io/formats.hpp"
#include "run/run.hpp"
#include "tour/route_improver.hpp"

namespace covtour::core {
namespace {

// Whole generations, so that breeding, sorting and waiting for the other thread all count.
void time_decodes(benchmark::State& state, const Instance& cvrp) {
  const Instance instance = generate_ccsp(cvrp, static_cast<int>(state.range(0)), 9);
  const Problem problem = prepare(instance);
  tbb::task_arena arena(static_cast<int>(state.range(1)));
  std::vector<std::unique_ptr<PaperDecoder>> decoders(state.range(1));
  const BrkgaSettings settings;
  constexpr int kGenerations = 10;
  const auto decode = [&](const Chromosome& keys, int thread) {
    if (!decoders[thread]) decoders[thread] = std::make_unique<PaperDecoder>(problem);
    return decoders[thread]->decode(keys);
  };
  std::int64_t decodes = 0;
  while (state.KeepRunning()) {
    Brkga engine(problem.customer_count(), settings, 1, decode);
    arena.execute([&] {
      while (engine.generation() < kGenerations) engine.evolve([] { return false; });
    });
    decodes += engine.elite_count() + kGenerations * (settings.population_size - engine.elite_count());
  }
  state.counters["decodes"] = {static_cast<double>(decodes), benchmark::Counter::kIsRate};
}

// Takes the shortest edges that leave a set of paths, until one path holds every node.
Route greedy_tour(const Problem& problem) {
  const int size = problem.node_count();
  std::vector<std::tuple<double, int, int>> edges;
  for (int a = 0; a < size; ++a) {
    for (int b = 0; b < a; ++b) edges.emplace_back(problem.distance(a, b), a, b);
  }
  std::sort(edges.begin(), edges.end());
  std::vector<std::vector<int>> adjacent(size);
  std::vector<int> other_end(size);
  std::iota(other_end.begin(), other_end.end(), 0);
  int joined = 0;
  for (int pass = 0; pass < 2; ++pass) {  // the second finds the edge that closes the tour
    for (const auto& [length, a, b] : edges) {
      if (adjacent[a].size() == 2 || adjacent[b].size() == 2 || (other_end[a] == b && joined < size - 1)) continue;
      adjacent[a].push_back(b);
      adjacent[b].push_back(a);
      const std::pair ends(other_end[a], other_end[b]);
      other_end[ends.first] = ends.second;
      other_end[ends.second] = ends.first;
      ++joined;
    }
  }
  Route route{0, {}};
  for (int previous = 0, node = adjacent[0][0]; node != 0;
       previous = std::exchange(node, adjacent[node][adjacent[node][0] == previous ? 1 : 0])) {
    route.stops.push_back(node);
  }
  return route;
}

void time_tour(benchmark::State& state, const Instance& instance, double optimum) {
  const Problem problem = prepare(instance);
  const Route greedy = greedy_tour(problem);
  const auto seconds = static_cast<double>(state.range(0));
  Route route;
  while (state.KeepRunning()) {
    route = greedy;
    Random random(1);
    const Stopwatch clock;
    improve_route(problem, route, seconds > 0 ? kNoLimit : 0, random,
                  [&] { return seconds > 0 && clock.seconds() >= seconds; });
  }
  state.counters["greedy_gap_percent"] = 100 * (route_length(problem, greedy) / optimum - 1);
  state.counters["gap_percent"] = 100 * (route_length(problem, route) / optimum - 1);
}

void register_benchmarks(const std::string& folder) {
  const auto read = [&](const std::string& name) { return parse_instance(read_file(folder + "/" + name), name); };
  benchmark::RegisterBenchmark("decode", time_decodes, read("cvrplib/X-n303-k21.vrp"))
      ->ArgsProduct({{30, 121}, {1, 2}})
      ->ArgNames({"customers", "threads"})
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
  for (const auto& [name, optimum] : {std::pair("pcb442", 50778.0), {"pr1002", 259045.0}}) {
    benchmark::RegisterBenchmark(name, time_tour, read(std::string("tsplib/") + name + ".tsp"), optimum)
        ->ArgName("seconds_of_kicks")
        ->Arg(0)
        ->Arg(2)
        ->Iterations(1)
        ->Unit(benchmark::kMillisecond);
  }
}

}  // namespace
}  // namespace covtour::core

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  try {
    if (argc != 2) throw std::invalid_argument("usage: kernel_benchmarks DATA");
    covtour::core::register_benchmarks(argv[1]);
    benchmark::RunSpecifiedBenchmarks();
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
