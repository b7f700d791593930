#pragma once

#include <vector>

namespace covtour::core {

// A graph with capacities, in which separators look for minimum cuts by shortest augmenting paths (Edmonds and Karp
// 1972).
class FlowNetwork {
 public:
  struct Arc {
    int to;
    double capacity;
    int twin;  // the position of the opposite arc in the list of `to`
  };
  struct Source {
    int node;
    double supply;  // the most that it sends; it may be infinite
  };

  // A residual capacity up to `tolerance` counts as none.
  FlowNetwork(int nodes, double tolerance);

  // Adds an arc and its opposite.
  void connect(int from, int to, double capacity, double opposite_capacity);
  const std::vector<Arc>& arcs(int node) const { return arcs_[node]; }

  // Sends flow from the sources to the sink. Empty if `wanted` arrives; else the source side of the minimum cut, as
  // small as it can be: the nodes that the unused supply still reaches.
  std::vector<int> min_cut(const std::vector<Source>& sources, int sink, double wanted);

 private:
  // A breadth-first search of the residual graph. Returns whether it reaches the sink.
  bool find_path(const std::vector<Source>& sources, int sink);
  // Along that path. Returns the amount.
  double augment(int sink);
  double residual(int node, int at) const { return arcs_[node][at].capacity - flow_[node][at]; }

  double tolerance_;
  std::vector<std::vector<Arc>> arcs_;     // by node
  std::vector<std::vector<double>> flow_;  // alongside arcs_; opposite arcs have opposite flows
  std::vector<double> supply_;             // by node, what a source has left
  std::vector<int> way_back_;              // by node, the position of the arc that leads back towards a source
  std::vector<int> reached_;               // by the last search
};

}  // namespace covtour::core
