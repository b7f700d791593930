#pragma once

#include "cli/instance_input.hpp"
#include "cli/output.hpp"
#include "cli/search.hpp"

namespace covtour::cli {

enum ExitCode { kSuccess = 0, kInternalFailure = 1, kBadInput = 2, kNoValidPlan = 3 };

struct SolveArguments : SearchArguments {
  std::string timeline;
};

struct FrontArguments : SearchArguments {
  FrontRadii radii;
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
ExitCode front(const FrontArguments& arguments);
ExitCode check(const CheckArguments& arguments);
ExitCode plot(const PlotArguments& arguments);
ExitCode convert(const ConvertArguments& arguments);
ExitCode generate_ccsp(const GenerateArguments& arguments);
ExitCode generate_mdctvrp(const GenerateArguments& arguments);

}  // namespace covtour::cli
