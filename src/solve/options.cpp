#include "solve/options.hpp"

#include <algorithm>
#include <cmath>

#include "model/error.hpp"
#include "model/parse_number.hpp"
#include "model/words.hpp"
#include "solve/methods.hpp"

namespace covtour::core {
namespace {

constexpr double kLargestInteger = 0x1p63;

std::string value_text(const Options& options, const OptionInfo& info) {
  return std::visit([&](auto member) { return fmt::format("{}", options.*member); }, info.member);
}

std::string range_text(const OptionInfo& info) {
  if (!info.choices.empty()) return joined(info.choices, "|");
  if (info.highest == kLargestInteger) return fmt::format("{}..{}", info.lowest, kNoLimit);
  return fmt::format("{}..{}", info.lowest, info.highest);
}

std::vector<OptionInfo> make_table() {
  std::vector<OptionInfo> table{
      {"method", &Options::method, 0, 0, "The way to solve", method_names()},
      {"time_limit", &Options::time_limit, 0, kInfinity, "Wall-clock seconds"},
      {"iteration_limit", &Options::iteration_limit, 0, kLargestInteger,
       "Iterations over all threads, which makes a run repeatable; 0 for no limit"},
      {"stagnation_limit", &Options::stagnation_limit, 0, kLargestInteger,
       "Stop after this many iterations without a better plan; 0 for no limit"},
      {"target_cost", &Options::target_cost, -kInfinity, kInfinity, "Stop at a plan that costs this or less"},
      {"target_gap", &Options::target_gap, 0, 1, "Stop when (cost - lower bound) / cost is this or less"},
      {"threads", &Options::threads, 0, 256, "Threads to use; 0 for one for each core"},
      {"seed", &Options::seed, 0, kLargestInteger, "Seed of the random numbers"},
      {"memory_limit", &Options::memory_limit, 0, kInfinity,
       "Refuse a model or a population estimated to need more megabytes"},
      {"population_size", &Options::population_size, 2, 1e7, "BRKGA: individuals in each population"},
      {"elite_share", &Options::elite_share, 0, 1, "BRKGA: the share of a population that survives"},
      {"mutant_share", &Options::mutant_share, 0, 1, "BRKGA: the share replaced by random individuals"},
      {"elite_bias", &Options::elite_bias, 0, 1, "BRKGA: the chance that a key comes from the elite parent"},
      {"populations", &Options::populations, 1, 256, "BRKGA: populations that evolve side by side"},
      {"exchange_interval", &Options::exchange_interval, 0, 1e9,
       "BRKGA: generations between exchanges of elites; 0 for none"},
      {"exchange_count", &Options::exchange_count, 0, 1e7, "BRKGA: elites that each population passes on"},
      {"restart_after", &Options::restart_after, 0, 1e9,
       "BRKGA: generations without gain before a population restarts; 0 for never"},
      {"pool_limit", &Options::pool_limit, 1, 1e8, "Matheuristic: the most routes in the pool"},
      {"as_published", &Options::as_published, 0, 1,
       "Formulations on CBC: 1 for the paper's procedure, with no start, fractional cuts or branching order added"},
  };
  for (OptionInfo& info : table) {
    info.range = range_text(info);
    info.default_value = value_text(Options{}, info);
  }
  return table;
}

const OptionInfo& find_option(std::string_view name) {
  std::vector<std::string> names;
  for (const OptionInfo& info : option_table()) {
    if (name == info.name) return info;
    names.emplace_back(info.name);
  }
  fail(ErrorKind::option, "there is no option \"{}\"; the options are {}", name, joined(names, ", "));
}

bool parse(const OptionInfo& info, std::string_view text, double& value) {
  value = parse_double(text).value_or(NAN);
  return value >= info.lowest && value <= info.highest;
}

bool parse(const OptionInfo& info, std::string_view text, std::int64_t& value) {
  double real = 0;
  if (!parse(info, text, real)) return false;
  if (const auto whole = parse_whole<std::int64_t>(text)) {
    value = *whole;
    return true;
  }
  if (real != std::floor(real) || real >= kLargestInteger) return false;
  value = static_cast<std::int64_t>(real);  // such as 1e6
  return true;
}

bool parse(const OptionInfo& info, std::string_view text, std::string& value) {
  value = text;
  return std::find(info.choices.begin(), info.choices.end(), text) != info.choices.end();
}

}  // namespace

Limits Options::limits() const {
  return {has_time_limit() ? time_limit : kInfinity, iteration_limit > 0 ? iteration_limit : kNoLimit,
          stagnation_limit > 0 ? stagnation_limit : kNoLimit, target_cost, target_gap};
}

const std::vector<OptionInfo>& option_table() {
  static const std::vector<OptionInfo> table = make_table();
  return table;
}

void set_option(Options& options, std::string_view name, std::string_view value) {
  const OptionInfo& info = find_option(name);
  Options changed = options;
  if (!std::visit([&](auto member) { return parse(info, value, changed.*member); }, info.member)) {
    const char* kind = !info.choices.empty()                                    ? "one of"
                       : std::holds_alternative<double Options::*>(info.member) ? "a number in"
                                                                                : "a whole number in";
    fail(ErrorKind::option, "option {} takes {} {}, not \"{}\"", name, kind, info.range, value);
  }
  options = std::move(changed);
}

std::string get_option(const Options& options, std::string_view name) {
  return value_text(options, find_option(name));
}

}  // namespace covtour::core
