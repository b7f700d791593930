#pragma once

#include "model/plan.hpp"
#include "run/random.hpp"

namespace covtour::core {

// Puts a few neighbouring routes of the donor in place of the base's routes that serve most of the same customers.
// The child is sound, and may leave customers unserved.
Plan exchange_routes(const Problem& problem, const Plan& base, const Plan& donor, Random& random);

// The share of customers whose stop is not followed or preceded by the same sites in both plans.
double plan_distance(const Problem& problem, const Plan& first, const Plan& second);

}  // namespace covtour::core
