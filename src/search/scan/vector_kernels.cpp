// The kernels on Highway's portable vectors. foreach_target.h includes this file again for each instruction set.
// Only Highway's headers are used: its library runs a benchmark of the clock whenever it is loaded.
#define HWY_IS_DEBUG_BUILD 0  // its assertions call into that library
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C
// That leaves AVX2, SSE4 and NEON. Routes and covers are too short to gain from wider vectors.
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_AVX3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/scan/vector_kernels.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include <hwy/highway.h>

#include "search/scan/detours.hpp"

HWY_BEFORE_NAMESPACE();
namespace covtour::core::HWY_NAMESPACE {
namespace {
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_SSE4 || HWY_TARGET == HWY_NEON

namespace hn = hwy::HWY_NAMESPACE;

using FloatTag = hn::CappedTag<float, 8>;
using IntTag = hn::RebindToSigned<FloatTag>;
using Floats = hn::Vec<FloatTag>;
using Ints = hn::Vec<IntTag>;
using Mask = hn::Mask<FloatTag>;
constexpr FloatTag kFloats;
constexpr IntTag kInts;
constexpr int kLanes = static_cast<int>(hn::MaxLanes(kFloats));

HWY_INLINE Floats all(float value) {
  return hn::Set(kFloats, value);
}

HWY_INLINE Floats load(const float* values) {
  return hn::LoadU(kFloats, values);
}

HWY_INLINE Mask first_lanes(int size) {
  return hn::RebindMask(kFloats, hn::Lt(hn::Iota(kInts, 0), hn::Set(kInts, size)));
}

HWY_INLINE Floats only_first(int size, Floats values) {
  return hn::IfThenElse(first_lanes(size), values, all(kFloatInfinity));
}

HWY_INLINE std::uint64_t bits_of(Mask mask) {
  std::uint8_t bytes[8];
  hn::StoreMaskBits(kFloats, mask, bytes);
  return bytes[0];
}

HWY_INLINE float least_of(Floats values) {
  return hn::GetLane(hn::MinOfLanes(kFloats, values));
}

// Single loads beat a gather instruction, which takes over 20 cycles on many processors.
template <std::size_t... kLane>
HWY_INLINE Floats look_up(const float* row, const int* nodes, std::index_sequence<kLane...> /*lanes*/) {
  using Lanes __attribute__((vector_size(sizeof(float) * kLanes))) = float;
  const Lanes values{row[nodes[kLane]]...};
  Floats vector;
  hwy::CopyBytes<sizeof values>(&values, &vector);
  return vector;
}

HWY_INLINE Floats look_up(const float* row, const int* nodes) {
  return look_up(row, nodes, std::make_index_sequence<kLanes>());
}

// The least estimate that each lane has seen, and an index for it.
class LaneMinimum {
 public:
  HWY_INLINE explicit LaneMinimum(float limit) : costs_(all(limit)), indices_(hn::Set(kInts, -1)) {}

  HWY_INLINE void take(Floats costs, Ints indices) {
    indices_ = hn::IfThenElse(hn::RebindMask(kInts, hn::Lt(costs, costs_)), indices, indices_);
    costs_ = hn::Min(costs, costs_);
  }
  HWY_INLINE float least() const { return least_of(costs_); }
  // Those of the lanes with that cost; the other lanes get a higher one.
  HWY_INLINE Ints indices_with(float cost) const {
    const Ints none = hn::Set(kInts, std::numeric_limits<int>::max());
    return hn::IfThenElse(hn::RebindMask(kInts, hn::Eq(costs_, all(cost))), indices_, none);
  }

 private:
  Floats costs_;
  Ints indices_;
};

HWY_INLINE Ints indices_from(int first) {
  return hn::Add(hn::Iota(kInts, 0), hn::Set(kInts, first));
}

HWY_INLINE void price_rooms(const LegScan& scan) {
  const int routes = scan.routes.count;
  const int rules = scan.rules;
  const float* rooms = scan.rooms;
  float* tolls = scan.tolls;
  float* detours = scan.detours;
  const auto toll_of = [&](int rule, int route) HWY_ATTR {
    const Floats lack = hn::Sub(all(scan.uses[rule]), load(rooms + rule * scan.rooms_stride + route));
    return hn::Mul(all(scan.penalties[rule]), hn::Min(hn::Max(lack, hn::Zero(kFloats)), all(scan.uses[rule])));
  };
  for (int route = 0; route < routes; route += kLanes) {
    Floats toll = toll_of(0, route);
    for (int rule = 1; rule < rules; ++rule) toll = hn::Add(toll, toll_of(rule, route));
    hn::StoreU(hn::Min(toll, all(kHighestToll)), kFloats, tolls + route);
    hn::StoreU(hn::Add(hn::Mul(load(detours + route), all(scan.fading)), all(kFadedMemory)), kFloats, detours + route);
  }
}

// For a single site, the lanes are a route's legs. With symmetric distances one look-up serves both ends of a leg.
template <bool kSymmetric>
HWY_INLINE float scan_legs(const LegScan& scan, int route, LaneMinimum& best) {
  constexpr int kStep = kSymmetric ? kLanes - 1 : kLanes;
  const auto next_lanes = hn::IndicesFromVec(kFloats, hn::And(indices_from(1), hn::Set(kInts, kLanes - 1)));
  const int* nodes = scan.routes.nodes + route * scan.routes.stride;
  const float* onward = scan.routes.onward + route * scan.routes.stride;
  const int legs = scan.routes.sizes[route] + 1;
  LaneMinimum detours(kFloatInfinity);
  int at = 0;
  do {
    const Floats into = look_up(scan.into, nodes + at);
    const Floats from = kSymmetric ? hn::TableLookupLanes(into, next_lanes) : look_up(scan.from, nodes + at + 1);
    detours.take(only_first(HWY_MIN(kStep, legs - at), hn::Sub(hn::Add(into, from), load(onward + at))),
                 indices_from(pack(route, at)));
  } while ((at += kStep) < legs);
  const float least = detours.least();
  best.take(all((least + scan.costs[0]) + scan.tolls[route]), detours.indices_with(least));
  return least;
}

// For several sites, the lanes are the sites, two vectors of them at a time.
HWY_INLINE Floats scan_sites(const LegScan& scan, int route, int first, LaneMinimum& best) {
  constexpr int kVectors = 2;
  const int* nodes = scan.routes.nodes + route * scan.routes.stride;
  const float* onward = scan.routes.onward + route * scan.routes.stride;
  const float* into = scan.into + first;
  const float* from = scan.from + first;
  const std::ptrdiff_t sites = scan.sites;
  Floats least[kVectors];
  for (Floats& each : least) each = all(kFloatInfinity);
  std::ptrdiff_t start = nodes[0] * sites;
  for (int at = 0, last = scan.routes.sizes[route]; at <= last; ++at) {
    const std::ptrdiff_t end = nodes[at + 1] * sites;
    for (int vector = 0; vector < kVectors; ++vector) {
      const Floats way = hn::Add(load(into + start + vector * kLanes), load(from + end + vector * kLanes));
      least[vector] = hn::Min(least[vector], hn::Sub(way, all(onward[at])));
    }
    start = end;
  }
  for (int vector = 0; vector < kVectors; ++vector) {
    const int site = first + vector * kLanes;
    least[vector] = only_first(scan.sites - site, least[vector]);
    best.take(hn::Add(hn::Add(least[vector], load(scan.costs + site)), all(scan.tolls[route])),
              indices_from(pack(route, site)));
  }
  return hn::Min(least[0], least[kVectors - 1]);
}

// Of a cover. A few sites fit in two vectors.
enum class Shape { one_symmetric_site, one_site, few_sites, many_sites };

template <Shape kShape>
HWY_INLINE void scan_route(const LegScan& scan, int route, LaneMinimum& best) {
  if constexpr (kShape == Shape::few_sites) {
    scan.detours[route] = least_of(scan_sites(scan, route, 0, best)) - scan.least_detour;
  } else if constexpr (kShape == Shape::many_sites) {
    Floats least = all(kFloatInfinity);
    for (int first = 0; first < scan.sites; first += 2 * kLanes)
      least = hn::Min(least, scan_sites(scan, route, first, best));
    scan.detours[route] = least_of(least) - scan.least_detour;
  } else {
    scan.detours[route] = scan_legs<kShape == Shape::one_symmetric_site>(scan, route, best) - scan.least_detour;
  }
}

// A bit for each untouched route from `first` on that is worth a scan.
HWY_INLINE std::uint64_t promising_routes(const LegScan& scan, int first, float highest) {
  std::uint64_t routes = 0;
  for (int at = 0, size = HWY_MIN(kMaskBits, scan.routes.count - first); at < size; at += kLanes) {
    const Mask used =
        hn::RebindMask(kFloats, hn::Gt(hn::LoadU(kInts, scan.routes.sizes + first + at), hn::Zero(kInts)));
    const Floats least = hn::Add(load(scan.tolls + first + at), load(scan.detours + first + at));
    routes |= bits_of(hn::And(used, hn::Lt(least, all(highest)))) << at;
  }
  return routes & ~scan.routes.touched[first / kMaskBits];
}

template <Shape kShape>
HWY_NOINLINE Opening cheapest_of_shape(const LegScan& HWY_RESTRICT scan, float limit) {
  price_rooms(scan);
  const float least = scan.least_cost + scan.least_detour;
  LaneMinimum touched(limit);
  for (int first = 0; first < scan.routes.count; first += kMaskBits) {
    for (std::uint64_t routes = scan.routes.touched[first / kMaskBits]; routes != 0; routes &= routes - 1) {
      const int route = first + __builtin_ctzll(routes);
      if (scan.routes.sizes[route] > 0 && scan.tolls[route] < limit - least) scan_route<kShape>(scan, route, touched);
    }
  }
  const float in_touched = touched.least();
  LaneMinimum others(in_touched);
  for (int first = 0; first < scan.routes.count; first += kMaskBits) {
    for (std::uint64_t routes = promising_routes(scan, first, in_touched - least); routes != 0; routes &= routes - 1)
      scan_route<kShape>(scan, first + __builtin_ctzll(routes), others);
  }
  const float estimate = others.least();
  if (!(estimate < limit)) return {limit, -1, 0, 0};
  const int index =
      hn::GetLane(hn::MinOfLanes(kInts, (estimate < in_touched ? others : touched).indices_with(estimate)));
  const int route = first_of(index);
  if constexpr (kShape < Shape::few_sites) return {estimate, route, second_of(index), 0};
  return {estimate, route, cheapest_position(scan, route, second_of(index)), second_of(index)};
}

Opening cheapest_opening(const LegScan& scan, float limit) {
  if (scan.sites > 2 * kLanes) return cheapest_of_shape<Shape::many_sites>(scan, limit);
  if (scan.sites > 1) return cheapest_of_shape<Shape::few_sites>(scan, limit);
  if (scan.into == scan.from) return cheapest_of_shape<Shape::one_symmetric_site>(scan, limit);
  return cheapest_of_shape<Shape::one_site>(scan, limit);
}

HWY_INLINE Floats positive_part(Floats values) {
  return hn::Max(values, hn::Zero(kFloats));
}

HWY_INLINE Floats time_estimates(const RouteScan& scan, int at, Floats into, Floats from) {
  const bool apart = scan.time_into != scan.into;
  const Floats there = hn::Mul(apart ? look_up(scan.time_into, scan.nodes + at) : into, all(scan.pace));
  const Floats onward = hn::Mul(apart ? look_up(scan.time_from, scan.nodes + at + 1) : from, all(scan.pace));
  const Floats leave = load(scan.leave + at);
  const Floats latest = load(scan.latest + at);
  const Floats drive = load(scan.drive + at);
  const Floats arrival = hn::Add(leave, there);
  const Floats start = hn::Min(hn::Max(arrival, all(scan.opens)), all(scan.closes));
  const Floats next = hn::Add(hn::Add(start, all(scan.length)), onward);
  const Floats warp =
      hn::Sub(hn::Add(positive_part(hn::Sub(arrival, all(scan.closes))), positive_part(hn::Sub(next, latest))),
              positive_part(hn::Sub(hn::Add(leave, drive), latest)));
  if (!scan.prices_duration) return hn::Mul(all(scan.penalty), warp);
  const Floats driving = hn::Sub(hn::Add(there, onward), drive);
  const Floats added = hn::Add(driving, all(scan.length));
  const Floats longer = hn::Min(added, positive_part(hn::Sub(added, all(scan.waiting))));
  return hn::Add(hn::Mul(all(scan.penalty), hn::Add(warp, positive_part(hn::Sub(longer, all(scan.spare))))),
                 hn::Add(hn::Mul(all(scan.drive_rate), driving), hn::Mul(all(scan.time_cost), longer)));
}

LegEstimate estimate_legs(const RouteScan& HWY_RESTRICT scan) {
  LaneMinimum least(kFloatInfinity);
  int at = 0;
  do {
    const Floats into = look_up(scan.into, scan.nodes + at);
    const Floats from = look_up(scan.from, scan.nodes + at + 1);
    Floats estimates = hn::Mul(all(scan.distance_rate), hn::Sub(hn::Add(into, from), load(scan.onward + at)));
    if (scan.leave != nullptr) estimates = hn::Add(estimates, time_estimates(scan, at, into, from));
    hn::StoreU(estimates, kFloats, scan.estimates + at);
    least.take(only_first(scan.legs - at, estimates), indices_from(at));
  } while ((at += kLanes) < scan.legs);
  const float estimate = least.least();
  if (!(estimate < kFloatInfinity)) return {kFloatInfinity, 0};
  return {estimate, hn::GetLane(hn::MinOfLanes(kInts, least.indices_with(estimate)))};
}

constexpr const char* kName = HWY_TARGET == HWY_AVX2 ? "AVX2" : HWY_TARGET == HWY_SSE4 ? "SSE4" : "NEON";
[[maybe_unused]] constexpr Kernels kKernels{kName, cheapest_opening, estimate_legs};

#endif
}  // namespace
}  // namespace covtour::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace covtour::core {

std::vector<const Kernels*> vector_kernels() {
  std::vector<const Kernels*> usable;
#if HWY_TARGETS & HWY_AVX2
  __builtin_cpu_init();  // a host may solve in a static initializer
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
      __builtin_cpu_supports("fma"))
    usable.push_back(&N_AVX2::kKernels);
#endif
#if HWY_TARGETS & HWY_SSE4
  if (__builtin_cpu_supports("sse4.2")) usable.push_back(&N_SSE4::kKernels);
#endif
#if HWY_ARCH_ARM_A64 && (HWY_TARGETS & HWY_NEON)
  usable.push_back(&N_NEON::kKernels);
#endif
  return usable;
}

}  // namespace covtour::core
#endif
