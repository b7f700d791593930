#pragma once

#include <functional>

#include "model/plan.hpp"

namespace covtour::core {

// The distance from a customer to a site; infinite if it is not known.
using WalkLength = std::function<double(int customer, int site)>;

// Nobody walks past a stop: in a feasible plan, moves each customer to the nearest stop that can take it within the
// limits and at no extra cost. Where vehicles are full, two customers swap stops if that shortens their walks in sum.
// Only a large plan is left unfinished when `is_late` says so.
Plan with_nearest_stops(const Problem& problem, const Plan& plan, const WalkLength& walk,
                        const std::function<bool()>& is_late);

}  // namespace covtour::core
