#include "exact/tree/site_clusters.hpp"

#include "exact/cuts/support_graph.hpp"

namespace covtour::core {

std::vector<SiteCluster> clusters_at(const Problem& problem, const FractionalPlan& point) {
  const auto distance = [&](int a, int b) { return std::min(problem.distance(a, b), problem.distance(b, a)); };
  // Prim's algorithm, from all depots at once.
  std::vector<std::tuple<double, int, int>> outside;
  for (int site = problem.type_count(); site < problem.node_count(); ++site) {
    double nearest = kInfinity;
    for (int type = 0; type < problem.type_count(); ++type) nearest = std::min(nearest, distance(type, site));
    if (point.items[site] > 1e-6) outside.emplace_back(nearest, site, 0);
  }
  std::vector<std::tuple<double, int, int>> edges;
  while (!outside.empty()) {
    std::iter_swap(std::min_element(outside.begin(), outside.end()), outside.end() - 1);
    const int joined = std::get<1>(edges.emplace_back(outside.back()));
    outside.pop_back();
    for (auto& entry : outside)
      entry = std::min(entry, {distance(joined, std::get<1>(entry)), std::get<1>(entry), joined});
  }
  std::sort(edges.begin(), edges.end());

  const SupportGraph graph(problem, point);
  std::vector<int> leader = first_numbers(problem.node_count());
  std::vector<std::vector<int>> members(leader.size());
  for (int node = 0; node < count(members); ++node) members[node].push_back(node);
  std::vector<SiteCluster> clusters;
  for (const auto& [length, one, other] : edges) {
    const int kept = std::min(leader[one], leader[other]);
    const int merged = std::max(leader[one], leader[other]);
    for (const int side : {kept, merged}) {
      if (side != 0 && length < kInfinity) clusters.push_back({graph.widened(members[side]), length});
    }
    for (const int node : members[merged]) leader[node] = kept;
    members[kept].insert(members[kept].end(), members[merged].begin(), members[merged].end());
  }
  return clusters;
}

}  // namespace covtour::core
