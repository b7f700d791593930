#pragma once

#include "exact/constraint.hpp"
#include "model/plan.hpp"

namespace covtour::core {

// For a point whose routes are whole: a cut for each route that breaks a rule with the
// services that are whole. It forbids the shortest stretch that no vehicle can drive, or else the route.
std::vector<Constraint> infeasible_path_cuts(const Variables& variables, const FractionalPlan& point,
                                             const std::vector<Route>& routes);

// Cuts off an integer point and no other plan.
Constraint point_cut(const Variables& variables, const FractionalPlan& point);

}  // namespace covtour::core
