#pragma once

#include <cstdint>
#include <functional>

#include "model/plan.hpp"
#include "run/random.hpp"

namespace covtour::core {

// Reorders a route's stops by Or-opt and Lin-Kernighan until neither helps. Then, `kicks` times, it reorders three
// short paths at random, searches again, and keeps the result unless it is longer. The route never gets longer.
void improve_route(const Problem& problem, Route& route, std::int64_t kicks, Random& random,
                   const std::function<bool()>& should_stop);

}  // namespace covtour::core
