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

// The same for several routes in parallel, each with random numbers of its own. Once it should stop, it begins no
// further route.
void improve_routes(const Problem& problem, const std::vector<Route*>& routes,
                    const std::function<std::int64_t(int stops)>& kicks, std::uint64_t seed,
                    const std::function<bool()>& should_stop);

}  // namespace covtour::core
