#pragma once

#include <algorithm>

#include "search/scan/kernels.hpp"

namespace covtour::core {

// To one of a scan's sites, in the leg after a position.
inline float detour_at(const LegScan& scan, int route, int position, int site) {
  const int slot = route * scan.routes.stride + position;
  const int* nodes = scan.routes.nodes + slot;
  return (scan.into[nodes[0] * scan.sites + site] + scan.from[nodes[1] * scan.sites + site]) - scan.routes.onward[slot];
}

// The first with the least detour.
inline int cheapest_position(const LegScan& scan, int route, int site) {
  float least = kFloatInfinity;
  int position = 0;
  for (int at = 0; at <= scan.routes.sizes[route]; ++at) {
    const float detour = detour_at(scan, route, at, site);
    position += (at - position) & -static_cast<int>(detour < least);
    least = std::min(least, detour);
  }
  return position;
}

}  // namespace covtour::core
