#include "exact/cuts/support_graph.hpp"

#include <algorithm>

namespace covtour::core {
namespace {

constexpr double kNoFlow = 1e-7;

}  // namespace

SupportGraph::SupportGraph(const Problem& problem, const FractionalPlan& point)
    : network_(problem.node_count(), kNoFlow), satellites_(problem.node_count()) {
  for (const auto& [link, value] : point.links) {
    const int from = problem.is_depot(link.from) ? 0 : link.from;
    const int to = problem.is_depot(link.to) ? 0 : link.to;
    network_.connect(from, to, value, value);
  }
  std::vector<int> visited;
  for (int node = 0; node < problem.node_count(); ++node) {
    if (problem.is_depot(node) || !edges(node).empty()) visited.push_back(node);
  }
  for (int site = problem.type_count(); site < problem.node_count(); ++site) {
    if (!edges(site).empty()) continue;
    const auto nearer = [&](int a, int b) { return problem.distance(site, a) < problem.distance(site, b); };
    satellites_[*std::min_element(visited.begin(), visited.end(), nearer)].push_back(site);
  }
}

std::vector<int> SupportGraph::widened(std::vector<int> sites) const {
  for (int at = count(sites) - 1; at >= 0; --at)
    sites.insert(sites.end(), satellites_[sites[at]].begin(), satellites_[sites[at]].end());
  sort_unique(sites);
  return sites;
}

}  // namespace covtour::core
