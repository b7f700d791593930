#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "search/state/segment_store.hpp"

namespace covtour::core {

// The times along each route in single precision, for the scans. They count from the problem's last opening, which
// keeps large values such as Unix times precise. A route has two copies, so that an undo finds the committed one
// intact.
template <typename Rules>
class Timetables {
 public:
  // No time is longer, so that no estimate overflows.
  static constexpr double kLongest = 1e18;

  struct Timetable {
    std::uint64_t version = 0;  // of the route
    std::vector<float> leave;   // by leg, as in a RouteScan
    std::vector<float> latest;
    std::vector<float> drive;
    float waiting = 0;  // in the whole route
  };

  Timetables(const Problem& problem, const RouteStore& routes, SegmentStore<Rules>& segments)
      : origin_(problem.last_opening), routes_(routes), segments_(segments) {}

  float moment(double time) const { return static_cast<float>(std::min(time - origin_, kLongest)); }
  static float span(double time) { return static_cast<float>(std::min(time, kLongest)); }

  const Timetable& of(int route) {
    if (route >= count(copies_)) copies_.resize(route + 1);
    auto& [first, second] = copies_[route];
    const std::uint64_t version = segments_.version(route);
    if (first.version == version) return first;
    if (second.version == version) return second;
    Timetable& spare = first.version == segments_.committed_version(route) ? second : first;
    fill(route, spare);
    spare.version = version;
    return spare;
  }

 private:
  void fill(int route, Timetable& table) {
    const int stops = routes_.size(route);
    if (count(table.leave) < stops + kPadding) {
      for (std::vector<float>* column : {&table.leave, &table.latest, &table.drive})
        column->resize(stops + 2 * kPadding);
    }
    const auto* prefixes = segments_.all_prefixes(route);
    const auto* suffixes = segments_.all_suffixes(route);
    const int* nodes = routes_.nodes(route);
    double work = 0;
    for (int at = 0; at <= stops; ++at) {
      const double drive = segments_.rules().driving(segments_.leg(nodes[0], nodes[at], nodes[at + 1]));
      table.leave[at] = moment(prefixes[at].earliest_end());
      table.latest[at] = moment(suffixes[stops - at].latest);
      table.drive[at] = span(drive);
      work += drive + segments_.of_node(nodes[at], route).duration;
    }
    table.waiting = span(std::max(0.0, segments_.total(route).duration - work));
  }

  double origin_;
  const RouteStore& routes_;
  SegmentStore<Rules>& segments_;
  std::vector<std::array<Timetable, 2>> copies_;  // by route
};

}  // namespace covtour::core
