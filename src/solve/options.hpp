#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "brkga/engine.hpp"
#include "run/run.hpp"

namespace covtour::core {

struct Options {
  std::string method = "auto";
  double time_limit = kInfinity;
  std::int64_t iteration_limit = 0;
  std::int64_t stagnation_limit = 0;
  double target_cost = -kInfinity;
  double target_gap = 0;
  std::int64_t threads = 0;
  std::int64_t seed = 1;
  double memory_limit = 4096;
  std::int64_t population_size = BrkgaSettings{}.population_size;
  double elite_share = BrkgaSettings{}.elite_share;
  double mutant_share = BrkgaSettings{}.mutant_share;
  double elite_bias = BrkgaSettings{}.elite_bias;
  std::int64_t populations = BrkgaSettings{}.populations;
  std::int64_t exchange_interval = 100;
  std::int64_t exchange_count = 2;
  std::int64_t restart_after = 200;
  std::int64_t pool_limit = 1'000'000;
  std::int64_t as_published = 0;

  Limits limits() const;
  // Callers write DBL_MAX or Fortran's huge() for none.
  bool has_time_limit() const { return time_limit < 1e15; }
  // Without one, a method stops by itself in a time that suits the problem.
  bool limits_effort() const { return has_time_limit() || iteration_limit > 0 || stagnation_limit > 0; }
};

struct OptionInfo {
  // In the order of the C ABI's option types.
  using Member = std::variant<std::int64_t Options::*, double Options::*, std::string Options::*>;

  const char* name;
  Member member;
  double lowest;
  double highest;
  const char* help;
  std::vector<std::string> choices = {};
  std::string range = {};
  std::string default_value = {};
};

// The one table behind the ABI, the command's flags and the bindings.
const std::vector<OptionInfo>& option_table();

void set_option(Options& options, std::string_view name, std::string_view value);
std::string get_option(const Options& options, std::string_view name);

}  // namespace covtour::core
