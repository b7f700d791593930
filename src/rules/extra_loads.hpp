#pragma once

#include <algorithm>

#include "rules/load.hpp"

namespace covtour::core {

struct ExtraLoadsSegment {
  ExtraLoads extra_loads{};  // the demand of the customers served, in the dimensions after the first
};

// A route carries no more than its vehicle holds in the other dimensions. The excess is in units of the first.
class ExtraLoadsRule : public RuleDefaults<ExtraLoadsSegment> {
 public:
  using Segment = ExtraLoadsSegment;
  static constexpr Features kFeatures{Feature::load_dimensions};

  explicit ExtraLoadsRule(const Problem& problem) : problem_(problem), extras_(problem.dimensions - 1) {}

  Segment with(const Segment& stop, int customer) const {
    return extras_ == 0 ? stop : join(stop, {}, {problem_.extra_loads[customer]});
  }
  static Segment join(Segment head, const Leg& /*leg*/, const Segment& tail) {
    for (int extra = 0; extra < count(head.extra_loads); ++extra) head.extra_loads[extra] += tail.extra_loads[extra];
    return head;
  }

  double excess(const Segment& route, int type) const {
    double sum = 0;
    for (int extra = 0; extra < extras_; ++extra) {
      const Load overload = route.extra_loads[extra] - problem_.types[type].extra_capacity[extra];
      sum += problem_.extra_weights[extra] * static_cast<double>(std::max<Load>(0, overload));
    }
    return sum;
  }
  double first_penalty(double trip_cost) const { return LoadRule(problem_).first_penalty(trip_cost); }

 private:
  const Problem& problem_;
  int extras_;
};

}  // namespace covtour::core
