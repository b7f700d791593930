#pragma once

#include <string>
#include <vector>

#include "run/run.hpp"
#include "search/parts.hpp"
#include "solve/options.hpp"

namespace covtour::core {

// What a method works with. The problem has at least one customer, and is not plainly infeasible.
struct Task {
  const Problem& problem;
  const Options& options;
  const Plan& start;  // sound; without routes unless the caller gave a warm start
  int workers;
  Run& run;
  Parts parts;

  int workers_with_cores() const;
};

// A method offers its plans and bounds to the run. It returns true only if it has proven the run's best plan optimal
// or, without one, that there is none.
struct Method {
  const char* name;
  bool (*solve)(const Task&);
  // The feature of the problem that the method cannot honour, or null.
  const char* (*unsupported_feature)(const Problem&);
};

const Method& find_method(const std::string& name);
std::vector<std::string> method_names();

bool fits_in_memory(const Task& task, double bytes);
// Refuses the task if an estimate of its memory is above the option's limit.
void require_memory(const Task& task, double bytes, const char* purpose);

}  // namespace covtour::core
