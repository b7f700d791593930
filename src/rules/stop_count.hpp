#pragma once

#include <algorithm>

#include "rules/rule.hpp"

namespace covtour::core {

struct StopCountSegment {
  int stops = 0;
};

// A route has no more stops than its vehicle's limit.
class StopCountRule : public RuleDefaults<StopCountSegment> {
 public:
  using Segment = StopCountSegment;
  static constexpr Features kFeatures{Feature::stop_limit};

  explicit StopCountRule(const Problem& problem) : types_(problem.types.data()) {}

  static Segment stop(int /*site*/) { return {1}; }
  static Segment join(Segment head, const Leg& /*leg*/, Segment tail) { return {head.stops + tail.stops}; }

  double excess(Segment route, int type) const { return std::max(0.0, route.stops - types_[type].max_stops); }
  static double first_penalty(double trip_cost) { return trip_cost; }

 private:
  const Problem::Type* types_;
};

}  // namespace covtour::core
