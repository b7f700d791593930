#pragma once

#include "rules/leg.hpp"

namespace covtour::core {

// A route rule sums up any stretch of a route in a segment, from which it prices a change without walking the route
// (the concatenation of Vidal et al. 2014). It is made from a Problem, and has:
//
//   Segment                  what it must know of a stretch of a route; Segment{} is the empty stretch
//   kFeatures                the features that it honours
//   with(stop, customer)     a stop with one more customer
//   join(head, leg, tail)    two stretches, one after the other; it must be associative
//   excess(route, type)      how far a whole route passes the limit; exactly 0 if it keeps it
//   first_penalty(trip)      the penalty for a unit of excess to begin with, given the cost of a typical round trip
//
// and those members of this class in which it differs.
template <typename Segment>
struct RuleDefaults {
  // Whether a segment depends on the legs or the order of its stops. If not, the rule also has without(whole, part),
  // the inverse of join, and a route needs only its total.
  static constexpr bool kOrdered = true;
  // False if one more stop often lowers the excess.
  static constexpr bool kMonotone = true;

  // The two ends of a vehicle type's routes, and a stop that serves nobody yet.
  static Segment start(int /*type*/) { return {}; }
  static Segment end(int /*type*/) { return {}; }
  static Segment stop(int /*site*/) { return {}; }
  static Segment with(const Segment& stop, int /*customer*/) { return stop; }
  // The rule's share of what a whole route costs.
  static double cost(const Segment& /*route*/, int /*type*/) { return 0; }
  // For the scans, which rule routes out before pricing them. room() is what a route has left under the limit, negative
  // if it has an excess. Adding a part to the route takes at least use(part) of it.
  static double room(const Segment& /*route*/, int /*type*/) { return 0; }
  static double use(const Segment& /*part*/) { return 0; }
};

// The mean of `measure(from, to)` over a round trip to each customer from the first type's depot; 1 if that is 0.
template <typename Measure>
double mean_round_trip(const Problem& problem, Measure measure) {
  double sum = 0;
  for (const Problem::Customer& customer : problem.customers) {
    const int site = customer.cover.front().site;
    if (const double trip = measure(0, site) + measure(site, 0); trip < kInfinity) sum += trip;
  }
  return sum > 0 ? sum / problem.customer_count() : 1;
}

}  // namespace covtour::core
