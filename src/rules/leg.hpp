#pragma once

#include "model/problem.hpp"

namespace covtour::core {

// The drive from the last node of one segment to the first of the next.
struct Leg {
  int from = kNone;
  int to = kNone;
  double distance = 0;  // infinite if there is no road
};

inline Leg leg_between(const Problem& problem, int from, int to) {
  return {from, to, problem.distance(from, to)};
}

}  // namespace covtour::core
