#include "search/tables/distance_matrix.hpp"

#include <algorithm>

namespace covtour::core {

DistanceMatrix::DistanceMatrix(const Problem& problem, const std::vector<Pin>& pins)
    : outward_(problem.matrix.size()), inward_(outward_.data()), size_(problem.node_count()) {
  const int size = problem.node_count();
  std::transform(problem.matrix.begin(), problem.matrix.end(), outward_.begin(),
                 [longest = problem.longest_road](double road) { return static_cast<float>(std::min(longest, road)); });
  for (const Pin& pin : pins) {
    if (pin.entry != pin.exit) outward_[pin.entry * size + pin.exit] = outward_[pin.exit * size + pin.entry] = kLocked;
  }
  if (problem.symmetric) return;
  transposed_.resize(outward_.size());
  for (int start = 0; start < size; ++start) {
    for (int end = 0; end < size; ++end) transposed_[end * size + start] = outward_[start * size + end];
  }
  inward_ = transposed_.data();
}

}  // namespace covtour::core
