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
};

// A method offers its plans and bounds to the run. It returns true only if it has proven the run's best plan optimal
// or, without one, that there is none.
struct Method {
  const char* name;
  bool (*solve)(const Task&);
  Features features;  // those that it honours

  bool honours(const Problem& problem) const { return problem.features.without(features).empty(); }
};

const Method& find_method(const std::string& name);
std::vector<std::string> method_names();
// Refuses, by name, the problem's features that the method does not honour.
void require_features(const Method& method, const Problem& problem);

bool fits_in_memory(const Task& task, double bytes);
// Refuses the task if an estimate of its memory is above the option's limit.
void require_memory(const Task& task, double bytes, const char* purpose);

}  // namespace covtour::core
