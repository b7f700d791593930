#pragma once

#include <vector>

#include "model/cheapest.hpp"
#include "search/scan/kernels.hpp"
#include "search/tables/pin.hpp"

namespace covtour::core {

// What a typical vehicle pays for a unit of distance, and for a unit of travel time at a speed of 1.
struct LegRates {
  explicit LegRates(const Problem& problem);
  LegRates(double for_distance, double for_time) : distance(for_distance), time(for_time) {}

  double distance = 0;
  double time = 0;
};

// Whether those rates give exactly what every route pays for its driving.
bool legs_add_up_to_cost(const Problem& problem);

// A problem's legs at some rates, in single precision, which halves the memory that a scan reads. The moves propose by
// these lengths; the rules and the Run use the exact ones. A missing road counts as the longest road and takes no time,
// and RoadRule adds its penalty.
class DistanceMatrix {
 public:
  // The length of the leg between a pin's two nodes. Removing it would add an infinite cost, so no move does.
  static constexpr float kLocked = -kFloatInfinity;

  DistanceMatrix(const Problem& problem, const LegRates& rates, const std::vector<Pin>& pins);
  DistanceMatrix(const DistanceMatrix&) = delete;
  DistanceMatrix& operator=(const DistanceMatrix&) = delete;

  const float* from(int node) const { return outward_.data() + node * size_; }
  const float* into(int node) const { return inward_ + node * size_; }
  float between(int start, int end) const { return from(start)[end]; }
  // With which of its stops a route should start, as a cycle, to be shortest from a depot. `site_at` takes a position.
  template <typename SiteAt>
  int cheapest_rotation(int depot, int stops, SiteAt site_at) const {
    Cheapest start{kInfinity, 0};
    for (int at = 0, before = site_at(stops - 1); at < stops; before = site_at(at++))
      start.take(into(depot)[before] + from(depot)[site_at(at)] - between(before, site_at(at)), at);
    return start.index;
  }

 private:
  std::vector<float> outward_;
  std::vector<float> transposed_;  // empty if the distances are symmetric
  const float* inward_;
  std::ptrdiff_t size_;  // nodes
};

}  // namespace covtour::core
