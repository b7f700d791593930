#include "solve/methods.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <array>

#include "model/error.hpp"
#include "solve/auto_method.hpp"
#include "solve/exact_method.hpp"
#include "solve/paper_formulations.hpp"
#include "solve/paper_heuristics.hpp"

namespace covtour::core {
namespace {

constexpr double kMegabyte = 1U << 20U;

const char* beyond_auto(const Problem& /*problem*/) {
  return nullptr;
}

const char* beyond_exact(const Problem& problem) {
  return problem.has_duration_limit() ? "a duration limit" : nullptr;
}

const char* beyond_one_depot(const Problem& problem) {
  return problem.depot_count() > 1 ? "several depots" : beyond_exact(problem);
}

const char* beyond_ccsp(const Problem& problem) {
  return problem.symmetric ? beyond_one_depot(problem) : "asymmetric distances";
}

// A home that is the customer's only site asks for nothing.
const char* beyond_brkga(const Problem& problem) {
  const auto has_home = [](const Problem::Customer& customer) {
    return customer.home != kNone && customer.cover.size() > 1;
  };
  if (const char* feature = beyond_one_depot(problem)) return feature;
  return std::any_of(problem.customers.begin(), problem.customers.end(), has_home) ? "customers' homes" : nullptr;
}

const char* beyond_ccsp_and_brkga(const Problem& problem) {
  return problem.symmetric ? beyond_brkga(problem) : beyond_ccsp(problem);
}

constexpr std::array kMethods{
    Method{"auto", solve_auto, beyond_auto},
    Method{"exact", solve_exact, beyond_exact},
    Method{"brkga", solve_brkga, beyond_brkga},
    Method{"matheuristic", solve_matheuristic, beyond_brkga},
    Method{"ccsp1", solve_ccsp1, beyond_ccsp},
    Method{"ccsp2", solve_ccsp2, beyond_ccsp},
    Method{"ccsp1s", solve_ccsp1s, beyond_ccsp_and_brkga},
    Method{"mdctvrp", solve_mdctvrp, beyond_exact},
};

}  // namespace

int Task::workers_with_cores() const {
  return std::min(workers, tbb::this_task_arena::max_concurrency());
}

const Method& find_method(const std::string& name) {
  return *std::find_if(kMethods.begin(), kMethods.end(), [&](const Method& method) { return name == method.name; });
}

std::vector<std::string> method_names() {
  std::vector<std::string> names(kMethods.size());
  std::transform(kMethods.begin(), kMethods.end(), names.begin(), [](const Method& method) { return method.name; });
  return names;
}

bool fits_in_memory(const Task& task, double bytes) {
  return bytes / kMegabyte <= task.options.memory_limit;
}

void require_memory(const Task& task, double bytes, const char* purpose) {
  if (fits_in_memory(task, bytes)) return;
  fail(ErrorKind::unsupported,
       "method {} would need about {:.0f} MB for {}, more than the memory_limit of {} MB; raise that, or use method "
       "auto",
       task.options.method, bytes / kMegabyte, purpose, task.options.memory_limit);
}

}  // namespace covtour::core
