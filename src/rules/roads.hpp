#pragma once

#include "rules/rule.hpp"

namespace covtour::core {

struct RoadSegment {
  int missing_roads = 0;  // legs that have no road
};

// A route drives only where there is a road. As a rule with a penalty, it lets a search on a sparse network pass
// through plans that lack a road.
class RoadRule : public RuleDefaults<RoadSegment> {
 public:
  using Segment = RoadSegment;
  static constexpr Features kFeatures{Feature::missing_roads};
  static constexpr bool kMonotone = false;  // one more stop can bridge a missing road

  explicit RoadRule(const Problem& /*problem*/) {}

  static Segment join(Segment head, const Leg& leg, Segment tail) {
    return {head.missing_roads + (leg.distance == kInfinity ? 1 : 0) + tail.missing_roads};
  }

  static double excess(Segment route, int /*type*/) { return route.missing_roads; }
  static double room(Segment route, int /*type*/) { return -route.missing_roads; }
  static double use(Segment part) { return part.missing_roads; }

  static double first_penalty(double trip_cost) { return trip_cost; }
};

}  // namespace covtour::core
