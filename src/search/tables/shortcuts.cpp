#include "search/tables/shortcuts.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace covtour::core {
namespace {

constexpr int kNearNodes = 8;
constexpr float kRoundingShare = 0.02F;  // of the way through the site

// The nodes other than `site` with the least entries in its row.
std::vector<int> nearest_in(const float* row, int size, int site) {
  std::vector<int> nearest;
  for (int node = 0; node < size; ++node) {
    if (node == site || (count(nearest) == kNearNodes && row[node] >= row[nearest.back()])) continue;
    if (count(nearest) == kNearNodes) nearest.pop_back();
    nearest.insert(std::find_if(nearest.begin(), nearest.end(), [&](int other) { return row[other] > row[node]; }),
                   node);
  }
  return nearest;
}

}  // namespace

std::vector<float> measure_shortcuts(const Problem& problem, const DistanceMatrix& distances, int first_pinned) {
  std::vector<float> shortcuts(problem.node_count());
  if (problem.geometric) return shortcuts;
  for (int site = problem.type_count(); site < first_pinned; ++site) {
    const std::vector<int> starts = nearest_in(distances.into(site), first_pinned, site);
    const std::vector<int> ends = problem.symmetric ? starts : nearest_in(distances.from(site), first_pinned, site);
    for (const int start : starts) {
      for (const int end : ends) {
        const float way = distances.into(site)[start] + distances.from(site)[end];
        const float saved = distances.between(start, end) - way;
        // Three distances that were rounded to whole numbers can be 1 out.
        const bool rounding = saved <= kRoundingShare * way || (saved == 1 && way == std::floor(way) && way > 2);
        if (!rounding && problem.distance(start, end) < kInfinity) shortcuts[site] = std::max(shortcuts[site], saved);
      }
    }
  }
  return shortcuts;
}

}  // namespace covtour::core
