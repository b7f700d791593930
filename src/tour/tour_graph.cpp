#include "tour/tour_graph.hpp"

#include <algorithm>

#include "model/spatial_index.hpp"

namespace covtour::core {

TourGraph::TourGraph(const Problem& problem, const Route& route)
    : problem_(problem),
      nodes_{route.type},
      missing_price_(problem.has(Feature::missing_roads) ? problem.cost_ceiling() : kInfinity) {
  constexpr int kCandidates = 10;
  nodes_.insert(nodes_.end(), route.stops.begin(), route.stops.end());
  std::vector<int> locations;
  double length = 0;
  for (int city = 0; city < size(); ++city) {
    const Problem::Node& node = problem.nodes[nodes_[city]];
    // A route that is open at both ends has no depot to be near.
    const int location = node.exit == kNone ? node.location : node.exit;
    locations.push_back(location == kNone ? problem.nodes[route.stops.front()].location : location);
    length += distance(city, (city + 1) % size());
  }
  least_gain_ = 1e-12 * (1 + 2 * length + (missing_price_ < kInfinity ? missing_price_ : 0));
  const SpatialIndex index(*problem.distances, locations);
  for (int city = 0; city < size(); ++city) {
    std::vector<Candidate>& near = candidates_.emplace_back();
    for (const int other : index.nearest(locations[city], kCandidates + 1)) {
      if (other != city) near.push_back({other, distance(city, other)});
    }
  }
}

}  // namespace covtour::core
