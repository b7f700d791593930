#pragma once

#include <string>
#include <vector>

#include "model/checker.hpp"

namespace covtour::core {

struct FrontPoint {
  double radius() const { return report.longest_walk; }
  double cost() const { return report.cost(); }

  Solution solution;  // its own status and bound hold for the whole instance, without a radius
  CheckReport report;
  // These two hold among the plans whose walks are at most the radius.
  Status status = Status::feasible;
  double lower_bound = -kInfinity;
};

// A radius within which there is no plan, or none was found.
struct FrontMiss {
  double radius = 0;
  Status status = Status::not_found;
  std::string reason;
};

// What the best plans cost as the longest walk grows.
struct RadiusFront {
  std::vector<FrontMiss> misses;   // by rising radius, all below the first point's
  std::vector<FrontPoint> points;  // by rising radius and strictly falling cost
  double widest_radius = 0;        // of those that were searched
  int unmeasured_customers = 0;    // with no known walk, whom no radius binds
  StopReason stop_reason = StopReason::finished;
  double seconds = 0;
  std::int64_t iterations = 0;
};

}  // namespace covtour::core
