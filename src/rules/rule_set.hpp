#pragma once

#include <array>
#include <tuple>
#include <type_traits>

#include "rules/distance.hpp"
#include "rules/time_windows.hpp"

namespace covtour::core {

// Several route rules that act as one. rule.hpp says what the members mean.
template <typename... Rule>
class RuleSet {
 public:
  struct Segment : Rule::Segment... {};
  static constexpr int kSize = sizeof...(Rule);
  using Figures = std::array<double, kSize>;  // one for each rule

  static constexpr Features kFeatures = (Rule::kFeatures | ...);
  static constexpr bool kOrdered = (Rule::kOrdered || ...);
  static constexpr bool kMonotone = (Rule::kMonotone && ...);
  // Whether cost() is all that driving a route costs. If not, every type has the terms of the first, and the caller
  // adds up the legs.
  static constexpr bool kPriced = (std::is_same_v<Rule, DistanceRule> || ...);
  // Whether a segment is a TimeSegment too.
  static constexpr bool kTimed = (std::is_same_v<Rule, TimeRule> || ...);
  // Whether a search under these rules takes shared sites, their capacities and prizes.
  static constexpr bool kFlexible = false;
  // The index of TimeRule in the set.
  static constexpr int timed_rule() {
    int index = 0;
    static_cast<void>(((std::is_same_v<Rule, TimeRule> || (++index, false)) || ...));
    return index;
  }

  explicit RuleSet(const Problem& problem) : rules_(Rule(problem)...) {}

  // These rules' part of a segment of a larger set.
  template <typename Larger>
  static Segment part_of(const Larger& segment) {
    return {static_cast<const typename Rule::Segment&>(segment)...};
  }

  Segment start(int type) const { return {rule<Rule>().start(type)...}; }
  Segment end(int type) const { return {rule<Rule>().end(type)...}; }
  Segment stop(int site) const { return {rule<Rule>().stop(site)...}; }
  Segment with(const Segment& stop, int customer) const { return {rule<Rule>().with(stop, customer)...}; }
  [[gnu::always_inline]] Segment join(const Segment& head, Leg leg, const Segment& tail) const {
    leg.type = terms(leg.type);
    return {rule<Rule>().join(head, leg, tail)...};
  }
  Segment without(const Segment& whole, const Segment& part) const { return {rule<Rule>().without(whole, part)...}; }
  // A route with a new stop, as far as that does not depend on where it goes: with no detour, and in no time.
  [[gnu::always_inline]] Segment with_stop_anywhere(const Segment& route, int type, int site,
                                                    const Segment& stop) const {
    return {(std::is_same_v<Rule, TimeRule> ? static_cast<const typename Rule::Segment&>(route)
                                            : rule<Rule>().join(route, {terms(type), site, 0, 0}, stop))...};
  }
  double driving(Leg leg) const {
    leg.type = terms(leg.type);
    return rule<TimeRule>().driving(leg);
  }

  [[gnu::always_inline]] double cost(const Segment& route, int type) const {
    if constexpr (kPriced) return (rule<Rule>().cost(route, type) + ...);
    return 0;
  }
  [[gnu::always_inline]] Figures excesses(const Segment& route, int type) const {
    return {rule<Rule>().excess(route, terms(type))...};
  }
  // The excesses that one more stop may lower.
  Figures repairable_excesses(const Segment& route, int type) const {
    return {(Rule::kMonotone ? 0 : rule<Rule>().excess(route, terms(type)))...};
  }
  bool keeps_limits(const Segment& route, int type) const {
    return ((rule<Rule>().excess(route, terms(type)) == 0) && ...);
  }
  Figures rooms(const Segment& route, int type) const { return {rule<Rule>().room(route, terms(type))...}; }
  Figures uses(const Segment& part) const { return {rule<Rule>().use(part)...}; }
  // The least that serving a customer uses.
  Figures uses_of(int customer) const { return uses(with({}, customer)); }
  Figures first_penalties(double trip_cost) const { return {rule<Rule>().first_penalty(trip_cost)...}; }

 private:
  // The type whose terms hold for another. A constant spares the inner loop a look-up.
  static int terms(int type) { return kPriced ? type : 0; }
  template <typename One>
  const One& rule() const {
    return std::get<One>(rules_);
  }

  std::tuple<Rule...> rules_;
};

// The same rules, for a search that also takes shared sites, sites' capacities and prizes.
template <typename Rules>
struct Flexible : Rules {
  using Rules::Rules;
  static constexpr bool kFlexible = true;
};

}  // namespace covtour::core
