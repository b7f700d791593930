#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "model/basics.hpp"

namespace covtour::core {

constexpr int kMostDimensions = 8;

// A demand or a capacity: a figure for each dimension of load, such as seats and wheelchair places.
class Amounts {
 public:
  Amounts(double only = 0) : figures_{only} {}
  // From 1 to kMostDimensions.
  explicit Amounts(const std::vector<double>& figures) : size_(count(figures)) {
    std::copy(figures.begin(), figures.end(), figures_.begin());
  }

  int size() const { return size_; }
  const double* begin() const { return figures_.data(); }
  const double* end() const { return begin() + size_; }
  // A single infinity is no limit in any number of dimensions.
  bool is_unlimited() const { return size_ == 1 && figures_[0] == kInfinity; }
  double operator[](int dimension) const { return figures_[is_unlimited() ? 0 : dimension]; }
  // Whether a demand fits. It is at least as lenient as the whole units of a LoadScale, so false is a proof.
  bool fits_in(const Amounts& capacity) const {
    for (int dimension = 0; dimension < size_; ++dimension) {
      if (figures_[dimension] > capacity[dimension] * (1 + 2 * kLoadTolerance)) return false;
    }
    return true;
  }

  friend bool operator==(const Amounts& a, const Amounts& b) { return a.size_ == b.size_ && a.figures_ == b.figures_; }
  friend bool operator!=(const Amounts& a, const Amounts& b) { return !(a == b); }

 private:
  std::array<double, kMostDimensions> figures_{};
  int size_ = 1;
};

// For a message: " in dimension 2", or nothing if there is only one.
inline std::string in_dimension(int dimension, int dimensions) {
  return dimensions == 1 ? "" : " in dimension " + std::to_string(dimension + 1);
}

}  // namespace covtour::core
