#include "mip/pool/short_routes.hpp"

#include <algorithm>
#include <array>

namespace covtour::core {
namespace {

constexpr int kOnlyDepot = 0;

// Up to three customers in the order of service, with their sites. Customers in a row may share a site.
struct Trip {
  double cost = kInfinity;
  std::array<Assignment, 3> served{};
  int size = 0;
};

class ShortRoutes {
 public:
  ShortRoutes(const Problem& problem, RoutePool& pool, const std::function<bool()>& should_stop)
      : problem_(problem), pool_(pool), should_stop_(should_stop) {}

  void add_all() {
    const int customers = problem_.customer_count();
    for (int a = 0; a < customers; ++a) least_load_ = std::min(least_load_, load(a));
    for (int a = 0; a < customers && !done(); ++a) add(search({a}));
    for (int b = 1; b < customers; ++b) {
      for (int a = 0; a < b; ++a) {
        if (done()) return;
        if (load(a) + load(b) <= problem_.capacity) add(cheaper(search({a, b}), search({b, a})));
      }
    }
    for (int c = 2; c < customers && 3 * least_load_ <= problem_.capacity && !done(); ++c) add_triples_ending_with(c);
  }

 private:
  // For a customer served first or last, and each site of the middle customer: the cheapest way between it and the
  // depot.
  struct Arm {
    double cost;
    int site;
  };
  struct Arms {
    std::vector<Arm> first;
    std::vector<Arm> last;
  };

  bool done() { return pool_.full() || (stopped_ = stopped_ || should_stop_()); }
  Load load(int customer) const { return problem_.customers[customer].load; }
  const std::vector<CoverEntry>& cover(int customer) const { return problem_.customers[customer].cover; }
  static const Trip& cheaper(const Trip& a, const Trip& b) { return b.cost < a.cost ? b : a; }
  double step(int from, int to) const {
    return from == to ? 0 : problem_.distance(from, to) + problem_.nodes[to].stop_cost;
  }

  // Tries every choice of sites.
  Trip search(const std::vector<int>& order) const {
    Trip best;
    Trip trip{0, {}, count(order)};
    extend(order, 0, trip, best);
    return best;
  }

  void extend(const std::vector<int>& order, int at, Trip trip, Trip& best) const {
    const int previous = at == 0 ? kOnlyDepot : trip.served[at - 1].site;
    if (at == trip.size || at == count(trip.served)) {
      trip.cost += step(previous, kOnlyDepot);
      best = cheaper(best, trip);
      return;
    }
    const double so_far = trip.cost;
    for (const CoverEntry& entry : cover(order[at])) {
      if (at == 2 && entry.site == trip.served[0].site && entry.site != previous) continue;
      trip.served[at] = {order[at], entry.site};
      trip.cost = so_far + step(previous, entry.site) + entry.cost;
      if (trip.cost < best.cost) extend(order, at + 1, trip, best);
    }
  }

  Arms arms(int end, int middle) const {
    Arms found;
    if (load(end) + load(middle) + least_load_ > problem_.capacity) return found;
    for (const CoverEntry& centre : cover(middle)) {
      Arm first{kInfinity, kNone};
      Arm last = first;
      for (const CoverEntry& entry : cover(end)) {
        const double out = step(kOnlyDepot, entry.site) + entry.cost + step(entry.site, centre.site) + centre.cost;
        const double back = step(centre.site, entry.site) + entry.cost + step(entry.site, kOnlyDepot);
        if (out < first.cost) first = {out, entry.site};
        if (back < last.cost) last = {back, entry.site};
      }
      found.first.push_back(first);
      found.last.push_back(last);
    }
    return found;
  }

  const Arms& known_arms(int end, int middle) const {
    return end < middle ? arms_[middle][end].first : arms_[end][middle].second;
  }

  void try_order(int first, int middle, int last, Trip& best) const {
    const std::vector<Arm>& out = known_arms(first, middle).first;
    const std::vector<Arm>& back = known_arms(last, middle).last;
    Trip trip;
    for (int at = 0; at < count(out); ++at) {
      const double cost = out[at].cost + back[at].cost;
      if (cost < trip.cost)
        trip = {cost, {{{first, out[at].site}, {middle, cover(middle)[at].site}, {last, back[at].site}}}, 3};
    }
    if (trip.cost >= best.cost) return;
    // Both arms may have picked the same site, which a route cannot visit twice.
    const bool repeats = trip.served[0].site == trip.served[2].site && trip.served[0].site != trip.served[1].site;
    best = cheaper(best, repeats ? search({first, middle, last}) : trip);
  }

  void add_triples_ending_with(int c) {
    while (count(arms_) <= c) {
      const int later = count(arms_);
      auto& row = arms_.emplace_back();
      for (int earlier = 0; earlier < later && !done(); ++earlier)
        row.emplace_back(arms(earlier, later), arms(later, earlier));
    }
    for (int b = 1; b < c; ++b) {
      for (int a = 0; a < b; ++a) {
        if (a == 0 && done()) return;
        if (load(a) + load(b) + load(c) > problem_.capacity) continue;
        if (done()) return;
        Trip best;
        for (const auto& [first, middle, last] : {std::array{a, b, c}, {b, a, c}, {a, c, b}}) {
          try_order(first, middle, last, best);
          if (!problem_.symmetric) try_order(last, middle, first, best);
        }
        add(best);
      }
    }
  }

  void add(const Trip& trip) {
    if (trip.cost == kInfinity) return;
    served_.assign(trip.served.begin(), trip.served.begin() + trip.size);
    route_.stops.clear();
    for (const Assignment& each : served_) {
      if (route_.stops.empty() || route_.stops.back() != each.site) route_.stops.push_back(each.site);
    }
    pool_.add(route_, served_);
  }

  const Problem& problem_;
  RoutePool& pool_;
  const std::function<bool()>& should_stop_;
  Load least_load_ = kUnlimitedLoad;
  bool stopped_ = false;
  // arms_[b][a], for a < b: the arms with b in the middle, then those with a in the middle.
  std::vector<std::vector<std::pair<Arms, Arms>>> arms_;
  Route route_{kOnlyDepot, {}};
  std::vector<Assignment> served_;
};

}  // namespace

void add_short_routes(const Problem& problem, RoutePool& pool, const std::function<bool()>& should_stop) {
  ShortRoutes(problem, pool, should_stop).add_all();
}

}  // namespace covtour::core
