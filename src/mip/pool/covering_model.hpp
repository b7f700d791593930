#pragma once

#include <functional>

#include "mip/pool/route_pool.hpp"

namespace covtour::core {

struct CoveringEffort {
  int first_columns;        // CBC first sees this many routes, those of least reduced cost,
  int most_columns;         // then four times as many, and so on up to this
  std::int64_t node_limit;  // each time
  std::function<bool()> should_stop;
};

// The covering and packing model (34) to (36) of Maziero et al., with rows for the depots' limits: the cheapest routes
// of a pool that serve every customer and share no site. `start` is such a choice, or empty. Returns the best choice
// found, which is never worse.
std::vector<int> select_routes(const Problem& problem, const RoutePool& pool, std::vector<int> start,
                               const CoveringEffort& effort);

}  // namespace covtour::core
