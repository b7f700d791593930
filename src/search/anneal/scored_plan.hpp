#pragma once

#include <utility>

#include "model/plan.hpp"

namespace covtour::core {

// How good a plan is. Feasible plans come first, then those nearest to it.
struct Merit {
  double violation = kInfinity;  // the excesses at the first penalties; 0 for a feasible plan
  double cost = kInfinity;

  bool feasible() const { return violation == 0; }
  // By more than a rounding error.
  bool better_than(const Merit& other) const {
    constexpr double kMargin = 1 - 1e-12;
    return violation < other.violation * kMargin || (violation <= other.violation && cost < other.cost * kMargin);
  }
  friend bool operator<(const Merit& a, const Merit& b) {
    return std::pair(a.violation, a.cost) < std::pair(b.violation, b.cost);
  }
};

struct ScoredPlan {
  Plan plan;
  Merit merit;
};

}  // namespace covtour::core
