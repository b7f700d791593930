#pragma once

#include "exact/constraint.hpp"
#include "model/plan.hpp"

namespace covtour::core {

// Infeasible-path cuts, for a point with integer routes: one for each route that breaks a rule even without its
// fractional services. It forbids a short stretch that no vehicle can drive, or else the whole route.
std::vector<Constraint> infeasible_path_cuts(const Variables& variables, const FractionalPlan& point,
                                             const std::vector<Route>& routes);

// For the same kind of point: a cut for each route that the host forbids, of those whose services are whole. The host
// may allow any other route, even a longer one, so each cut forbids just that route.
std::vector<Constraint> host_cuts(const Variables& variables, const FractionalPlan& point,
                                  const std::vector<Route>& routes);

// Cuts off an integer point and no other plan.
Constraint point_cut(const Variables& variables, const FractionalPlan& point);

}  // namespace covtour::core
