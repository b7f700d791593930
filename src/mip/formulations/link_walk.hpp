#pragma once

#include <vector>

#include "model/problem.hpp"

namespace covtour::core {

// In a no-good cut on edges, any other variable weighs this many times as much as an edge at a depot. Such an edge can
// be driven twice, so the two at a route's ends can together gain 2, and losing any other variable must outweigh that.
constexpr double kWeightOverDepotEdge = 3;

// A link that an integer point uses once. One that is used twice is listed twice.
struct UsedLink {
  int from;
  int to;
  int column;
};

// A path from a depot to a depot, or a cycle that meets none: then `start` and `end` are kNone.
struct Walk {
  int start = kNone;
  int end = kNone;
  std::vector<int> sites;
  std::vector<int> columns;
};

// Splits links into walks by depth-first search from the depots. Each site has two links or none.
std::vector<Walk> walk_links(const Problem& problem, const std::vector<UsedLink>& links, bool directed);

}  // namespace covtour::core
