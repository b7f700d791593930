#pragma once

#include <vector>

#include "search/scan/kernels.hpp"
#include "search/tables/pin.hpp"

namespace covtour::core {

// A problem's matrix in single precision, which halves what a scan waits for. The search compares plans by these
// distances; the rules and the Run use the exact ones. A missing road counts as the longest road, and RoadRule adds its
// penalty.
class DistanceMatrix {
 public:
  // The length of a pin's locked leg. Cutting it would save minus infinity, so no move does.
  static constexpr float kLocked = -kFloatInfinity;

  DistanceMatrix(const Problem& problem, const std::vector<Pin>& pins);
  DistanceMatrix(const DistanceMatrix&) = delete;
  DistanceMatrix& operator=(const DistanceMatrix&) = delete;

  const float* from(int node) const { return outward_.data() + node * size_; }
  const float* into(int node) const { return inward_ + node * size_; }
  float between(int start, int end) const { return from(start)[end]; }

 private:
  std::vector<float> outward_;
  std::vector<float> transposed_;  // empty if the distances are symmetric
  const float* inward_;
  std::ptrdiff_t size_;  // nodes
};

}  // namespace covtour::core
