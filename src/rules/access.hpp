#pragma once

#include "rules/rule.hpp"

namespace covtour::core {

struct AccessSegment {
  int barred_stops = 0;  // among those that its legs lead to
};

// A vehicle stops only at the sites that its type may use.
class AccessRule : public RuleDefaults<AccessSegment> {
 public:
  using Segment = AccessSegment;
  static constexpr Features kFeatures{Feature::site_access};

  explicit AccessRule(const Problem& problem) : problem_(problem) {}

  Segment join(Segment head, const Leg& leg, Segment tail) const {
    return {head.barred_stops + (problem_.bars(leg.type, leg.to) ? 1 : 0) + tail.barred_stops};
  }

  static double excess(Segment route, int /*type*/) { return route.barred_stops; }
  static double first_penalty(double trip_cost) { return 10 * trip_cost; }

 private:
  const Problem& problem_;
};

}  // namespace covtour::core
