#pragma once

#include <cstdint>

#include "run/run.hpp"

namespace covtour::core {

// String removal is poor at the order of a long route, so Or-opt and Lin-Kernighan take those. It offers the result to
// the run, and returns false if the plan has no long route.
bool reorder_long_routes(const Problem& problem, Plan& plan, double kicks_per_stop, std::uint64_t seed, Run& run);

}  // namespace covtour::core
