#pragma once

#include <vector>

#include "model/plan.hpp"

namespace covtour::core {

// One route's depot and stops as cities 0, 1, 2, ... in the route's order, each with its nearest others.
class TourGraph {
 public:
  struct Candidate {
    int city;
    double distance;
  };

  TourGraph(const Problem& problem, const Route& route);

  int size() const { return count(nodes_); }
  bool symmetric() const { return problem_.symmetric; }
  int node(int city) const { return nodes_[city]; }
  // A missing road costs more than any plan on the roads, so that no gain is infinite and no improvement uses one.
  double distance(int from, int to) const {
    const double distance = problem_.distance(nodes_[from], nodes_[to]);
    return distance < missing_price_ ? distance : missing_price_;
  }
  // Nearest first.
  const std::vector<Candidate>& candidates(int city) const { return candidates_[city]; }
  // A smaller gain may be a rounding error.
  double least_gain() const { return least_gain_; }

 private:
  const Problem& problem_;
  std::vector<int> nodes_;
  double missing_price_;
  std::vector<std::vector<Candidate>> candidates_;
  double least_gain_ = 0;
};

}  // namespace covtour::core
