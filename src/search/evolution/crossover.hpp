#pragma once

#include "model/plan.hpp"
#include "run/random.hpp"

namespace covtour::core {

// Selective route exchange (Nagata and Kobayashi 2010): puts a few neighbouring routes of the donor in place of the
// base's routes that serve most of the same customers. The child is sound, and may leave customers unserved.
Plan exchange_routes(const Problem& problem, const Plan& base, const Plan& donor, double most_donated_share,
                     Random& random);

}  // namespace covtour::core
