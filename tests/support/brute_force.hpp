#pragma once

#include "model/instance.hpp"

namespace covtour::core {

// The optimal cost, or infinity if there is no plan. It tries every assignment of customers to sites and every way to
// route the stops, and uses none of the library's code but the distances. Demands have at most six decimals.
double brute_force_optimum(const Instance& instance);

}  // namespace covtour::core
