#pragma once

#include <algorithm>

#include "rules/duration.hpp"

namespace covtour::core {

// After Vidal et al. (2013). A vehicle that comes late "warps" back to the window's close, and goes on from there.
struct TimeSegment : DurationSegment {
  double warp = 0;  // the time warp: the least total of such steps back
  // The earliest and the latest start at which the stretch has its least duration and its least warp.
  double earliest = 0;
  double latest = kInfinity;

  double earliest_end() const { return earliest + duration - warp; }
};

// Each stop starts within the windows of its site and its customers, and a route keeps to its depots' windows, its
// shift and its longest duration. The excess is the time warp plus the time beyond that duration.
class TimeRule : public RuleDefaults<TimeSegment> {
 public:
  using Segment = TimeSegment;
  static constexpr Features kFeatures{Feature::time_windows, Feature::duration_limit, Feature::travel_times,
                                      Feature::time_cost};

  explicit TimeRule(const Problem& problem) : problem_(problem), durations_(problem) {}

  double driving(const Leg& leg) const { return durations_.driving(leg); }

  Segment start(int type) const { return call({}, problem_.types[type].start); }
  Segment end(int type) const { return call({}, problem_.types[type].end); }
  Segment stop(int site) const { return call(durations_.stop(site), problem_.nodes[site].window); }
  Segment with(const Segment& stop, int customer) const {
    return call(durations_.with({stop.duration - stop.warp}, customer),
                Window{stop.earliest + stop.warp, stop.latest} & problem_.customers[customer].window);
  }
  Segment join(const Segment& head, const Leg& leg, const Segment& tail) const {
    const double drive = driving(leg);
    const double reach = head.duration - head.warp + drive;  // from the head's start to the tail's
    const double wait = std::max(tail.earliest - reach - head.latest, 0.0);
    const double warp = std::max(head.earliest + reach - tail.latest, 0.0);
    return {{head.duration + drive + tail.duration + wait},
            head.warp + tail.warp + warp,
            std::max(tail.earliest - reach, head.earliest) - wait,
            std::min(tail.latest - reach, head.latest) + warp};
  }

  double excess(const Segment& route, int type) const { return route.warp + durations_.excess(route, type); }
  double cost(const Segment& route, int type) const { return problem_.types[type].time_cost * route.duration; }

  // A time warp as long as a typical round trip costs as much as ten such trips.
  double first_penalty(double trip_cost) const {
    const auto time = [&](int from, int to) { return leg_between(problem_, 0, from, to).time; };
    return 10 * trip_cost / (problem_.types[0].pace * mean_round_trip(problem_, time));
  }

 private:
  // Where the windows have no moment in common, the vehicle waits for the last to open and warps to the first close.
  static Segment call(DurationSegment work, const Window& window) {
    const double warp = std::max(window.opens - window.closes, 0.0);
    return {{work.duration + warp}, warp, std::min(window.opens, window.closes), window.closes};
  }

  const Problem& problem_;
  DurationRule durations_;
};

}  // namespace covtour::core
