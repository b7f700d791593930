#pragma once

#include "brkga/engine.hpp"
#include "model/plan.hpp"
#include "run/random.hpp"

namespace covtour::core {

// Puts a few neighbouring routes of the donor in place of the base's routes that serve most of the same customers.
// The child is sound, and may leave customers unserved.
Plan exchange_routes(const Problem& problem, const Plan& base, const Plan& donor, Random& random);

// The child has most of its keys from the elite parent. A stretch of the other's order, up to half, is moved in whole
// behind its first customer: keys taken one by one would tear up every route.
Chromosome cross_keys(const Chromosome& elite, const Chromosome& other, bool may_reverse, Random& random);

}  // namespace covtour::core
