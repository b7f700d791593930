#pragma once

#include <vector>

#include "rules/evaluator.hpp"

namespace covtour::core {

// A stop that is in no route yet.
struct LoneStop {
  Evaluator::Path path;  // the stop with its customers
  int type;              // of the nearest vehicle that can make it
  std::vector<int> customers = {};
};

// A greedy set cover: each unserved customer joins a new stop with room, or opens the site that covers most of the
// others. Customers with a prize take part only if the plan has no routes. Returns the new stops.
std::vector<LoneStop> pick_stops(const Problem& problem, Plan& plan);

}  // namespace covtour::core
