#pragma once

#include <algorithm>

#include "rules/leg.hpp"

namespace covtour::core {

// A route lasts no longer than the fleet's limit. rule_set.hpp says what each member of a rule means.
class DurationRule {
 public:
  struct Segment {
    double duration = 0;  // driving, stop times and service times
  };
  static constexpr Feature kFeature = Feature::duration_limit;
  static constexpr bool kOrdered = true;
  static constexpr bool kMonotone = true;

  explicit DurationRule(const Problem& problem)
      : problem_(problem), speed_(problem.speed), limit_(problem.max_duration) {}

  Segment stop(int node) const { return {problem_.nodes[node].stop_time}; }
  Segment with(Segment stop, int customer) const { return {stop.duration + problem_.customers[customer].service_time}; }
  Segment join(Segment head, const Leg& leg, Segment tail) const {
    // A missing road is for RoadRule to count.
    const double driving = leg.distance < kInfinity ? std::min(leg.distance / speed_, kLongestLeg) : 0;
    return {head.duration + driving + tail.duration};
  }

  double excess(Segment route) const { return std::max(0.0, route.duration - limit_); }
  double room(Segment route) const { return limit_ - route.duration; }
  static double use(Segment part) { return part.duration; }

  // A route that lasts 1% too long costs one trip.
  double first_penalty(double trip_cost) const {
    return limit_ > 0 && limit_ < kInfinity ? 100 * trip_cost / limit_ : 1;
  }

 private:
  // Beyond any limit, yet it keeps penalties finite at a speed near 0.
  static constexpr double kLongestLeg = 1e100;

  const Problem& problem_;
  double speed_;
  double limit_;
};

}  // namespace covtour::core
