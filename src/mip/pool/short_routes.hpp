#pragma once

#include <functional>

#include "mip/pool/route_pool.hpp"

namespace covtour::core {

// Adds the cheapest route from the first depot for every set of one, two and three customers that fits in a vehicle,
// the smaller sets first, until the pool is full or it is stopped. Homes and durations are not looked at.
void add_short_routes(const Problem& problem, RoutePool& pool, const std::function<bool()>& should_stop);

}  // namespace covtour::core
