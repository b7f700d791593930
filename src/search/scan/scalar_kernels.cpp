// The kernels in plain C++: the reference for the vectorized ones, and the fallback for an older processor.
#include <algorithm>

#include "search/scan/detours.hpp"

namespace covtour::core {
namespace scalar {
namespace {

void price_rooms(const LegScan& scan) {
  for (int route = 0; route < scan.routes.count; ++route) {
    float toll = 0;
    for (int rule = 0; rule < scan.rules; ++rule) {
      const float lack = scan.uses[rule] - scan.rooms[rule * scan.rooms_stride + route];
      toll += scan.penalties[rule] * std::min(std::max(lack, 0.0F), scan.uses[rule]);
    }
    scan.tolls[route] = std::min(toll, kHighestToll);
    scan.detours[route] = scan.detours[route] * scan.fading + kFadedMemory;
  }
}

void scan_route(const LegScan& scan, int route, Opening& best) {
  float least = kFloatInfinity;
  for (int site = 0; site < scan.sites; ++site) {
    const int position = cheapest_position(scan, route, site);
    const float detour = detour_at(scan, route, position, site);
    const float estimate = (detour + scan.costs[site]) + scan.tolls[route];
    if (estimate < best.estimate) best = {estimate, route, position, site};
    least = std::min(least, detour);
  }
  scan.detours[route] = least - scan.least_detour;
}

Opening cheapest_opening(const LegScan& scan, float limit) {
  price_rooms(scan);
  Opening best{limit, -1, 0, 0};
  for (const bool touched : {true, false}) {
    const float highest = best.estimate - (scan.least_cost + scan.least_detour);
    for (int route = 0; route < scan.routes.count; ++route) {
      const bool is_touched = (scan.routes.touched[route / kMaskBits] >> (route % kMaskBits) & 1U) != 0;
      const float detour = touched ? 0 : scan.detours[route];
      if (is_touched == touched && scan.routes.sizes[route] > 0 && scan.tolls[route] + detour < highest)
        scan_route(scan, route, best);
    }
  }
  return best;
}

float time_estimate(const RouteScan& scan, int at) {
  const float there = scan.time_into[scan.nodes[at]] * scan.pace;
  const float onward = scan.time_from[scan.nodes[at + 1]] * scan.pace;
  const float arrival = scan.leave[at] + there;
  const float next = (std::min(std::max(arrival, scan.opens), scan.closes) + scan.length) + onward;
  const float warp = (std::max(arrival - scan.closes, 0.0F) + std::max(next - scan.latest[at], 0.0F)) -
                     std::max((scan.leave[at] + scan.drive[at]) - scan.latest[at], 0.0F);
  if (!scan.prices_duration) return scan.penalty * warp;
  const float driving = (there + onward) - scan.drive[at];
  const float added = driving + scan.length;
  const float longer = std::min(added, std::max(added - scan.waiting, 0.0F));
  return scan.penalty * (warp + std::max(longer - scan.spare, 0.0F)) +
         (scan.drive_rate * driving + scan.time_cost * longer);
}

LegEstimate estimate_legs(const RouteScan& scan) {
  LegEstimate least{kFloatInfinity, 0};
  for (int at = 0; at < scan.legs; ++at) {
    float estimate =
        scan.distance_rate * ((scan.into[scan.nodes[at]] + scan.from[scan.nodes[at + 1]]) - scan.onward[at]);
    if (scan.leave != nullptr) estimate += time_estimate(scan, at);
    scan.estimates[at] = estimate;
    if (estimate < least.estimate) least = {estimate, at};
  }
  return least;
}

constexpr Kernels kKernels{"scalar", cheapest_opening, estimate_legs};

}  // namespace
}  // namespace scalar

const Kernels& scalar_kernels() {
  return scalar::kKernels;
}

const Kernels& pick_kernels(bool vectorized) {
  const std::vector<const Kernels*> usable = vector_kernels();
  return vectorized && !usable.empty() ? *usable.front() : scalar_kernels();
}

}  // namespace covtour::core
