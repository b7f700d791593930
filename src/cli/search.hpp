#pragma once

// What the commands that search have in common.
#include <chrono>

#include "cli/instance_input.hpp"

namespace covtour::cli {

struct SearchArguments {
  InstanceArguments instance;
  std::map<std::string, std::string> options;
  std::string format;
  std::string plot;
  std::string output;
  std::string warm_start;
  bool verbose = false;
  std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();

  Solver solver() const;
  // The format that --format names, or else the output's extension, or else text.
  std::string format_among(const std::vector<std::string>& formats) const;
};

// While it lives, the solver shows its progress, and Ctrl-C, a request to end or a closed terminal cancels it.
class Watch {
 public:
  // Lowers the solver's time limit by the time that reading took.
  Watch(Solver& solver, const SearchArguments& arguments);
  ~Watch();
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;

 private:
  bool is_live_;
};

}  // namespace covtour::cli
