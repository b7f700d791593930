#include "search/tables/distance_matrix.hpp"

#include <algorithm>

namespace covtour::core {

LegRates::LegRates(const Problem& problem) {
  double dearest_vehicle = 1;
  for (const Problem::Type& type : problem.types) {
    distance += type.distance_cost / problem.type_count();
    time += type.time_cost * type.pace / problem.type_count();
    dearest_vehicle = std::max(dearest_vehicle, type.vehicle_cost);
  }
  if (!problem.has(Feature::vehicle_types)) distance = problem.types[0].distance_cost;  // to the last bit
  // Where driving is free, the moves still need to know what is near.
  if (distance + time == 0) distance = 0.1 * dearest_vehicle / std::max(1e-9, problem.longest_road);
}

bool legs_add_up_to_cost(const Problem& problem) {
  return !problem.has(Feature::vehicle_types) && !problem.has(Feature::time_cost) && problem.types[0].distance_cost > 0;
}

DistanceMatrix::DistanceMatrix(const Problem& problem, const LegRates& rates, const std::vector<Pin>& pins)
    : outward_(problem.matrix.size()), inward_(outward_.data()), size_(problem.node_count()) {
  const int size = problem.node_count();
  const double longest = problem.longest_road;
  const double* roads = problem.matrix.data();
  const double* times = problem.times.empty() ? roads : problem.times.data();
  const auto length = [&](double road) { return rates.distance * std::min(longest, road); };
  if (rates.time == 0) {
    std::transform(roads, roads + outward_.size(), outward_.begin(),
                   [&](double road) { return capped_float(length(road)); });
  } else {
    std::transform(roads, roads + outward_.size(), times, outward_.begin(), [&](double road, double time) {
      return capped_float(length(road) + (time < kInfinity ? rates.time * time : 0));
    });
  }
  for (const Pin& pin : pins) {
    if (pin.entry != pin.exit) outward_[pin.entry * size + pin.exit] = outward_[pin.exit * size + pin.entry] = kLocked;
  }
  if (problem.symmetric) return;
  transposed_.resize(outward_.size());
  for (int start = 0; start < size; ++start) {
    for (int end = 0; end < size; ++end) transposed_[end * size + start] = outward_[start * size + end];
  }
  inward_ = transposed_.data();
}

}  // namespace covtour::core
