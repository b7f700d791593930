#pragma once

#include <algorithm>
#include <vector>

#include "search/moves/cheapest_insertion.hpp"
#include "search/moves/ejection_chain.hpp"
#include "search/moves/hosted_insertion.hpp"
#include "search/moves/insertion_order.hpp"
#include "search/tuning.hpp"

namespace covtour::core {

// Greedy insertion with blinks (Christiaens and Vanden Berghe 2020): freed customers are served one by one, each in the
// cheapest way or, now and then, the second cheapest.
template <typename Rules>
class Recreate {
 public:
  Recreate(Context<Rules>& context, bool makes_chains)
      : context_(context),
        draft_(context.draft),
        covers_(context.tables.covers),
        order_(context.tables, customer_sizes(context)),
        insertion_(context),
        homecoming_(draft_),
        chain_(context),
        makes_chains_(makes_chains && covers_.has_choices()) {}

  // To be called when the routes have been replaced.
  void forget_routes() { insertion_.forget_detours(); }

  // Gives up, with customers left unserved, once the cost and the penalties have risen by more than the budget and what
  // the remaining customers could win back. A closed `favourite` site is opened first, if it covers one of them: a site
  // that is good for several customers is often not the cheapest for any one. A customer is left out if it costs more
  // than its prize plus what is left of `credit`. The credit lets the first customer of a remote group pay for a detour
  // that is worthwhile only for the whole group.
  bool serve_all(std::vector<int>& freed, double budget, int favourite = kNone, double credit = 0) {
    order_.sort(freed, context_.random);
    const bool asks_host = draft_.host().is_active();
    if (draft_.host().has_rule()) {
      budget +=
          asks_host ? -draft_.host().rise(context_.penalties) : draft_.host().price_of_touched(context_.penalties);
    }
    if (favourite != kNone && !bring_forward(freed, favourite)) favourite = kNone;
    for (int at = 0; at < count(freed); ++at) {
      const int customer = freed[at];
      if (draft_.is_served(customer) || draft_.is_forgone(customer)) continue;  // its home was opened for another
      const int only_site = std::exchange(favourite, kNone);
      double limit = budget < kInfinity ? budget + shortcut_gain(freed, at + 1) + repairable_penalty() : budget;
      if (asks_host) limit += hosted_.judge_touched();
      const double prize = Rules::kFlexible ? context_.tables.problem.customers[customer].prize : kInfinity;
      const double worth = Rules::kFlexible && only_site == kNone ? std::min(limit, prize + credit) : limit;
      double cost = asks_host ? serve_as_host_allows(customer, worth, only_site)
                              : serve(freed, at, worth, only_site, budget < kInfinity);
      if constexpr (Rules::kFlexible) {
        if (cost == kInfinity && prize < kInfinity && prize <= limit) {
          draft_.forgo(customer);
          cost = prize;
        }
        if (prize < kInfinity) credit = std::max(0.0, credit - std::max(0.0, cost - prize));
      }
      if (cost == kInfinity) return false;
      budget -= cost;
    }
    return true;
  }

  // Serves a customer on a new route, whatever that costs: a route often pays only for several. The type must have a
  // vehicle. Returns false if all the customer's sites are open.
  bool start_route(int customer, int type) {
    const Insertion chosen = insertion_.find_new_route(customer, type);
    if (chosen.entry != kNone) apply(customer, chosen);
    return chosen.entry != kNone;
  }

  // Serves a customer at a random site, in a random leg if that site is closed. Greed alone never gets to some plans.
  void serve_at_random(int customer) {
    Random& random = context_.random;
    const RouteStore& routes = draft_.routes();
    const int home = draft_.binding_home(customer);
    Insertion chosen{0, home != kNone ? covers_.find_entry(customer, home)
                                      : covers_[customer].first + random.below(covers_[customer].size)};
    if (chosen.entry == kNone) return;
    const int site = covers_.sites()[chosen.entry];
    const auto& stops = draft_.stops();
    if (draft_.is_open(site) && (!context_.tables.problem.nodes[site].shared || random.chance(0.5))) {
      int stop = stops.at(site);
      while (stops.next_at_site(stop) != kNone && random.chance(0.5)) stop = stops.next_at_site(stop);
      chosen.route = stops[stop].route;
    } else {
      const int route = random.below(routes.row_count() + 1);
      if (route < routes.row_count() && !routes.empty(route)) {
        chosen = {0, chosen.entry, route, random.between(0, routes.size(route))};
        if (routes.onward(route)[chosen.position] == DistanceMatrix::kLocked || stops.has_stop(site, route)) return;
      } else {
        chosen = {0, chosen.entry, kNone, 0, random.below(context_.tables.problem.type_count())};
        if (!draft_.ledger().has_vehicle(chosen.type)) return;
      }
    }
    apply(customer, chosen);
  }

 private:
  // Returns the cost of serving freed[at], or infinity, with nothing done, if there is no way below the limit.
  [[gnu::always_inline]] double serve(const std::vector<int>& freed, int at, double limit, int only_site,
                                      bool may_blink) {
    const int customer = freed[at];
    const bool joins_freely = insertion_.find_open_stop(customer, limit, only_site).cost <= 0;
    const bool may_chain = makes_chains_ && only_site == kNone && !joins_freely &&
                           !(Rules::kFlexible && draft_.binding_home(customer) != kNone);
    // Without cover costs a chain is free, and saves the scan.
    if (may_chain && !has_cover_costs_ && chain_.serve(customer, limit) < kInfinity) return 0;
    Insertion chosen = insertion_.find_new_stop();
    if (chosen.entry == kNone && homecoming_.matters()) {
      const double gain = homecoming_.most_gain(freed, at + 1);
      if (gain > 0) chosen = insertion_.find(customer, limit += gain, only_site);
    }
    if (const double cost = may_chain && has_cover_costs_ ? chain_.serve(customer, chosen.cost) : kInfinity;
        cost < kInfinity)
      return cost;
    if (chosen.entry == kNone) return kInfinity;
    if (may_blink && blinks()) {
      if (const Insertion& next = insertion_.find_second(limit); next.entry != kNone) chosen = next;
    }
    apply(customer, chosen);
    return chosen.cost;
  }

  [[gnu::noinline]] double serve_as_host_allows(int customer, double limit, int only_site) {
    const Insertion chosen = hosted_.find(customer, limit, only_site);
    if (makes_chains_ && !context_.heeds_host && only_site == kNone && chosen.cost > 0 &&
        draft_.binding_home(customer) == kNone) {
      if (const double cost = chain_.serve(customer, chosen.cost); cost < kInfinity) return cost;
    }
    if (chosen.entry == kNone) return kInfinity;
    apply(customer, chosen);
    return chosen.cost;
  }

  static std::vector<double> customer_sizes(const Context<Rules>& context) {
    const Rules& rules = context.draft.rules();
    std::vector<double> sizes(context.tables.problem.customer_count());
    for (int customer = 0; customer < count(sizes); ++customer) sizes[customer] = rules.uses_of(customer)[0];
    return sizes;
  }

  // Puts the first customer that the site covers at the front, if there is one.
  bool bring_forward(std::vector<int>& freed, int site) const {
    const auto first = std::find_if(freed.begin(), freed.end(),
                                    [&](int customer) { return covers_.find_entry(customer, site) != kNone; });
    if (first == freed.end()) return false;
    std::rotate(freed.begin(), first, first + 1);
    return true;
  }

  bool blinks() {
    if (--until_blink_ > 0) return false;
    until_blink_ = context_.random.between(1, tuning::kLongestRunWithoutBlink);
    return true;
  }

  // The most that the customers from `first` on could save by being on a shortcut.
  double shortcut_gain(const std::vector<int>& freed, int first) const {
    double gain = 0;
    for (int at = first; covers_.has_shortcuts() && at < count(freed); ++at) gain -= covers_[freed[at]].least_detour;
    return gain;
  }

  // The most that further stops may save by bridging missing roads, or by restoring shortcuts that the ruin removed:
  // the penalties, and a generous allowance for the length.
  double repairable_penalty() const {
    double penalty = 0;
    if (context_.stops_can_repair()) {
      for (const int route : draft_.routes().touched()) {
        const double repairable = draft_.repairable_penalty(route, context_.penalties);
        penalty += repairable > 0 ? 2 * repairable + longest_road_ : 0;
      }
    }
    return penalty;
  }

  void apply(int customer, const Insertion& chosen) {
    if (chosen.position == kNone) return draft_.serve(customer, chosen.entry, chosen.route);
    const bool brings_residents = homecoming_.matters() && !draft_.is_open(covers_.sites()[chosen.entry]);
    draft_.open(customer, chosen.entry, chosen.route == kNone ? draft_.start_route(chosen.type) : chosen.route,
                chosen.position);
    if (Rules::kPriced && chosen.route != kNone && chosen.type != kNone) draft_.change_type(chosen.route, chosen.type);
    if (brings_residents) homecoming_.bring_home(customer);
  }

  Context<Rules>& context_;
  Draft<Rules>& draft_;
  const CoverTable& covers_;
  InsertionOrder order_;
  CheapestInsertion<Rules> insertion_;
  HostedInsertion<Rules> hosted_{context_, insertion_};
  Homecoming<Rules> homecoming_;
  EjectionChain<Rules> chain_;
  bool makes_chains_;
  bool has_cover_costs_ = context_.tables.problem.has(Feature::cover_costs);
  double longest_road_ = context_.tables.problem.has(Feature::missing_roads)
                             ? context_.tables.problem.longest_road * context_.tables.rates.distance
                             : 0;
  int until_blink_ = 1;  // insertions
};

}  // namespace covtour::core
