#pragma once

#include <algorithm>

#include "model/basics.hpp"

namespace covtour::core {

// The least of a series of costs, found without a branch: which one wins is too random for a processor to predict.
struct Cheapest {
  double cost = kInfinity;
  int index = kNone;

  void take(double other_cost, int other_index) {
    index += (other_index - index) & -static_cast<int>(other_cost < cost);
    cost = std::min(cost, other_cost);
  }
};

}  // namespace covtour::core
