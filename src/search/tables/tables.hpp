#pragma once

#include <optional>
#include <vector>

#include "search/tables/cover_table.hpp"

namespace covtour::core {

// A problem with a matrix, laid out for the search. It does not change, so threads may share it.
struct Tables {
  explicit Tables(const Problem& source, std::vector<Pin> runs = {});

  bool is_pinned(int node) const { return node >= first_pinned; }
  // Travel times are those of this matrix times time_factor().
  const DistanceMatrix& times() const { return own_times ? *own_times : distances; }
  double time_factor() const { return own_times ? 1 : 1 / (rates.distance + rates.time); }

  const Problem& problem;
  const std::vector<Pin> pins;
  const int first_pinned;  // node
  const LegRates rates;
  const DistanceMatrix distances;  // at those rates
  const CoverTable covers;
  std::optional<DistanceMatrix> own_times;  // where time matters, and is not in proportion to those distances
  std::vector<std::vector<int>> siblings;   // by type, the others of its profile
  // Whether one more stop can lower a route's penalty: it may bridge a missing road, or be on a shortcut.
  bool stops_can_repair = false;
};

}  // namespace covtour::core
