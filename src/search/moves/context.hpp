#pragma once

#include <algorithm>
#include <vector>

#include "run/random.hpp"
#include "search/state/draft_edits.hpp"
#include "search/tables/neighbours.hpp"

namespace covtour::core {

// What every move works on and with.
template <typename Rules>
struct Context {
  Context(const Tables& source, const Kernels& scans, Random generator)
      : tables(source), kernels(scans), random(generator), neighbours(source), draft(source) {}

  [[gnu::always_inline]] double price_rise(int type, const typename Rules::Segment& before,
                                           const typename Rules::Segment& after) const {
    return draft.price_rise(type, before, after, penalties);
  }
  double rise() const { return draft.rise(penalties); }
  // Whether adding a stop can lower a route's penalty.
  bool stops_can_repair() const { return kScansByRoute<Rules> ? tables.stops_can_repair : !Rules::kMonotone; }
  // Calls visit(place) for the stops near a site, the nearest first, until it returns false. It may close stops of the
  // route that it is given.
  template <typename Visit>
  void for_each_stop_near(int site, Visit visit) {
    const auto& stops = draft.stops();
    neighbours.for_each_open(site, stops.by_site(), [&](int near) {
      if (stops.next_at_site(stops.at(near)) == kNone) return visit(Place{near, stops[stops.at(near)].route});
      sharers.clear();
      for (int stop = stops.at(near); stop != kNone; stop = stops.next_at_site(stop))
        sharers.push_back(stops[stop].route);
      random.shuffle(sharers);
      return std::all_of(sharers.begin(), sharers.end(), [&](int route) { return visit(Place{near, route}); });
    });
  }
  // The penalty for serving a stop's customers at a site as well.
  double site_penalty(int site, const typename Rules::Segment& stop) const {
    return Rules::kFlexible ? penalties[kLedgerLimit] * draft.ledger().added_site_excess(site, stop) : 0;
  }

  const Tables& tables;
  const Kernels& kernels;
  Random random;
  Penalties penalties{};
  bool heeds_host = false;  // whether the current step makes only the moves that ask the host's rule
  Neighbours neighbours;
  Draft<Rules> draft;
  std::vector<int> sharers;  // the routes at a shared site, for for_each_stop_near
};

}  // namespace covtour::core
