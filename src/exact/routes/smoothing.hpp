#pragma once

#include "exact/routes/route_pricer.hpp"

namespace covtour::core {

// Dual smoothing (Wentges 1997). Duals swing from one LP to the next, so pricing uses a *guide* between the LP's duals
// and the *centre*: the duals with the best estimated bound so far.
class Smoothing {
 public:
  explicit Smoothing(Prices centre) : centre_(std::move(centre)), guide_(centre_) {}

  const Prices& centre() const { return centre_; }
  // The centre's bound, if no route were cheaper than those seen.
  double promise() const { return promise_; }

  const Prices& guide_towards(const Prices& duals, double share) {
    guide_ = centre_;
    guide_.blend(duals, share);
    return guide_;
  }

  void note(const std::vector<Bundle>& routes) { least_at_centre_ = lower(least_at_centre_, centre_, routes); }

  // Estimates the last guide's bound from the routes in the LP and those just found, and makes it the centre if that is
  // better. `routes` is about how many a plan has.
  void judge(const RoutePricer& pricer, const std::vector<Bundle>& known, const std::vector<Bundle>& found,
             double routes) {
    if (!std::exchange(is_judged_, true)) note(known);
    note(found);
    promise_ = pricer.bound_without_routes(centre_) + routes * least_at_centre_;
    const double least = lower(lower(0, guide_, found), guide_, known);
    const double promise = pricer.bound_without_routes(guide_) + routes * least;
    if (promise <= promise_) return;
    centre_ = guide_;
    least_at_centre_ = least;
    promise_ = promise;
  }

 private:
  static double lower(double least, const Prices& prices, const std::vector<Bundle>& bundles) {
    for (const Bundle& each : bundles) least = each.links.empty() ? least : std::min(least, prices.bundle(each, least));
    return least;
  }

  Prices centre_;
  Prices guide_;
  double least_at_centre_ = 0;
  double promise_ = -kInfinity;
  bool is_judged_ = false;
};

}  // namespace covtour::core
