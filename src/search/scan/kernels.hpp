#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

namespace covtour::core {

// A kernel reads and writes whole vectors, so each array that it is given has this many spare items at its end.
// Spare node numbers are valid ones.
constexpr int kPadding = 16;
constexpr int kMaskBits = 64;
constexpr float kFloatInfinity = std::numeric_limits<float>::infinity();
// Tolls are cut off here, so that a sum with one stays finite.
constexpr float kHighestToll = 1e30F;
inline float capped_float(double value) {
  return static_cast<float>(std::min<double>(value, kHighestToll));
}
// Added to each remembered detour as it shrinks, or it would end as a subnormal number. Those are slow.
constexpr float kFadedMemory = 1e-25F;

// Two numbers below 2^15 in one, which sorts by the first and then the second.
constexpr int pack(int first, int second) {
  return first << 16 | second;
}
constexpr int first_of(int packed) {
  return packed >> 16;
}
constexpr int second_of(int packed) {
  return packed & 0xFFFF;
}

// The routes, as RouteStore lays them out.
struct RouteArrays {
  const int* nodes;
  const float* onward;
  const int* sizes;              // by route, the number of stops
  const std::uint64_t* touched;  // a bit for each route
  int stride;
  int count;
};

// The search for a leg in which to open one of a customer's sites. The estimate for a leg and a site is the sum of the
// detour, the site's cost and the route's *toll*: the least penalty for serving the customer anywhere in the route. For
// each rule, that is its penalty times the part of the customer's use that is beyond the route's room.
//
// The touched routes are scanned first. Another is scanned only if its toll plus its detour at its last scan is less
// than the best estimate in those. Each search shrinks the remembered detours, so that a route that has changed is
// scanned again in time.
struct LegScan {
  static constexpr int kMostRules = 8;

  RouteArrays routes;
  int rules;
  const float* rooms;  // rule by rule, for each route
  int rooms_stride;
  float uses[kMostRules];
  float penalties[kMostRules];

  int sites;
  const float* into;   // node by node, the distance to each site
  const float* from;   // and back; the same array if they are equal
  const float* costs;  // by site; infinite for one that is barred
  float least_cost;    // of those
  float least_detour;  // in any route

  float fading;  // the factor by which the remembered detours shrink
  // By route, its least detour at its last scan for this customer, less least_detour. The scan updates it.
  float* detours;
  float* tolls;  // by route; the scan fills it
};

struct Opening {
  float estimate;
  int route;     // negative if no estimate is below the scan's limit
  int position;  // of the leg's first node
  int site;      // its rank among the scan's sites
};

// The estimate, for each leg of one route, of what a stop at one site would add to the route's price: a lower bound,
// but for rounding. With `leave`, it has the penalty for the time warp that the stop would bring.
struct RouteScan {
  const int* nodes;
  const float* onward;
  int legs;
  const float* into;  // by node, the distance to the site
  const float* from;
  float distance_rate;  // for the detour
  float* estimates;     // by leg; the scan fills it

  const float* leave;      // by leg: the earliest moment at which the vehicle sets out on it
  const float* latest;     // the latest at which it may get to its end without a further warp
  const float* drive;      // the time that it takes
  const float* time_into;  // like `into`, and the same array if times are in proportion to distances
  const float* time_from;
  float pace;   // the factor for those two
  float opens;  // the stop's window
  float closes;
  float length;   // of the stop
  float penalty;  // for a unit of time warp, or of duration beyond the limit

  bool prices_duration;  // whether the members below are used
  float drive_rate;      // for the added driving time
  float time_cost;       // for the added duration
  float waiting;         // in the route, which may absorb added time
  float spare;           // the duration that the route may still add
};

struct LegEstimate {
  float estimate;
  int position;
};

// The inner loop of the search, for one instruction set. All sets give the same results to the last bit.
struct Kernels {
  const char* name;
  // Of equal estimates, one in a touched route wins, then that of the first route, site and position.
  Opening (*cheapest_opening)(const LegScan& scan, float limit);
  // The first with the least estimate.
  LegEstimate (*estimate_legs)(const RouteScan& scan);
};

const Kernels& scalar_kernels();
// Those that this processor can run, the fastest first. It may be empty.
std::vector<const Kernels*> vector_kernels();
const Kernels& pick_kernels(bool vectorized);

}  // namespace covtour::core
