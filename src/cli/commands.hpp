#pragma once

#include <chrono>

#include "cli/instance_input.hpp"
#include "cli/output.hpp"

namespace covtour::cli {

enum ExitCode { kSuccess = 0, kInternalFailure = 1, kBadInput = 2, kNoValidPlan = 3 };

struct SolveArguments {
  InstanceArguments instance;
  std::map<std::string, std::string> options;
  std::string format;
  std::string plot;
  std::string timeline;
  std::string output;
  std::string warm_start;
  bool verbose = false;
  std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
};

struct CheckArguments {
  InstanceArguments instance;
  std::string solution;
};

struct PlotArguments {
  InstanceArguments instance;
  std::string solution;
  std::string format;
  std::string output;
};

struct ConvertArguments {
  InstanceArguments instance;
  std::string format;
  std::string output;
};

struct GenerateArguments {
  InstanceArguments source;
  std::int32_t customers = 0;
  std::int32_t cover_size = 0;
  std::int32_t depots = 2;
  double capacity = 150;
  double cover_cost_factor = 0.25;
  std::int64_t seed = 1;
};

ExitCode solve(const SolveArguments& arguments);
ExitCode check(const CheckArguments& arguments);
ExitCode plot(const PlotArguments& arguments);
ExitCode convert(const ConvertArguments& arguments);
ExitCode generate_ccsp(const GenerateArguments& arguments);
ExitCode generate_mdctvrp(const GenerateArguments& arguments);

}  // namespace covtour::cli
