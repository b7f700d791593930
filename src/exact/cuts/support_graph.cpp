#include "exact/cuts/support_graph.hpp"

#include <algorithm>

namespace covtour::core {
namespace {

constexpr double kNoFlow = 1e-7;
constexpr int kUnreached = -2;

}  // namespace

SupportGraph::SupportGraph(const Problem& problem, const FractionalPlan& point)
    : edges_(problem.node_count()),
      flow_(edges_.size()),
      satellites_(edges_.size()),
      unmet_(edges_.size()),
      onward_(edges_.size(), kUnreached) {
  for (const auto& [link, value] : point.links) {
    const int from = problem.is_depot(link.from) ? 0 : link.from;
    const int to = problem.is_depot(link.to) ? 0 : link.to;
    edges_[from].push_back({to, value, count(edges_[to])});
    edges_[to].push_back({from, value, count(edges_[from]) - 1});
  }
  for (std::size_t node = 0; node < edges_.size(); ++node) flow_[node].resize(edges_[node].size());
  std::vector<int> visited;
  for (int node = 0; node < problem.node_count(); ++node) {
    if (problem.is_depot(node) || !edges_[node].empty()) visited.push_back(node);
  }
  for (int site = problem.type_count(); site < problem.node_count(); ++site) {
    if (!edges_[site].empty()) continue;
    const auto nearer = [&](int a, int b) { return problem.distance(site, a) < problem.distance(site, b); };
    satellites_[*std::min_element(visited.begin(), visited.end(), nearer)].push_back(site);
  }
}

std::vector<int> SupportGraph::widened(std::vector<int> sites) const {
  for (int at = count(sites) - 1; at >= 0; --at)
    sites.insert(sites.end(), satellites_[sites[at]].begin(), satellites_[sites[at]].end());
  std::sort(sites.begin(), sites.end());
  sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
  return sites;
}

// Shortest augmenting paths, searched backwards from the unmet demands, so that the last search gives the set.
std::vector<int> SupportGraph::blocking_set(const std::vector<Demand>& demands, double wanted) {
  for (std::vector<double>& flows : flow_) std::fill(flows.begin(), flows.end(), 0);
  for (const auto& [site, amount] : demands) unmet_[site] = amount;
  while (wanted > 0) {
    for (const int node : reached_) onward_[node] = kUnreached;
    reached_.clear();
    for (const Demand& demand : demands) {
      if (unmet_[demand.site] <= kNoFlow) continue;
      onward_[demand.site] = kNone;
      reached_.push_back(demand.site);
    }
    for (int next = 0; next < count(reached_) && onward_[0] == kUnreached; ++next) {
      const int node = reached_[next];
      for (int at = 0; at < count(edges_[node]); ++at) {
        const Edge& edge = edges_[node][at];
        if (onward_[edge.to] != kUnreached || edge.weight + flow_[node][at] <= kNoFlow) continue;
        onward_[edge.to] = edge.twin;
        reached_.push_back(edge.to);
      }
    }
    if (onward_[0] == kUnreached) return reached_;
    double sent = kInfinity;
    int node = 0;
    for (; onward_[node] != kNone; node = edges_[node][onward_[node]].to)
      sent = std::min(sent, edges_[node][onward_[node]].weight - flow_[node][onward_[node]]);
    sent = std::min(sent, unmet_[node]);
    unmet_[node] -= sent;
    wanted -= sent;
    for (node = 0; onward_[node] != kNone; node = edges_[node][onward_[node]].to) {
      const Edge& edge = edges_[node][onward_[node]];
      flow_[node][onward_[node]] += sent;
      flow_[edge.to][edge.twin] -= sent;
    }
  }
  return {};
}

}  // namespace covtour::core
