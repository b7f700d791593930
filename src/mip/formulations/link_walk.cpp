#include "mip/formulations/link_walk.hpp"

namespace covtour::core {

std::vector<Walk> walk_links(const Problem& problem, const std::vector<UsedLink>& links, bool directed) {
  std::vector<std::vector<int>> exits(problem.node_count());
  for (int link = 0; link < count(links); ++link) {
    exits[links[link].from].push_back(link);
    if (!directed) exits[links[link].to].push_back(link);
  }
  std::vector<bool> walked(links.size());
  const auto has_exit = [&](int node) {
    while (!exits[node].empty() && walked[exits[node].back()]) exits[node].pop_back();
    return !exits[node].empty();
  };
  std::vector<Walk> walks;
  for (int start = 0; start < problem.node_count(); ++start) {
    while (has_exit(start)) {
      Walk& walk = walks.emplace_back();
      if (problem.is_depot(start)) walk.start = start;
      for (int node = start; walk.end == kNone && has_exit(node);) {
        const UsedLink& link = links[exits[node].back()];
        walked[exits[node].back()] = true;
        walk.columns.push_back(link.column);
        node = link.from == node ? link.to : link.from;
        if (problem.is_depot(node)) {
          walk.end = node;
        } else {
          walk.sites.push_back(node);
        }
      }
    }
  }
  return walks;
}

}  // namespace covtour::core
