// What a host's rule costs `auto`: it solves files as they are, and with a rule that changes nothing in the problem.
#include <fmt/format.h>

#include <cstdio>
#include <numeric>

#include "io/base/files.hpp"
#include "io/formats.hpp"
#include "solve/solve.hpp"

namespace covtour::core {
namespace {

// The rule takes over the fleet's limit on stops. Without such a limit it accepts everything.
Instance with_stops_as_rule(Instance instance) {
  const double most = std::exchange(instance.fleet.max_stops, kInfinity);
  const auto rule = [most](const RouteView& route) { return Verdict{std::max(0.0, count(route.sites) - most), 0}; };
  instance.host_rule = std::make_shared<const HostRule>(HostRule{rule, false, true});
  return instance;
}

int compare(const std::vector<std::string>& arguments) {
  if (arguments.size() < 2) {
    fmt::print(stderr, "usage: host_rule_benchmark SECONDS FILE...\n");
    return 2;
  }
  Request request;
  request.options.time_limit = std::stod(arguments[0]);
  request.options.threads = 2;
  double cost_ratios = 0;
  double speed_ratios = 0;
  for (auto file = arguments.begin() + 1; file != arguments.end(); ++file) {
    const Instance instance = parse_instance(read_file(*file), *file);
    const Solution built_in = solve(instance, request);
    const Solution hosted = solve(with_stops_as_rule(instance), request);
    const auto cost = [](const Solution& each) { return each.stated_cost ? each.stated_cost->value : kInfinity; };
    const auto speed = [](const Solution& each) { return static_cast<double>(each.iterations) / each.seconds; };
    fmt::print("{}: cost {} and {}, steps a second {:.0f} and {:.0f}\n", *file, cost(built_in), cost(hosted),
               speed(built_in), speed(hosted));
    cost_ratios += cost(hosted) / cost(built_in);
    speed_ratios += speed(hosted) / speed(built_in);
  }
  const int files = count(arguments) - 1;
  fmt::print("with the rule: cost {:+.3f}%, steps a second {:+.1f}%\n", 100 * (cost_ratios / files - 1),
             100 * (speed_ratios / files - 1));
  return 0;
}

}  // namespace
}  // namespace covtour::core

int main(int argc, char** argv) {
  try {
    return covtour::core::compare({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
