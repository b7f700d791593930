#pragma once

#include <vector>

#include "exact/variables.hpp"

namespace covtour::core {

// The links in use at a point, without direction, with all depots merged into node 0.
class SupportGraph {
 public:
  struct Edge {
    int to;
    double weight;
    int twin;  // its position in the other end's list
  };
  struct Demand {
    int site;
    double amount;
  };

  SupportGraph(const Problem& problem, const FractionalPlan& point);

  const std::vector<Edge>& edges(int node) const { return edges_[node]; }
  // Adds the unvisited sites whose nearest visited node is in the set. The point does not care which side they are on,
  // but left outside they would let the LP cross the set's boundary at almost no cost.
  std::vector<int> widened(std::vector<int> sites) const;

  // Sends flow from the depots to sites that each take up to their amount. If less than `wanted` arrives, returns the
  // smallest set of sites S that shows it: its boundary plus the amounts outside S are less than `wanted`.
  std::vector<int> blocking_set(const std::vector<Demand>& demands, double wanted);

 private:
  std::vector<std::vector<Edge>> edges_;
  std::vector<std::vector<double>> flow_;  // alongside edges_
  std::vector<std::vector<int>> satellites_;
  std::vector<double> unmet_;
  std::vector<int> onward_;  // in a search, the position of the edge that leads to an unmet demand
  std::vector<int> reached_;
};

}  // namespace covtour::core
