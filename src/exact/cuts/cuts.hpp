#pragma once

#include <functional>
#include <vector>

#include "exact/constraint.hpp"
#include "exact/cuts/support_graph.hpp"

namespace covtour::core {

// Each separator appends the cuts of its family that the point violates by more than `least`. docs/exact.md says why
// they are valid. At an integer point they find a cut unless the point is a feasible plan.
struct Separation {
  const Variables& variables;
  const FractionalPlan& point;
  SupportGraph graph;
  double least;
  const std::function<bool()>& should_stop;
  std::vector<Constraint> cuts = {};
};

// Visits at most once, services only from visited sites, no idle stop, and no depot overloaded.
void separate_linking(Separation& separation, bool with_services);
void separate_connectivity(Separation& separation, bool with_services);
void separate_rounded_capacity(Separation& separation, bool by_services);

}  // namespace covtour::core
