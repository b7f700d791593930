#pragma once

#include <utility>
#include <vector>

#include "search/tables/cover_table.hpp"

namespace covtour::core {

// A problem with a matrix, laid out for the search. It does not change, so threads may share it.
struct Tables {
  explicit Tables(const Problem& source, std::vector<Pin> runs = {})
      : problem(source),
        pins(std::move(runs)),
        first_pinned(pins.empty() ? problem.node_count() : pins.front().entry),
        distances(problem, pins),
        covers(problem, distances, first_pinned) {}

  bool is_pinned(int node) const { return node >= first_pinned; }

  const Problem& problem;
  const std::vector<Pin> pins;
  const int first_pinned;  // node
  const DistanceMatrix distances;
  const CoverTable covers;
};

}  // namespace covtour::core
