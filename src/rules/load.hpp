#pragma once

#include <algorithm>

#include "rules/rule.hpp"

namespace covtour::core {

struct LoadSegment {
  Load load = 0;  // the demand of the customers served, in the first dimension
};

// A route carries no more than its vehicle holds.
class LoadRule : public RuleDefaults<LoadSegment> {
 public:
  using Segment = LoadSegment;
  static constexpr Features kFeatures{Feature::vehicle_capacity};
  static constexpr bool kOrdered = false;

  explicit LoadRule(const Problem& problem) : problem_(problem), types_(problem.types.data()) {}

  Segment with(Segment stop, int customer) const { return {stop.load + problem_.customers[customer].load}; }
  static Segment join(Segment head, const Leg& /*leg*/, Segment tail) { return {head.load + tail.load}; }
  static Segment without(Segment whole, Segment part) { return {whole.load - part.load}; }

  double excess(Segment route, int type) const {
    return static_cast<double>(std::max<Load>(0, route.load - types_[type].capacity));
  }
  double room(Segment route, int type) const { return static_cast<double>(types_[type].capacity - route.load); }
  static double use(Segment part) { return static_cast<double>(part.load); }

  // An overload of one mean demand costs ten trips.
  double first_penalty(double trip_cost) const {
    return 10 * trip_cost * problem_.customer_count() / static_cast<double>(std::max<Load>(1, problem_.total_demand()));
  }

 private:
  const Problem& problem_;
  const Problem::Type* types_;
};

}  // namespace covtour::core
