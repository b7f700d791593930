#pragma once

#include <vector>

#include "search/tables/distance_matrix.hpp"

namespace covtour::core {

// By node, the most that a way through it is shorter than the direct road, between its near neighbours. It is 0 where
// the triangle inequality holds but for rounding, and the search's cut-offs allow for it elsewhere.
std::vector<float> measure_shortcuts(const Problem& problem, const DistanceMatrix& distances, int first_pinned);

}  // namespace covtour::core
