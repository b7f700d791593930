#pragma once

#include "search/anneal/budget.hpp"
#include "search/effort.hpp"

namespace covtour::core {

// Anneals one plan for a problem of any size, region by region, each worker in a region of its own. The cost of a step
// does not grow with the problem. The start is sound. If it has routes, their layout is kept and improved.
void search_by_regions(const Effort& effort, Plan plan, const Budget& budget);

}  // namespace covtour::core
