#pragma once

#include <cstdint>

#include "run/run.hpp"
#include "search/budget.hpp"

namespace covtour::core {

// Anneals one plan for a problem of any size, region by region, each worker in a region of its own. The cost of a step
// does not grow with the problem. The start is sound and may have no routes.
void search_by_regions(const Problem& problem, Plan plan, int workers, std::uint64_t seed, const Budget& budget,
                       Run& run);

}  // namespace covtour::core
