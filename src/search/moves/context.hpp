#pragma once

#include "run/random.hpp"
#include "search/state/draft.hpp"
#include "search/tables/neighbours.hpp"

namespace covtour::core {

// What every move works on and with.
template <typename Rules>
struct Context {
  Context(const Tables& source, const Kernels& scans, Random generator)
      : tables(source), kernels(scans), random(generator), neighbours(source), draft(source) {}

  double price_rise(int type, const typename Rules::Segment& before, const typename Rules::Segment& after) const {
    return draft.price_rise(type, before, after, penalties);
  }
  double rise() const { return draft.rise(penalties); }
  template <typename Visit>
  void for_each_stop_near(int site, Visit visit) {
    neighbours.for_each_open(site, draft.stops().by_site(), visit);
  }

  const Tables& tables;
  const Kernels& kernels;
  Random random;
  Penalties penalties{};
  Neighbours neighbours;
  Draft<Rules> draft;
};

}  // namespace covtour::core
