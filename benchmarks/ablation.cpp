// What each part of `auto` gives: it solves files with all parts, then with each one switched off.
#include <fmt/format.h>

#include <cmath>
#include <cstdio>
#include <map>
#include <sstream>

#include "io/base/files.hpp"
#include "io/formats.hpp"
#include "solve/solve.hpp"

namespace covtour::core {
namespace {

struct Variant {
  std::string name;
  Parts parts;
  std::vector<double> percents = {};  // above the mean cost with all parts, by file and seed
  double seconds = 0;
};

// Names joined by "+" are switched off together.
Variant without(const std::string& names) {
  const std::map<std::string, bool Parts::*> switches{{"soft_limits", &Parts::soft_limits},
                                                      {"cross_exchange", &Parts::cross_exchange},
                                                      {"route_moves", &Parts::route_moves},
                                                      {"ejection_chains", &Parts::ejection_chains},
                                                      {"repicking", &Parts::repicking},
                                                      {"lin_kernighan", &Parts::lin_kernighan},
                                                      {"evolution", &Parts::evolution},
                                                      {"route_exchange", &Parts::route_exchange},
                                                      {"regions", &Parts::regions},
                                                      {"coarse_levels", &Parts::coarse_levels},
                                                      {"proof", &Parts::proof},
                                                      {"flow", &Parts::flow},
                                                      {"vector_scans", &Parts::vector_scans}};
  Variant variant{names, {}};
  std::istringstream list(names);
  for (std::string name; std::getline(list, name, '+');) {
    if (switches.count(name) == 0) throw std::invalid_argument("src/search/parts.hpp has no part " + name);
    variant.parts.*switches.at(name) = false;
  }
  return variant;
}

// The variants take turns, so that a slow spell of the machine hits them alike.
void measure(const Instance& instance, double seconds, int seeds, std::vector<Variant>& variants) {
  std::vector<std::vector<double>> costs(variants.size());
  for (int seed = 1; seed <= seeds; ++seed) {
    for (int at = 0; at < count(variants); ++at) {
      Variant& variant = variants[at];
      Request request;
      request.options.time_limit = seconds;
      request.options.threads = 2;
      request.options.seed = seed;
      request.parts = variant.parts;
      const Solution solution = solve(instance, request);
      costs[at].push_back(solution.stated_cost ? solution.stated_cost->value : kInfinity);
      variant.seconds += solution.seconds;
    }
  }
  const double usual_cost = std::accumulate(costs.front().begin(), costs.front().end(), 0.0) / seeds;
  for (int at = 0; at < count(variants); ++at) {
    for (const double cost : costs[at]) variants[at].percents.push_back(100 * (cost / usual_cost - 1));
  }
}

// Of the mean, from the spread between the seeds on each file.
double variance_of_mean(const std::vector<double>& percents, int seeds) {
  double squares = 0;
  for (auto first = percents.begin(); first != percents.end(); first += seeds) {
    const double mean = std::accumulate(first, first + seeds, 0.0) / seeds;
    for (auto each = first; each != first + seeds; ++each) squares += (*each - mean) * (*each - mean);
  }
  return squares * seeds / (seeds - 1) / count(percents) / count(percents);
}

void report(const std::vector<Variant>& variants, int seeds) {
  fmt::print("| switched off | cost, percent more | standard error | mean seconds |\n| --- | --- | --- | --- |\n");
  for (const Variant& variant : variants) {
    const int runs = count(variant.percents);
    const double variance =
        variance_of_mean(variant.percents, seeds) + variance_of_mean(variants.front().percents, seeds);
    fmt::print("| {} | {:+.3f} | {:.3f} | {:.2f} |\n", variant.name,
               std::accumulate(variant.percents.begin(), variant.percents.end(), 0.0) / runs, std::sqrt(variance),
               variant.seconds / runs);
  }
}

}  // namespace
}  // namespace covtour::core

int main(int argc, char** argv) try {
  using namespace covtour::core;
  if (argc < 5 || std::stoi(argv[2]) < 2) {
    std::fputs(
        "usage: ablation SECONDS SEEDS PARTS FILE...\nSEEDS is at least 2. PARTS is a list such as "
        "ejection_chains,repicking+route_moves.\n",
        stderr);
    return 2;
  }
  std::vector<Variant> variants{{"nothing", {}}};
  std::istringstream list(argv[3]);
  for (std::string names; std::getline(list, names, ',');) variants.push_back(without(names));
  for (int at = 4; at < argc; ++at)
    measure(parse_instance(read_file(argv[at]), argv[at]), std::stod(argv[1]), std::stoi(argv[2]), variants);
  report(variants, std::stoi(argv[2]));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "ablation: %s\n", error.what());
  return 2;
}
