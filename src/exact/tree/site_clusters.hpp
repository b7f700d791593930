#pragma once

#include "exact/variables.hpp"

namespace covtour::core {

// A set of sites that a route cannot leave and enter again without a detour.
struct SiteCluster {
  std::vector<int> sites;
  double isolation;  // the distance to the nearest node outside that is in use
};

// The single-linkage clusters of the sites that a point visits. Each also has the other sites that are nearest to it.
std::vector<SiteCluster> clusters_at(const Problem& problem, const FractionalPlan& point);

}  // namespace covtour::core
