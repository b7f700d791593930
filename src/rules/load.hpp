#pragma once

#include <algorithm>

#include "rules/leg.hpp"

namespace covtour::core {

// A route carries no more than a vehicle holds. rule_set.hpp says what each member of a rule means.
class LoadRule {
 public:
  struct Segment {
    Load load = 0;  // the demand of the customers served
  };
  static constexpr Feature kFeature = Feature::vehicle_capacity;
  static constexpr bool kOrdered = false;
  static constexpr bool kMonotone = true;

  explicit LoadRule(const Problem& problem) : problem_(problem), capacity_(problem.capacity) {}

  static Segment stop(int /*node*/) { return {}; }
  Segment with(Segment stop, int customer) const { return {stop.load + problem_.customers[customer].load}; }
  static Segment join(Segment head, const Leg& /*leg*/, Segment tail) { return {head.load + tail.load}; }
  static Segment without(Segment whole, Segment part) { return {whole.load - part.load}; }

  double excess(Segment route) const { return static_cast<double>(std::max<Load>(0, route.load - capacity_)); }
  double room(Segment route) const { return static_cast<double>(capacity_ - route.load); }
  static double use(Segment part) { return static_cast<double>(part.load); }

  // An overload of one mean demand costs ten trips.
  double first_penalty(double trip_cost) const {
    return 10 * trip_cost * problem_.customer_count() / static_cast<double>(std::max<Load>(1, problem_.total_demand()));
  }

 private:
  const Problem& problem_;
  Load capacity_;
};

}  // namespace covtour::core
