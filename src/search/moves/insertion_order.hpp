#pragma once

#include <vector>

#include "run/random.hpp"
#include "search/tables/tables.hpp"

namespace covtour::core {

// The order in which freed customers are served: at random, or the largest, the farthest or the nearest first, drawn
// with the weights of Christiaens and Vanden Berghe (2020). Windows and prizes add orders. Ties are broken at random.
class InsertionOrder {
 public:
  // `sizes` is by customer.
  InsertionOrder(const Tables& tables, const std::vector<double>& sizes);

  void sort(std::vector<int>& customers, Random& random);

 private:
  // An order of rising values, by customer, that is drawn in proportion to its share.
  void add_order(const std::vector<double>& values, int share);

  std::vector<std::vector<int>> ranks_;     // by order and customer, in a key's high bits; equal customers rank alike
  std::vector<int> draws_;                  // each order, as often as its share
  std::vector<std::pair<int, int>> keyed_;  // for sorting many
};

}  // namespace covtour::core
