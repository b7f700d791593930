#include "io/published/sol_cost_units.hpp"

#include <cmath>

#include "io/results/solution_views.hpp"
#include "model/checker.hpp"

namespace covtour::core {
namespace {

// How much more the routes cost if each leg is rounded to a multiple of 1 / scale.
double cost_of_rounding_legs(const Instance& instance, const Solution& solution, double scale) {
  double more = 0;
  for (const SolutionRoute& route : solution.routes) {
    const Vehicle vehicle = vehicle_of(instance, route);
    if (vehicle.depot == kNone) continue;
    const std::vector<int> locations = locations_along(instance, route);
    for (int at = 1; at < count(locations); ++at) {
      const double leg = instance.distances.between(locations[at - 1], locations[at]);
      more += vehicle.distance_cost * (std::round(leg * scale) / scale - leg);
    }
  }
  return more;
}

}  // namespace

StatedCost in_instance_unit(const StatedCost& stated, const Instance& instance, const Solution& solution) {
  constexpr double kCoarsestPrecision = 0.51;  // or "Cost 8", in hundreds, would pass for anything from 750 to 850
  const double cost = check(instance, solution).cost();
  for (const double scale : {1.0, 10.0, 1000.0, 0.01}) {
    const StatedCost converted{stated.value / scale, stated.precision / scale};
    if (converted.precision > kCoarsestPrecision) continue;
    for (const double more : {0.0, scale > 1 ? cost_of_rounding_legs(instance, solution, scale) : 0}) {
      if (std::abs(converted.value - (cost + more)) <= converted.precision + 1e-12 * converted.value &&
          std::isfinite(converted.value))
        return {converted.value, converted.precision + std::abs(more)};
    }
  }
  return stated;
}

}  // namespace covtour::core
