#pragma once

#include "brkga/engine.hpp"
#include "model/plan.hpp"

namespace covtour::core {

// Keys that order the customers route by route, so that a decoder tends to put them together again. The unserved come
// last.
Chromosome keys_in_route_order(const Problem& problem, const Plan& plan);

}  // namespace covtour::core
