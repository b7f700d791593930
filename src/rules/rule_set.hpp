#pragma once

#include <array>
#include <tuple>

#include "rules/leg.hpp"

namespace covtour::core {

// Several route rules that act as one. A rule sums up any stretch of a route in a segment, from which it prices a
// change without walking the route (the concatenation of Vidal et al. 2014). It is made from a Problem, and has:
//
//   Segment                  what it must know of a stretch of a route
//   kFeature                 the feature of the problems that need it
//   kOrdered                 whether a segment depends on the legs or the order of its stops. If not, the rule also
//                            has without(whole, part), the inverse of join, and a route needs only its total
//   kMonotone                false if one more stop often lowers the excess
//   stop(node)               a depot, or a stop that serves nobody yet
//   with(stop, customer)     that stop with one more customer
//   join(head, leg, tail)    two stretches, one after the other; it must be associative
//   excess(route)            how far a whole route passes the limit; exactly 0 if it keeps it
//   room(route), use(part)   for the scans, which rule routes out before pricing them: adding a part to a route uses
//                            at least use(part) of its room, which is negative where there is an excess
//   first_penalty(trip)      the penalty for a unit of excess to begin with, given the cost of a typical round trip
template <typename... Rule>
class RuleSet {
 public:
  struct Segment : Rule::Segment... {};
  static constexpr int kSize = sizeof...(Rule);
  using Figures = std::array<double, kSize>;  // one for each rule

  static constexpr Features kFeatures{Rule::kFeature...};
  static constexpr bool kOrdered = (Rule::kOrdered || ...);
  static constexpr bool kMonotone = (Rule::kMonotone && ...);

  explicit RuleSet(const Problem& problem) : rules_(Rule(problem)...) {}

  // These rules' part of a segment of a larger set.
  template <typename Larger>
  static Segment part_of(const Larger& segment) {
    return {static_cast<const typename Rule::Segment&>(segment)...};
  }

  Segment stop(int node) const { return {rule<Rule>().stop(node)...}; }
  Segment with(const Segment& stop, int customer) const { return {rule<Rule>().with(stop, customer)...}; }
  Segment join(const Segment& head, const Leg& leg, const Segment& tail) const {
    return {rule<Rule>().join(head, leg, tail)...};
  }
  Segment without(const Segment& whole, const Segment& part) const { return {rule<Rule>().without(whole, part)...}; }

  Figures excesses(const Segment& route) const { return {rule<Rule>().excess(route)...}; }
  // The excesses that one more stop may lower.
  Figures mendable_excesses(const Segment& route) const {
    return {(Rule::kMonotone ? 0 : rule<Rule>().excess(route))...};
  }
  bool keeps_limits(const Segment& route) const { return ((rule<Rule>().excess(route) == 0) && ...); }
  Figures rooms(const Segment& route) const { return {rule<Rule>().room(route)...}; }
  Figures uses(const Segment& part) const { return {rule<Rule>().use(part)...}; }
  // The least that serving a customer uses.
  Figures uses_of(int customer) const { return uses(with({}, customer)); }
  Figures first_penalties(double trip_cost) const { return {rule<Rule>().first_penalty(trip_cost)...}; }

 private:
  template <typename One>
  const One& rule() const {
    return std::get<One>(rules_);
  }

  std::tuple<Rule...> rules_;
};

}  // namespace covtour::core
