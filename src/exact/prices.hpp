#pragma once

#include <vector>

#include "exact/constraint.hpp"

namespace covtour::core {

// The reduced cost of every variable under a set of duals. For any duals of the right signs, a plan that meets the
// constraints costs at least constant() plus its reduced costs: a bound that does not rest on the LP solver being
// right.
class Prices {
 public:
  // What a route pays each time that it counts in a subset-row cut.
  struct Penalty {
    SharedConstraint cut;
    double amount;
  };

  explicit Prices(const Variables& variables);

  void clear();
  // A dual of the wrong sign for the bounds is taken as 0.
  void add(const SharedConstraint& row, double lowest, double highest, double dual);
  // Makes the duals (1 - share) times these plus share times the other's.
  void blend(const Prices& other, double share);

  double constant() const { return constant_; }
  double item(int type, int item) const {
    return variables_->item_cost(type, item) - layers_[0].items[item] - layers_[type + 1].items[item];
  }
  // Of a road that exists.
  double link(int type, int from, int to) const {
    const Layer& all = layers_[0];
    const Layer& own = layers_[type + 1];
    double reduced = variables_->link_cost(type, from, to) - pairs_[from * size_ + to] - all.out[from] - own.out[from] -
                     all.in[to] - own.in[to];
    if (own.distance != 0) reduced -= own.distance * variables_->problem().distance(from, to);
    if (own.time != 0) reduced -= own.time * variables_->problem().time(from, to);
    return reduced;
  }
  const std::vector<Penalty>& penalties() const { return penalties_; }
  // A column's reduced cost. A result of `below` or more may leave out penalties.
  double bundle(const Bundle& bundle, double below = kInfinity) const;

 private:
  // The duals that fall on the variables of one type, or of all.
  struct Layer {
    std::vector<double> items;
    std::vector<double> out;  // by node, on the links that leave it
    std::vector<double> in;
    double distance = 0;
    double time = 0;
  };

  const Variables* variables_;
  std::size_t size_;  // the number of nodes
  double constant_ = 0;
  std::vector<Layer> layers_;  // first for all types, then for each
  std::vector<double> pairs_;  // node by node, the duals that fall on one link
  std::vector<Penalty> penalties_;
};

}  // namespace covtour::core
