#pragma once

#include "model/plan.hpp"

namespace covtour::core {

// Each unserved customer joins a new stop with room, or opens the site that covers most of the others.
// Returns the new stops, which are in no route yet.
std::vector<int> pick_stops(const Problem& problem, Plan& plan);

// From a depot to a route's first stop, and back from its last.
double legs(const Problem& problem, int depot, int first, int last);
int nearest_depot(const Problem& problem, int site);

}  // namespace covtour::core
