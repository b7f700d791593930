#pragma once

#include <vector>

#include "tour/tour.hpp"
#include "tour/tour_graph.hpp"

namespace covtour::core {

// Moves a path of up to three cities that ends at `city` next to one of the city's candidates, if that shortens the
// tour. Returns the gain, or 0, and appends the ends of the changed arcs to `changed`.
double or_opt(const TourGraph& graph, Tour& tour, int city, std::vector<int>& changed);

}  // namespace covtour::core
