#pragma once

#include <cmath>

#include "model/plan.hpp"
#include "rules/all_rules.hpp"

namespace covtour::core {

// Labels are made in the order of one resource, their *key*.
enum class KeyResource { none, load, time, duration, distance, stops };

// A type's limit on the resource; infinite if there is none.
double key_limit(const Problem& problem, int type, KeyResource key);

// The resource that a plan's routes use the largest share of. The plan may have no routes.
KeyResource tightest_resource(const Problem& problem, const Plan& plan);

// The resources of a label where only the load is limited. drive, stop and serve extend a state, and return false if it
// passes a limit. The keys of a route's forward and backward parts add up to at most limit().
class LoadResource {
 public:
  struct State {
    Load load = 0;
  };
  static constexpr bool kOnlyKey = true;

  static bool suffices(const Problem& problem, int type);

  LoadResource(const Problem& problem, int type, KeyResource key, bool /*backward*/)
      : customers_(problem.customers.data()), capacity_(static_cast<Load>(key_limit(problem, type, key))) {}

  double limit() const { return static_cast<double>(capacity_); }
  static double key(State state) { return static_cast<double>(state.load); }
  static State start() { return {}; }
  static bool drive(State& /*state*/, int /*from*/, int /*to*/) { return true; }
  static bool stop(State& /*state*/, int /*site*/) { return true; }
  bool serve(State& state, int customer) const { return (state.load += customers_[customer].load) <= capacity_; }
  // Whether two paths from opposite ends, which meet at a site, make a feasible route. Just one has stopped there.
  bool fits(State own, State other) const { return own.load + other.load <= capacity_; }
  // Whether `a` dominates `b` in the resources, given that its key is no larger.
  static bool no_worse(State /*a*/, State /*b*/, bool /*in_stop*/) { return true; }

 private:
  const Problem::Customer* customers_;
  Load capacity_;
};

// The same for every limit on a route.
class AllResources {
 public:
  using Rules = RuleSet<LoadRule, TimeRule, DistanceRule, StopCountRule, ExtraLoadsRule>;
  struct State {
    Rules::Segment path;
    // Its times in two parts, since a stop's customers share one start.
    TimeSegment before_stop;
    TimeSegment last_stop;
  };
  static constexpr bool kOnlyKey = false;

  AllResources(const Problem& problem, int type, KeyResource key, bool backward);

  double limit() const { return limit_; }
  double key(const State& state) const {
    switch (key_) {
      case KeyResource::time: return backward_ ? limit_ - state.path.latest : state.path.earliest_end();
      case KeyResource::duration: return state.path.duration;
      case KeyResource::distance: return state.path.distance;
      case KeyResource::stops: return state.path.stops;
      default: return static_cast<double>(state.path.load);
    }
  }
  State start() const { return {backward_ ? rules_.end(type_) : rules_.start(type_), {}, {}}; }
  bool drive(State& state, int from, int to) const {
    const Leg leg = backward_ ? leg_between(problem_, type_, to, from) : leg_between(problem_, type_, from, to);
    state.path = onward(rules_, state.path, leg, {});
    return rules_.keeps_limits(state.path, type_);
  }
  bool stop(State& state, int site) const {
    const Rules::Segment stop = rules_.stop(site);
    state = {onward(rules_, state.path, {type_}, stop), state.path, stop};
    return rules_.keeps_limits(state.path, type_);
  }
  bool serve(State& state, int customer) const {
    state.last_stop = times_.with(state.last_stop, customer);
    state.path = rules_.with(state.path, customer);
    static_cast<TimeSegment&>(state.path) = onward(times_, state.before_stop, {type_}, state.last_stop);
    return rules_.keeps_limits(state.path, type_);
  }
  bool fits(const State& own, const State& other) const {
    return rules_.keeps_limits(onward(rules_, own.path, {type_}, other.path), type_);
  }
  bool no_worse(const State& a, const State& b, bool in_stop) const {
    if ((load_binds_ && a.path.load > b.path.load) || (distance_binds_ && a.path.distance > b.path.distance) ||
        (stops_bind_ && a.path.stops > b.path.stops))
      return false;
    for (int extra = 0; extra < problem_.dimensions - 1; ++extra) {
      if (a.path.extra_loads[extra] > b.path.extra_loads[extra]) return false;
    }
    if (!in_stop || !has_windows_) return no_later(a.path, b.path);
    return no_later(a.before_stop, b.before_stop) && a.last_stop.duration <= b.last_stop.duration &&
           a.last_stop.earliest <= b.last_stop.earliest && a.last_stop.latest >= b.last_stop.latest;
  }

 private:
  template <typename Rule>
  typename Rule::Segment onward(const Rule& rule, const typename Rule::Segment& path, const Leg& leg,
                                const typename Rule::Segment& next) const {
    return backward_ ? rule.join(next, leg, path) : rule.join(path, leg, next);
  }
  bool no_later(const TimeSegment& a, const TimeSegment& b) const {
    return (!duration_binds_ || a.duration <= b.duration) && (!end_binds_ || a.earliest_end() <= b.earliest_end()) &&
           (!start_binds_ || a.latest >= b.latest);
  }

  const Problem& problem_;
  Rules rules_;
  TimeRule times_;
  int type_;
  KeyResource key_;
  bool backward_;
  double limit_;
  bool has_windows_;
  // What dominance compares, besides the key.
  bool load_binds_;
  bool distance_binds_;
  bool stops_bind_;
  bool duration_binds_;
  bool end_binds_;
  bool start_binds_;
};

}  // namespace covtour::core
