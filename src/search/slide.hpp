#pragma once

#include <vector>

#include "search/draft.hpp"

namespace covtour::core {

// Moves the stops of these customers, and the stops next to them, to cheaper sites that cover the same customers.
// Insertion picks a site before the stops around it are known; this picks again, when they are.
void slide_stops(Draft& draft, const std::vector<int>& customers);

}  // namespace covtour::core
