#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <vector>

#include "search/moves/homecoming.hpp"
#include "search/moves/leg_scanner.hpp"
#include "search/moves/route_scanner.hpp"
#include "search/scan/detours.hpp"

namespace covtour::core {

// Finds the cheapest way to serve a customer: at an open stop, at a new stop in any leg, or on a new route.
//
// The kernels find the leg and site with the least estimate, which is a lower bound: the detour, the opening cost, and
// the toll for the route's lack of room. The rules then price that choice. Where they ask for more than the estimate,
// they also price every other choice whose estimate is still below the best. With kScansByRoute, a RouteScanner does
// all that.
template <typename Rules>
class CheapestInsertion {
 public:
  using Segment = typename Rules::Segment;

  explicit CheapestInsertion(Context<Rules>& context)
      : context_(context),
        draft_(context.draft),
        problem_(context.tables.problem),
        covers_(context.tables.covers),
        homecoming_(draft_),
        costs_(covers_.largest_size() + kPadding),
        scanner_(make_scanner()) {}

  // To be called when the routes have been replaced.
  void forget_detours() { scanner_.forget_detours(); }

  // The cheapest that costs less than the limit. With `only_site`, a closed one, no other site is considered.
  const Insertion& find(int customer, double limit, int only_site = kNone) {
    find_open_stop(customer, limit, only_site);
    return find_new_stop();
  }
  // The two halves of that. The second returns the cheaper of both.
  [[gnu::always_inline]] const Insertion& find_open_stop(int customer, double limit, int only_site) {
    customer_ = customer;
    cover_ = &covers_[customer];
    home_ = Rules::kFlexible ? draft_.binding_home(customer) : kNone;
    only_site_ = home_ == kNone ? only_site : kNone;
    best_ = {limit};
    if (only_site_ == kNone) consider_open_stops<false>();
    return best_;
  }
  const Insertion& find_new_stop() {
    consider_new_stops<false>();
    return best_;
  }
  // At the cheapest site for a new route of the type, which must have a vehicle.
  const Insertion& find_new_route(int customer, int type) {
    customer_ = customer;
    cover_ = &covers_[customer];
    home_ = Rules::kFlexible ? draft_.binding_home(customer) : kNone;
    only_site_ = kNone;
    best_ = {kInfinity};
    if (list_costs()) consider_new_route(type);
    return best_;
  }
  // After a search, the second cheapest way, for a blink.
  const Insertion& find_second(double limit) {
    banned_ = std::exchange(best_, {limit});
    if (only_site_ == kNone) consider_open_stops<true>();
    consider_new_stops<true>();
    banned_ = {};
    return best_;
  }
  // After a search, appends the ways that cost less than limit_in(route): each open stop, each new route, and the few
  // new stops in each route that have the shortest detours. It is slow.
  template <typename Limit>
  [[gnu::noinline]] void list_ways(Limit limit_in, std::vector<Insertion>& ways) {
    const auto add = [&](const Insertion& way) {
      if (way.cost < limit_in(way.route)) ways.push_back(way);
    };
    for (int rank = 0; only_site_ == kNone && rank < cover_->size; ++rank) {
      if (draft_.is_open(site(rank))) for_each_stop_at<false>(rank, add);
    }
    if (!list_costs()) return;
    if (homecoming_.matters()) add_residents_costs();
    best_ = {limit_in(kNone)};
    for (int type = 0; type < problem_.type_count(); ++type) {
      if (draft_.ledger().has_vehicle(type)) for_each_new_route(type, add);
    }
    for (int route = 0; route < draft_.routes().row_count(); ++route) {
      if (draft_.routes().empty(route)) continue;
      const double repairable = draft_.repairable_penalty(route, context_.penalties);
      for (Insertion way : shortest_detours(route, limit_in(route) + repairable)) {
        if (way.entry == kNone) break;
        const int rank = way.entry - cover_->first;
        way.cost =
            costs_[rank] + draft_.leg_cost(way.cost - costs_[rank]) + opening_penalty(route, way.position, site(rank));
        add(way);
      }
    }
  }

 private:
  using Scanner = std::conditional_t<kScansByRoute<Rules>, RouteScanner<Rules>, LegScanner<Rules>>;

  Scanner make_scanner() {
    if constexpr (kScansByRoute<Rules>) {
      return Scanner(context_);
    } else {
      return Scanner(context_, costs_.data());
    }
  }

  template <bool kBanning>
  void consider_new_stops() {
    const auto is_futile = [&](float least_opening) {
      return !context_.stops_can_repair() && best_.cost <= least_opening + cover_->least_detour;
    };
    float least_opening = cover_->least_opening_cost;
    if ((!homecoming_.matters() && is_futile(least_opening)) || !list_costs()) return;
    if (homecoming_.matters() && is_futile(least_opening = add_residents_costs())) return;

    if constexpr (kScansByRoute<Rules>) {
      list_candidates();
      scanner_.scan(customer_, candidates_, banned_, best_);
      if (Rules::kPriced || may_start_route(least_opening)) consider_new_routes();
    } else {
      const Opening opening = scanner_.scan(customer_, least_opening, best_.cost);
      const bool settled = !kBanning && consider_best_estimate(opening);
      if (may_start_route(least_opening)) consider_new_routes();
      if (!settled || !Rules::kMonotone) consider_other_openings(settled);
    }
  }

  bool may_start_route(float least_opening) const {
    return cover_->least_round_trip + least_opening + problem_.vehicle_cost < best_.cost;
  }

  void list_candidates() {
    candidates_.clear();
    for (int rank = 0; rank < cover_->size; ++rank) {
      if (costs_[rank] < kFloatInfinity)
        candidates_.push_back({cover_->first + rank, site(rank), costs_[rank], new_stop(site(rank), kNone)});
    }
  }

  int site(int rank) const { return covers_.sites()[cover_->first + rank]; }
  void consider(const Insertion& insertion) {
    if (insertion.cost < best_.cost) best_ = insertion;
  }

  // The penalty for any overload of the site that the customer would add.
  double site_penalty(int site) const { return context_.site_penalty(site, draft_.rules().with({}, customer_)); }

  template <bool kBanning>
  [[gnu::always_inline]] void consider_stops_at(int rank) {
    for_each_stop_at<kBanning>(rank, [&](const Insertion& way) { consider(way); });
  }
  template <bool kBanning, typename Visit>
  [[gnu::always_inline]] void for_each_stop_at(int rank, Visit visit) {
    if (Rules::kFlexible && home_ != kNone && site(rank) != home_) return;
    const int entry = cover_->first + rank;
    double cost = covers_.cover_cost(entry);
    if constexpr (Rules::kFlexible) cost += site_penalty(site(rank));
    SegmentStore<Rules>& segments = draft_.segments();
    int stop = draft_.stops().at(site(rank));
    do {
      const int route = draft_.stops()[stop].route;
      if (kBanning && entry == banned_.entry && route == banned_.route) continue;
      visit({cost + context_.price_rise(draft_.routes().type(route), segments.total(route),
                                        segments.total_with_customer(stop, customer_)),
             entry, route});
    } while ((stop = draft_.stops().next_at_site(stop)) != kNone);
  }

  template <bool kBanning>
  [[gnu::always_inline]] void consider_open_stops() {
    if (cover_->size == 1) {
      if (draft_.is_open(site(0))) consider_stops_at<kBanning>(0);
      return;
    }
    const std::uint64_t* masks = draft_.open_masks().of(*cover_);
    for (int first = 0; first < cover_->size; first += kMaskBits, ++masks) {
      if (*masks == 0) continue;
      // Each search starts at another bit, which breaks the ties between stops that cost nothing.
      const unsigned start =
          (turn_ += 0x9e37U) * static_cast<unsigned>(std::min(kMaskBits, cover_->size - first)) >> 16U;
      for (std::uint64_t open = *masks >> start | *masks << (-start % kMaskBits); open != 0; open &= open - 1) {
        consider_stops_at<kBanning>(first + static_cast<int>((__builtin_ctzll(open) + start) % kMaskBits));
        if (best_.entry != kNone && best_.cost <= 0) return;
      }
    }
  }

  // Sets costs_. Returns false if the customer's only site is open.
  bool list_costs() {
    if constexpr (Rules::kFlexible) return list_flexible_costs();
    const int size = cover_->size;
    const float* opening_costs = covers_.opening_costs() + cover_->first;
    float* costs = costs_.data();
    if (size == 1) {
      costs[0] = opening_costs[0];
      return !draft_.is_open(site(0));
    }
    if (only_site_ != kNone) {
      for (int rank = 0; rank < size; ++rank)
        costs[rank] = site(rank) == only_site_ ? opening_costs[rank] : kFloatInfinity;
      return true;
    }
    if (size <= kPadding) {
      std::memcpy(costs, opening_costs, kPadding * sizeof(float));
    } else {
      std::copy_n(opening_costs, size, costs);
    }
    const std::uint64_t* masks = draft_.open_masks().of(*cover_);
    for (int first = 0; first < size; first += kMaskBits) {
      for (std::uint64_t open = *masks++; open != 0; open &= open - 1)
        costs[first + __builtin_ctzll(open)] = kFloatInfinity;
    }
    return true;
  }

  // Returns false if no site can take one more stop.
  bool list_flexible_costs() {
    const int only_site = home_ == kNone ? only_site_ : home_;
    bool any = false;
    for (int rank = 0; rank < cover_->size; ++rank) {
      const Problem::Node& node = problem_.nodes[site(rank)];
      const bool is_open = draft_.is_open(site(rank));
      costs_[rank] = kFloatInfinity;
      if ((is_open && !node.shared) || (only_site != kNone && site(rank) != only_site)) continue;
      const double added = (is_open ? 0 : node.opening_cost) + site_penalty(site(rank));
      costs_[rank] = covers_.opening_costs()[cover_->first + rank] + capped_float(added);
      any = true;
    }
    return any;
  }

  // Returns the least of costs_.
  float add_residents_costs() {
    float least = kFloatInfinity;
    for (int rank = 0; rank < cover_->size; ++rank) {
      if (costs_[rank] < kFloatInfinity && !draft_.is_open(site(rank)))
        costs_[rank] += static_cast<float>(homecoming_.cost(customer_, site(rank)));
      least = std::min(least, costs_[rank]);
    }
    return least;
  }

  // A new stop with the customer, and with the residents that the route does not serve already.
  Segment new_stop(int site, int route) const {
    const Rules& rules = draft_.rules();
    const Segment stop = rules.with(rules.stop(site), customer_);
    if (!homecoming_.matters() || draft_.is_open(site)) return stop;
    return homecoming_.with_residents(stop, customer_, site, route);
  }

  double opening_penalty(int route, int position, int site) {
    if (Rules::kFlexible && draft_.stops().has_stop(site, route)) return kInfinity;
    SegmentStore<Rules>& segments = draft_.segments();
    return context_.price_rise(draft_.routes().type(route), segments.total(route),
                               segments.total_with_stop(route, position, site, new_stop(site, route)));
  }

  // Returns true if no other leg or site can be cheaper.
  [[gnu::always_inline]] bool consider_best_estimate(const Opening& opening) {
    const auto [estimate, route, position, rank] = opening;
    const LegScan& scan = scanner_.last();
    if (route < 0) return true;
    const double penalty = opening_penalty(route, position, site(rank));
    if (Rules::kFlexible && penalty == kInfinity) return false;
    constexpr double kFloatError = 1e-5;
    if (penalty <= scan.tolls[route] + kFloatError * std::abs(penalty)) {
      best_ = {estimate, cover_->first + rank, route, position};
      return true;
    }
    consider({detour_at(scan, route, position, rank) + costs_[rank] + penalty, cover_->first + rank, route, position});
    return false;
  }

  // Prices every opening whose estimate is below the best; if `settled`, only where the estimate is no bound, because
  // the stop may lower the route's penalty.
  void consider_other_openings(bool settled) {
    const LegScan& scan = scanner_.last();
    const RouteStore& routes = draft_.routes();
    for (int route = 0; route < routes.row_count(); ++route) {
      const double repairable = Rules::kMonotone ? 0 : draft_.repairable_penalty(route, context_.penalties);
      const double toll = scan.tolls[route] - repairable;
      if (routes.empty(route) ||
          (repairable == 0 &&
           (settled || toll + scan.detours[route] + scan.least_detour + scan.least_cost >= best_.cost)))
        continue;
      for (int rank = 0; rank < cover_->size; ++rank) {
        for (int at = 0; costs_[rank] < kFloatInfinity && at <= routes.size(route); ++at) {
          const double cost = detour_at(scan, route, at, rank) + costs_[rank];
          if (cost + toll < best_.cost && (route != banned_.route || at != banned_.position))
            consider({cost + opening_penalty(route, at, site(rank)), cover_->first + rank, route, at});
        }
      }
    }
  }

  // In rising order, with the opening costs. Where the rules price the driving, a detour is no bound.
  std::array<Insertion, tuning::kHostAsksPerRoute> shortest_detours(int route, double limit) const {
    std::array<Insertion, tuning::kHostAsksPerRoute> shortest;
    shortest.fill({Rules::kPriced ? kInfinity : limit});
    const RouteStore& routes = draft_.routes();
    const int* nodes = routes.nodes(route);
    for (int rank = 0; rank < cover_->size; ++rank) {
      const float* into = context_.tables.distances.into(site(rank));
      const float* from = context_.tables.distances.from(site(rank));
      for (int at = 0; costs_[rank] < kFloatInfinity && at <= routes.size(route); ++at) {
        const double cost = costs_[rank] + ((into[nodes[at]] + from[nodes[at + 1]]) - routes.onward(route)[at]);
        if (!(cost < shortest.back().cost)) continue;
        shortest.back() = {cost, cover_->first + rank, route, at};
        for (int last = count(shortest) - 1; last > 0 && cost < shortest[last - 1].cost; --last)
          std::swap(shortest[last], shortest[last - 1]);
      }
    }
    return shortest;
  }

  void consider_new_routes() {
    for (int type = 0; type < problem_.type_count(); ++type) {
      const bool is_banned = type == banned_.type && banned_.route == kNone;
      if (!is_banned && draft_.ledger().has_vehicle(type)) consider_new_route(type);
    }
  }

  void consider_new_route(int type) {
    for_each_new_route(type, [&](const Insertion& way) { consider(way); });
  }
  // Those that may be cheaper than the best.
  template <typename Visit>
  void for_each_new_route(int type, Visit visit) {
    const DistanceMatrix& distances = context_.tables.distances;
    for (int rank = 0; rank < cover_->size; ++rank) {
      const int stop = site(rank);
      const double cost = problem_.types[type].vehicle_cost + costs_[rank] +
                          draft_.leg_cost(distances.from(type)[stop] + distances.into(type)[stop]);
      if (cost >= best_.cost) continue;
      if constexpr (Rules::kPriced) {
        const double distance =
            std::min(problem_.longest_road, problem_.distance(type, stop) + problem_.distance(stop, type));
        if (cost + problem_.types[type].distance_cost * distance >= best_.cost) continue;
      }
      const Segment total = draft_.segments().round_trip(type, stop, new_stop(stop, kNone));
      visit({cost + context_.price_rise(type, {}, total), cover_->first + rank, kNone, 0, type});
    }
  }

  Context<Rules>& context_;
  Draft<Rules>& draft_;
  const Problem& problem_;
  const CoverTable& covers_;
  Homecoming<Rules> homecoming_;

  // Of the current search.
  int customer_ = kNone;
  const CoverTable::Cover* cover_ = nullptr;
  int only_site_ = kNone;
  int home_ = kNone;  // the customer's home if that is open: no other site may then serve it
  Insertion best_{};
  Insertion banned_{};        // what find_second() must not return
  std::vector<float> costs_;  // by rank in the cover: of opening the site, apart from driving; infinite if barred
  std::vector<typename RouteScanner<Rules>::Candidate> candidates_;
  Scanner scanner_;
  std::uint16_t turn_ = 0;  // where in a cover the walk over its open stops starts, as a share of 2^16
};

}  // namespace covtour::core
