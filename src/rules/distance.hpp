#pragma once

#include <algorithm>

#include "rules/rule.hpp"

namespace covtour::core {

struct DistanceSegment {
  double distance = 0;  // a missing road counts as the longest road
};

// A route is no longer than its vehicle's limit, and its distance is paid for at that vehicle's rate.
class DistanceRule : public RuleDefaults<DistanceSegment> {
 public:
  using Segment = DistanceSegment;
  static constexpr Features kFeatures{Feature::distance_limit, Feature::vehicle_types};

  explicit DistanceRule(const Problem& problem)
      : problem_(problem), types_(problem.types.data()), longest_road_(problem.longest_road) {}

  Segment join(Segment head, const Leg& leg, Segment tail) const {
    return {head.distance + std::min(leg.distance, longest_road_) + tail.distance};
  }

  double excess(Segment route, int type) const { return std::max(0.0, route.distance - types_[type].max_distance); }
  double cost(Segment route, int type) const { return types_[type].distance_cost * route.distance; }

  // An excess of one typical round trip costs as much as ten such trips.
  double first_penalty(double trip_cost) const {
    return 10 * trip_cost / mean_round_trip(problem_, [&](int from, int to) { return problem_.distance(from, to); });
  }

 private:
  const Problem& problem_;
  const Problem::Type* types_;
  double longest_road_;
};

}  // namespace covtour::core
