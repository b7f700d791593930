#pragma once

#include "model/solution.hpp"

namespace covtour::core {

// Published plans with windows or mixed fleets state their cost in the whole units that their solver worked in, or in
// hundreds. If the stated cost is that of the routes in such a unit, this gives it in the instance's; else as it is.
StatedCost in_instance_unit(const StatedCost& stated, const Instance& instance, const Solution& solution);

}  // namespace covtour::core
