#pragma once

#include <functional>

#include "search/anneal/budget.hpp"
#include "search/effort.hpp"
#include "search/regions/schedules.hpp"

namespace covtour::core {

// Anneals a complete plan in rounds, in which the workers search regions that have nothing in common. `on_round` gets
// the plan after each. Returns the seconds that a worker spent in its regions, on average.
double anneal_by_regions(const Effort& effort, const Schedule& schedule, const Budget& budget, Plan& plan,
                         const std::function<void(const Plan&)>& on_round);

}  // namespace covtour::core
