#pragma once

#include <algorithm>
#include <vector>

#include "model/problem.hpp"

namespace covtour::core {

// By node, the length of the shortest path through sites from a type's node or, unless `outward`, back to it
// (Dijkstra). `length(from, to)` is infinite where there is no road. All are 0, which is a lower bound too, once it
// should stop.
template <typename Length, typename ShouldStop>
std::vector<double> shortest_paths_of_type(const Problem& problem, int type, bool outward, Length length,
                                           ShouldStop should_stop) {
  const int size = problem.node_count();
  std::vector<double> lengths(size, kInfinity);
  std::vector<bool> settled(size);
  lengths[type] = 0;
  for (int node = type; node != kNone;) {
    if (should_stop()) return std::vector<double>(size);
    settled[node] = true;
    int nearest = kNone;
    for (int other = problem.type_count(); other < size; ++other) {
      if (settled[other]) continue;
      lengths[other] = std::min(lengths[other], lengths[node] + (outward ? length(node, other) : length(other, node)));
      if (nearest == kNone || lengths[other] < lengths[nearest]) nearest = other;
    }
    node = nearest;
  }
  return lengths;
}

}  // namespace covtour::core
