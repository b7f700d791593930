#pragma once

#include <vector>

#include "model/problem.hpp"

namespace covtour::core {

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
