#pragma once

#include "model/problem.hpp"

namespace covtour::core {

// A vehicle's drive from the last node of one segment to the first of the next.
struct Leg {
  int type = 0;  // of the vehicle
  int to = kNone;
  double distance = 0;  // infinite if there is no road
  double time = 0;      // at a speed of 1; infinite if there is no road
};

inline Leg leg_between(const Problem& problem, int type, int from, int to) {
  const double distance = problem.distance(from, to);
  return {type, to, distance, problem.has(Feature::travel_times) ? problem.time(from, to) : distance};
}

}  // namespace covtour::core
