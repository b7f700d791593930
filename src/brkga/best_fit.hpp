#pragma once

#include <set>
#include <vector>

#include "model/problem.hpp"

namespace covtour::core {

// Algorithm 1 of Maziero et al.: each customer in turn goes to the fullest vehicle that can still take it.
// It takes O(n log n) time and allocates nothing.
class BestFit {
 public:
  explicit BestFit(const Problem& problem);

  void pack(const std::vector<int>& order);

  int vehicle_count() const { return vehicles_; }
  // A vehicle's customers in the order of packing; kNone ends them.
  int first(int vehicle) const { return first_[vehicle]; }
  int next(int customer) const { return next_[customer]; }
  Load load(int vehicle) const { return load_[vehicle]; }

 private:
  using ByRoom = std::set<std::pair<Load, int>>;

  const Problem& problem_;
  Load least_demand_ = kUnlimitedLoad;
  ByRoom with_room_;                            // (room, vehicle) of those that can take another customer
  std::vector<ByRoom::node_type> spare_nodes_;  // reused, so that the set never allocates
  int vehicles_ = 0;
  std::vector<int> first_;
  std::vector<int> last_;
  std::vector<int> next_;
  std::vector<Load> load_;
};

}  // namespace covtour::core
