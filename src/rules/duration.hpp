#pragma once

#include <algorithm>

#include "rules/rule.hpp"

namespace covtour::core {

struct DurationSegment {
  double duration = 0;  // driving, stop times and service times; with windows, also the waiting that cannot be avoided
};

// A route lasts no longer than its vehicle's limit. Where there are windows, TimeRule takes its place.
class DurationRule : public RuleDefaults<DurationSegment> {
 public:
  using Segment = DurationSegment;
  static constexpr Features kFeatures{Feature::duration_limit};

  explicit DurationRule(const Problem& problem) : problem_(problem), types_(problem.types.data()) {}

  // A missing road is for RoadRule to count.
  double driving(const Leg& leg) const { return leg.time < kInfinity ? leg.time * types_[leg.type].pace : 0; }

  Segment stop(int site) const { return {problem_.nodes[site].stop_time}; }
  Segment with(Segment stop, int customer) const { return {stop.duration + problem_.customers[customer].service_time}; }
  Segment join(Segment head, const Leg& leg, Segment tail) const {
    return {head.duration + driving(leg) + tail.duration};
  }

  double excess(Segment route, int type) const { return std::max(0.0, -room(route, type)); }
  double room(Segment route, int type) const { return types_[type].max_duration - route.duration; }
  static double use(Segment part) { return part.duration; }

  // A route that lasts 1% too long costs one trip.
  double first_penalty(double trip_cost) const {
    const double limit = types_[0].max_duration;
    return limit > 0 && limit < kInfinity ? 100 * trip_cost / limit : 1;
  }

 private:
  const Problem& problem_;
  const Problem::Type* types_;
};

}  // namespace covtour::core
