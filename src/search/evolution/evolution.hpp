#pragma once

#include "search/anneal/budget.hpp"
#include "search/effort.hpp"

namespace covtour::core {

// A memetic algorithm: a genetic one whose every offspring is annealed, for a problem with a matrix. The population
// is as large as the budget allows. The start is sound and may have no routes.
void evolve(const Effort& effort, const Plan& start, const Budget& budget);

}  // namespace covtour::core
