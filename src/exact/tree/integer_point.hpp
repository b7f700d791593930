#pragma once

#include <cmath>

#include "exact/variables.hpp"
#include "model/plan.hpp"

namespace covtour::core {

// How far a value is from the nearest whole number; 0 within the LP's tolerance.
inline double fractionality(double value) {
  const double distance = std::abs(value - std::round(value));
  return distance > 1e-5 ? distance : 0;
}

bool routes_are_whole(const Variables& variables, const FractionalPlan& point);

// Of a point whose links and visits are whole and connected.
std::vector<Route> routes_at(const Variables& variables, const FractionalPlan& point);

// Those routes, with each customer at the stop that has most of it. The plan is sound, and may be infeasible.
Plan plan_at(const Variables& variables, const FractionalPlan& point);

}  // namespace covtour::core
