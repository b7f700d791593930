#pragma once

#include <vector>

#include "search/tables/distance_matrix.hpp"

namespace covtour::core {

// By node, the most that a path through it saves over the direct road between two of its near neighbours. It is 0 where
// the triangle inequality holds, rounding aside. The search lowers its bounds on detours by this much.
std::vector<float> measure_shortcuts(const Problem& problem, const DistanceMatrix& distances, int first_pinned);

}  // namespace covtour::core
