#pragma once

#include "search/anneal/stepper.hpp"

namespace covtour::core {

// The scales of the temperatures and the penalties. One far place or one huge cost must not set them: it would make
// the search too hot, or too strict, for everything else.

// The typical cost of serving one customer on a route of its own.
double typical_trip_cost(const Tables& tables);
// Whether most customers have a prize that is worth more than a route of their own.
bool has_large_prizes(const Tables& tables);

// The cost of an arc of a plan, at the start of a cooling and at its end. They are equal unless there are outliers.
struct ArcCost {
  double first;
  double last;

  // When a share of the cooling is done.
  double at(double used) const;
};
ArcCost typical_arc_cost(const Tables& tables, const Stepper& stepper);

// The typical cost of driving from a stop to one of its nearest others, and of stopping; 0 if there is none. A hot plan
// has long arcs, so a temperature that followed them would feed on itself. This hardly depends on the routes.
double spacing_cost(const Tables& tables, const Stepper& stepper);

}  // namespace covtour::core
