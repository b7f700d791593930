#pragma once

#include <cstdint>

#include "run/run.hpp"
#include "search/budget.hpp"

namespace covtour::core {

// Searches a whole problem with a matrix. Each worker anneals plans of its own; as far as the budget allows, these
// form a population whose members are crossed and annealed again. The start is sound and may have no routes.
void evolve(const Problem& problem, const Plan& start, int workers, std::uint64_t seed, const Budget& budget, Run& run);

}  // namespace covtour::core
