#pragma once

#include <vector>

#include "exact/constraint.hpp"

namespace covtour::core {

// The reduced cost of every variable under a set of duals. For any duals of the right signs, a plan that meets the
// constraints costs at least constant() plus its reduced costs: a bound that does not rest on the LP solver being
// right.
class Prices {
 public:
  explicit Prices(const Variables& variables);

  void clear();
  // A dual of the wrong sign for the bounds is taken as 0.
  void add(const Constraint& constraint, double lowest, double highest, double dual);
  // Moves the duals towards the other's by a share.
  void blend(const Prices& other, double share);

  double constant() const { return constant_; }
  double item(int depot, int item) const {
    return variables_->item_cost(item) - items_[0][item] - items_[depot + 1][item];
  }
  double link(int depot, int from, int to) const {
    return variables_->link_cost(from, to) - pairs_[from * size_ + to] - out_[0][from] - out_[depot + 1][from] -
           in_[0][to] - in_[depot + 1][to];
  }

 private:
  const Variables* variables_;
  std::size_t size_;
  double constant_ = 0;
  // First for all depots, then for each.
  std::vector<std::vector<double>> items_;
  std::vector<std::vector<double>> out_;
  std::vector<std::vector<double>> in_;
  std::vector<double> pairs_;
};

}  // namespace covtour::core
