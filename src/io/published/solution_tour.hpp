#pragma once

#include <vector>

#include "io/base/text.hpp"
#include "model/solution.hpp"

namespace covtour::core {

bool looks_like_tour(const std::vector<Line>& lines);
// TSPLIB's tours, by node ids. Each visit to a depot starts a route; as in LKH, an id beyond the last is the first
// depot.
Solution read_solution_tour(const Instance& instance, const std::vector<Line>& lines);

}  // namespace covtour::core
