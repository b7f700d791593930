#include "mip/formulations/flow_network.hpp"

#include <algorithm>

#include "model/basics.hpp"

namespace covtour::core {
namespace {

constexpr int kUnreached = -2;  // in way_back_, where a source has kNone

}  // namespace

FlowNetwork::FlowNetwork(int nodes, double tolerance)
    : tolerance_(tolerance), arcs_(nodes), flow_(nodes), supply_(nodes), way_back_(nodes, kUnreached) {}

void FlowNetwork::connect(int from, int to, double capacity, double opposite_capacity) {
  arcs_[from].push_back({to, capacity, count(arcs_[to])});
  arcs_[to].push_back({from, opposite_capacity, count(arcs_[from]) - 1});
}

bool FlowNetwork::find_path(const std::vector<Source>& sources, int sink) {
  for (const int node : reached_) way_back_[node] = kUnreached;
  reached_.clear();
  for (const Source& source : sources) {
    if (supply_[source.node] <= tolerance_) continue;
    way_back_[source.node] = kNone;
    reached_.push_back(source.node);
  }
  for (int next = 0; next < count(reached_) && way_back_[sink] == kUnreached; ++next) {
    const int node = reached_[next];
    for (int at = 0; at < count(arcs_[node]); ++at) {
      const Arc& arc = arcs_[node][at];
      if (way_back_[arc.to] != kUnreached || residual(node, at) <= tolerance_) continue;
      way_back_[arc.to] = arc.twin;
      reached_.push_back(arc.to);
    }
  }
  return way_back_[sink] != kUnreached;
}

double FlowNetwork::augment(int sink) {
  double sent = kInfinity;
  int node = sink;
  while (way_back_[node] != kNone) {
    const Arc& back = arcs_[node][way_back_[node]];
    sent = std::min(sent, residual(back.to, back.twin));
    node = back.to;
  }
  sent = std::min(sent, supply_[node]);
  supply_[node] -= sent;
  for (node = sink; way_back_[node] != kNone;) {
    const Arc& back = arcs_[node][way_back_[node]];
    flow_[node][way_back_[node]] -= sent;
    flow_[back.to][back.twin] += sent;
    node = back.to;
  }
  return sent;
}

std::vector<int> FlowNetwork::min_cut(const std::vector<Source>& sources, int sink, double wanted) {
  for (int node = 0; node < count(arcs_); ++node) flow_[node].assign(arcs_[node].size(), 0);
  for (const auto& [node, supply] : sources) supply_[node] = supply;
  for (; wanted > 0; wanted -= augment(sink)) {
    if (!find_path(sources, sink)) return reached_;
  }
  return {};
}

}  // namespace covtour::core
