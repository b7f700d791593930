#pragma once

#include "rules/leg.hpp"

namespace covtour::core {

// A route drives only where there is a road. As a rule with a penalty, it lets a search on a sparse network pass
// through plans that lack a road. rule_set.hpp says what each member of a rule means.
class RoadRule {
 public:
  struct Segment {
    int missing_roads = 0;  // legs that have no road
  };
  static constexpr Feature kFeature = Feature::missing_roads;
  static constexpr bool kOrdered = true;
  static constexpr bool kMonotone = false;  // one more stop can bridge a missing road

  explicit RoadRule(const Problem& /*problem*/) {}

  static Segment stop(int /*node*/) { return {}; }
  static Segment with(Segment stop, int /*customer*/) { return stop; }
  static Segment join(Segment head, const Leg& leg, Segment tail) {
    return {head.missing_roads + (leg.distance == kInfinity ? 1 : 0) + tail.missing_roads};
  }

  static double excess(Segment route) { return route.missing_roads; }
  static double room(Segment route) { return -route.missing_roads; }
  static double use(Segment part) { return part.missing_roads; }

  static double first_penalty(double trip_cost) { return trip_cost; }
};

}  // namespace covtour::core
