#pragma once

#include <algorithm>
#include <vector>

#include "model/plan.hpp"
#include "rules/ledger.hpp"
#include "search/state/host_verdicts.hpp"
#include "search/state/open_masks.hpp"
#include "search/state/score.hpp"
#include "search/state/segment_store.hpp"
#include "search/tables/tables.hpp"

namespace covtour::core {

// Where a stop is.
struct Place {
  int site;
  int route;
};

// A sound plan being edited: it keeps the routes, the stops, the segments and the ledger in step. It may pass the
// rules' limits and the capacities of depots and sites, never the number of vehicles. Edits since the last commit can
// be undone.
template <typename Rules>
class Draft {
 public:
  using Segment = typename Rules::Segment;
  using Stops = StopStore<Rules::kFlexible>;

  explicit Draft(const Tables& tables)
      : tables_(tables),
        problem_(tables.problem),
        routes_(tables.distances, problem_.most_stops()),
        stops_(problem_),
        segments_(problem_, routes_, stops_),
        open_masks_(tables.covers),
        ledger_(problem_),
        host_(tables, routes_, stops_) {}
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  void load(const Plan& plan);
  void store(Plan& plan) const;

  const Tables& tables() const { return tables_; }
  const Rules& rules() const { return segments_.rules(); }
  const RouteStore& routes() const { return routes_; }
  const Stops& stops() const { return stops_; }
  SegmentStore<Rules>& segments() { return segments_; }
  const SegmentStore<Rules>& segments() const { return segments_; }
  const OpenMasks& open_masks() const { return open_masks_; }
  const Ledger& ledger() const { return ledger_; }
  HostVerdicts<Rules::kFlexible>& host() { return host_; }

  int route_count() const { return route_count_; }
  bool is_open(int site) const { return stops_.at(site) != kNone; }
  bool is_served(int customer) const { return stops_.service(customer).stop != kNone; }
  bool is_forgone(int customer) const { return Rules::kFlexible && stops_.service(customer).entry == Stops::kForgone; }
  int forgone_count() const { return forgone_count_; }
  // The customer's home if that is open, since no other site may then serve it; else kNone.
  int binding_home(int customer) const {
    const int home = problem_.customers[customer].home;
    return home != kNone && is_open(home) ? home : kNone;
  }
  [[gnu::always_inline]] int position_of(Place place) const { return routes_.position_of(place.site, place.route); }
  Place place_of_stop(int stop) const { return {stops_[stop].site, stops_[stop].route}; }
  // Of a served customer.
  Place place_of(int customer) const { return place_of_stop(stops_.service(customer).stop); }
  double cover_cost_of(int customer) const { return tables_.covers.cover_cost(stops_.service(customer).entry); }
  // Whether the route breaks a rule, or its depot or one of its sites is overloaded.
  bool is_infeasible(int route) const {
    const int* sites = routes_.nodes(route) + 1;
    const auto is_overloaded = [&](int site) { return ledger_.is_site_overloaded(site); };
    return !rules().keeps_limits(segments_.total(route), routes_.type(route)) ||
           ledger_.is_overloaded(routes_.type(route)) || host_.is_broken(route) ||
           (Rules::kFlexible && std::any_of(sites, sites + routes_.size(route), is_overloaded));
  }
  // The cost of a stop and of its covers.
  double service_cost(int stop) const;
  // A stop's segment if it were at a site, added up from its customers.
  Segment segment_at(int stop, int site) const {
    Segment segment = rules().stop(site);
    stops_.for_each_customer(stop, [&](int customer) { segment = rules().with(segment, customer); });
    return segment;
  }

  // Returns a free route, with a vehicle of the type.
  int start_route(int type);
  // Makes a stop at the site of a cover's entry after a position, and serves the customer there. The site is closed, or
  // shared and not in the route.
  void open(int customer, int entry, int route, int after_position);
  // Serves a customer at a route's stop at the site of a cover's entry.
  void serve(int customer, int entry, int route);
  // forgo() leaves an unserved customer out and pays its prize; reconsider() takes that back.
  void forgo(int customer) { book_prize(customer, 1, Stops::kForgone); }
  void reconsider(int customer) { book_prize(customer, -1, kNone); }
  // Closes the customer's stop if that leaves it idle.
  void unserve(int customer);
  // Closes `size` stops from a position on, and appends their customers to `freed`.
  void close(int route, int position, int size, std::vector<int>& freed) {
    close_stops(route, position, size, [&](int customer) { freed.push_back(customer); });
  }
  // Gives a route other stops, which keep their customers; two at one site become one. Each stop must end up in exactly
  // one route, and those that are still to leave this one must have been released.
  void reroute(int route, int type, const std::vector<int>& stops);
  void release(const std::vector<int>& stops) {
    if constexpr (Rules::kFlexible) {
      for (const int stop : stops) stops_.set_route(stop, kNone);
    }
  }
  // The ledger must have a vehicle for it.
  void change_type(int route, int type);
  // Moves a stop and its customers to a site that covers them all: a closed one, or a stop of the same route.
  void move_stop(int route, int position, int site);

  // The cost of a change in the legs' length. It is 0 where the rules price whole routes, since that includes it.
  static double leg_cost(double length) { return Rules::kPriced ? 0 : length; }
  // A route's penalty, and its cost as far as the rules know it.
  [[gnu::always_inline]] double price(const Segment& route, int type, const Penalties& penalties) const {
    const double penalty = weighted(rules().excesses(route, type), penalties);
    return Rules::kPriced ? penalty + rules().cost(route, type) : penalty;
  }
  // By how much that would rise if a route had the total `after` in place of `before`, with the ledger's penalty.
  [[gnu::always_inline]] double price_rise(int type, const Segment& before, const Segment& after,
                                           const Penalties& penalties) const {
    return (price(after, type, penalties) - price(before, type, penalties)) +
           penalties[kLedgerLimit] * ledger_.added_excess(type, before, after);
  }
  struct TypeChoice {
    double cost;  // the route's price, and the change in its vehicle's cost
    int type;
  };
  // Among the route's own type, and those of the same profile that have a vehicle to spare.
  TypeChoice cheapest_type(const Segment& route, int own, const Penalties& penalties) const;
  // The part of a route's penalty that one more stop may take away.
  double repairable_penalty(int route, const Penalties& penalties) const {
    const Segment& total = segments_.total(route);
    const int type = routes_.type(route);
    return weighted(kScansByRoute<Rules> ? rules().excesses(total, type) : rules().repairable_excesses(total, type),
                    penalties);
  }
  // By how much the cost and the penalties have risen since the last commit, the host's aside.
  double rise(const Penalties& penalties) const {
    double rise = cost_change_ + penalties[kLedgerLimit] * ledger_.excess_change();
    for (const int route : routes_.touched()) {
      rise += price(segments_.total(route), routes_.type(route), penalties) -
              price(segments_.committed_total(route), segments_.committed_type(route), penalties);
    }
    return rise;
  }

  // As last committed.
  const Score& score() const { return score_; }
  // With a host's rule, host().rise() must have seen the last edit.
  void commit();
  void undo();
  // Adds the score up from scratch, which clears the rounding errors of many edits. All edits must be committed.
  void recount();

 private:
  static double weighted(const typename Rules::Figures& excesses, const Penalties& penalties) {
    double sum = excesses[0] * penalties[0];
    for (int rule = 1; rule < Rules::kSize; ++rule) sum += excesses[rule] * penalties[rule];
    return sum;
  }
  int load_stop(const Plan& plan, const Route& route, int site);
  void book_prize(int customer, int sign, int entry) {
    stops_.set_entry(customer, entry);
    cost_change_ += sign * problem_.customers[customer].prize;
    forgone_count_ += sign;
  }
  // For a site that is about to get a stop (1), or has just lost one (-1).
  [[gnu::always_inline]] void book_visit(int site, int sign) {
    if constexpr (Rules::kFlexible) {
      if (is_open(site)) return;
      cost_change_ += sign * problem_.nodes[site].opening_cost;
    }
    open_masks_.toggle(site);
  }
  void book_site(int site, const Segment& before, const Segment& after) {
    if constexpr (Rules::kFlexible) ledger_.book_site(site, before, after);
  }
  bool merge_if_repeated(int stop, int route);
  template <typename Freed>
  void close_stops(int route, int position, int size, Freed freed);
  void take_vehicles(int type, int vehicles);
  void edited(int route, int first, int size, const Segment& removed, const Segment& added);
  void restate_stop(int stop, int position, const Segment& segment);
  void add_to_score(const Segment& route, int type, int sign);
  void add_host_to_score();

  const Tables& tables_;
  const Problem& problem_;
  RouteStore routes_;
  Stops stops_;
  SegmentStore<Rules> segments_;
  OpenMasks open_masks_;
  Ledger ledger_;
  HostVerdicts<Rules::kFlexible> host_;

  std::vector<int> spare_sites_;
  std::vector<int> spare_stops_;

  Score score_;
  double cost_change_ = 0;  // since the last commit
  int route_count_ = 0;     // of those that have stops
  int committed_route_count_ = 0;
  int forgone_count_ = 0;  // customers
  int committed_forgone_count_ = 0;
};

}  // namespace covtour::core
