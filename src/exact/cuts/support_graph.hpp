#pragma once

#include <vector>

#include "exact/variables.hpp"
#include "mip/formulations/flow_network.hpp"

namespace covtour::core {

// The links in use at a point, without direction, with all depots merged into node 0.
class SupportGraph {
 public:
  using Edge = FlowNetwork::Arc;  // its capacity is the value of the link
  using Source = FlowNetwork::Source;

  SupportGraph(const Problem& problem, const FractionalPlan& point);

  const std::vector<Edge>& edges(int node) const { return network_.arcs(node); }
  // Adds the unvisited sites whose nearest visited node is in the set. The point does not care which side they are on,
  // but left outside they would let the LP cross the set's boundary at almost no cost.
  std::vector<int> widened(std::vector<int> sites) const;

  // Sends flow between the depots and some sites, each of which takes up to its `supply`. If less than `wanted` flows,
  // returns the smallest set of sites S that shows it: its boundary plus the supplies outside S are less than `wanted`.
  std::vector<int> blocking_set(const std::vector<Source>& sites, double wanted) {
    return network_.min_cut(sites, 0, wanted);
  }

 private:
  FlowNetwork network_;
  std::vector<std::vector<int>> satellites_;  // by node in use, the unvisited sites that are nearest to it
};

}  // namespace covtour::core
