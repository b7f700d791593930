#pragma once

#include <array>
#include <vector>

#include "run/random.hpp"
#include "search/tables/tables.hpp"

namespace covtour::core {

// The order in which freed customers are served: at random, or the largest, the farthest or the nearest first, in the
// shares of Christiaens and Vanden Berghe 2020. Ties are broken at random.
class InsertionOrder {
 public:
  // `sizes` is by customer.
  InsertionOrder(const Tables& tables, const std::vector<double>& sizes);

  void sort(std::vector<int>& customers, Random& random);

 private:
  enum Order { kRandom, kLargest, kFarthest, kNearest, kOrders };

  std::array<std::vector<int>, kOrders> ranks_;  // by customer, in a key's high bits; equal customers rank alike
  std::vector<std::pair<int, int>> keyed_;       // for sorting many
};

}  // namespace covtour::core
