#pragma once

#include <cmath>

#include "search/anneal/stepper.hpp"
#include "search/moves/cross_exchange.hpp"
#include "search/moves/recreate.hpp"
#include "search/moves/route_moves.hpp"
#include "search/moves/ruin.hpp"
#include "search/moves/site_picker.hpp"

namespace covtour::core {

// The step for one set of rules: a move between routes, if one is at hand, then a ruin and a recreate.
template <typename Rules>
class RuleStepper final : public Stepper {
 public:
  RuleStepper(const Tables& tables, Random random, const Parts& parts)
      : problem_(tables.problem), parts_(parts), context_(tables, pick_kernels(parts.vector_scans), random) {
    const Rules& rules = draft_.rules();
    for (int customer = 0; customer < problem_.customer_count(); ++customer)
      mean_use_ += rules.uses_of(customer)[0] / problem_.customer_count();
  }

  void load(const Plan& plan) override {
    draft_.load(plan);
    recreate_.forget_routes();
  }
  void store(Plan& plan) const override { draft_.store(plan); }
  const Score& score() const override { return draft_.score(); }
  void recount() override { draft_.recount(); }
  const RouteStore& routes() const override { return draft_.routes(); }
  double service_cost(int site, int route) const override {
    return draft_.service_cost(draft_.stops().at(site, route));
  }
  void set_penalties(const Penalties& penalties) override { context_.penalties = penalties; }

  Penalties first_penalties(double trip_cost) const override {
    Penalties penalties;
    penalties.fill(draft_.ledger().first_penalty(trip_cost));
    penalties[kHostLimit] = trip_cost;
    const typename Rules::Figures of_rules = draft_.rules().first_penalties(trip_cost);
    std::copy(of_rules.begin(), of_rules.end(), penalties.begin());
    return penalties;
  }

  bool is_complete() const override {
    for (int customer = 0; customer < problem_.customer_count(); ++customer) {
      if (!draft_.is_served(customer) && !draft_.is_forgone(customer)) return false;
    }
    return true;
  }

  void complete() override {
    freed_ = first_numbers(problem_.customer_count());
    for (const int customer : freed_) {
      if (draft_.is_forgone(customer) && draft_.route_count() == 0) draft_.reconsider(customer);
    }
    erase_if(freed_, [&](int customer) { return draft_.is_served(customer) || draft_.is_forgone(customer); });
    recreate_.serve_all(freed_, kInfinity, kNone, draw_credit());
    rise_if_below(kInfinity);
    draft_.commit();
  }

  bool step(double temperature, double arc_cost) override {
    const double allowance = -temperature * std::log(1 - random_.uniform());
    const int customer = pick_customer();
    if (draft_.host().has_rule()) prepare_for_host();
    if (is_tiny_ && random_.chance(tuning::kShakeChance)) return settle(shake(allowance));
    if ((renews_routes_ || draft_.host().is_active()) && random_.chance(tuning::kRenewRouteChance))
      return settle(renew_route(customer, allowance, arc_cost));
    if (draft_.is_forgone(customer)) return settle(ruin_and_recreate(any_site_of(customer), allowance, arc_cost));
    const Place place = draft_.place_of(customer);
    if (has_prizes() && random_.chance(tuning::kLongStringChance)) {
      freed_.clear();
      ruin_.long_string(place, freed_);
      return settle(recreate(place.site, allowance, arc_cost));
    }
    const int far_end = exchange_strings(place, temperature, allowance, arc_cost);
    if (far_end == kNone && parts_.route_moves) reshape_routes(place, allowance, arc_cost);
    if (!draft_.routes().touched().empty()) {
      polish();
      const double rise = rise_if_below(allowance + tuning::kRepairableArcs * arc_cost);
      if (rise < allowance) return settle(true);
      if (rise > allowance + tuning::kRepairableArcs * arc_cost) draft_.undo();
    }
    const int centre = far_end != kNone && random_.chance(0.5) ? far_end : centre_near(customer);
    return settle(ruin_and_recreate(centre, allowance, arc_cost));
  }

 private:
  bool settle(bool accepted) {
    accepted ? draft_.commit() : draft_.undo();
    return accepted;
  }
  // The rise in cost since the last commit. If it is sure to be above the limit, the host's rule is not asked.
  [[gnu::always_inline]] double rise_if_below(double limit) {
    const double rise = context_.rise();
    if (!draft_.host().has_rule()) return rise;
    const double least = rise - draft_.host().price_of_touched(context_.penalties);
    return least > limit ? least : rise + draft_.host().rise(context_.penalties);
  }
  // Re-picking sites and types, and ejection chains, ignore the host's rule. Run in every step, they would keep
  // undoing what it asks for.
  void prepare_for_host() {
    draft_.host().count_step();
    context_.heeds_host = draft_.host().is_active() && !random_.chance(tuning::kHostBlindChance);
  }
  bool has_prizes() const { return Rules::kFlexible && problem_.has(Feature::prizes); }
  bool can_repick() const { return parts_.repicking && context_.tables.covers.has_choices(); }
  double repick_slack(double arc_cost) const { return can_repick() ? tuning::kRepickableArcs * arc_cost : 0; }

  int any_customer() {
    int customer = random_.below(problem_.customer_count());
    for (int left = tuning::kDrawsForServed; draft_.is_forgone(customer) && left > 0; --left)
      customer = random_.below(problem_.customer_count());
    return customer;
  }

  int pick_customer() {
    if (draft_.score().feasible() || !random_.chance(tuning::kInfeasibleRouteChance)) return any_customer();
    const RouteStore& routes = draft_.routes();
    const int rows = routes.row_count();
    for (int left = rows, route = random_.below(rows); left > 0; --left, route = route + 1 == rows ? 0 : route + 1) {
      if (!draft_.is_infeasible(route) || routes.empty(route)) continue;
      const int stop = draft_.stops().at(routes.nodes(route)[random_.between(1, routes.size(route))], route);
      if (const int customer = draft_.stops()[stop].first_customer; customer != kNone) return customer;  // not pinned
    }
    return any_customer();
  }

  int any_site_of(int customer) {
    const CoverTable& covers = context_.tables.covers;
    return covers.sites()[covers[customer].first + random_.below(covers[customer].size)];
  }

  int centre_near(int customer) {
    const bool stays = context_.tables.covers[customer].size == 1 || !random_.chance(tuning::kAnySiteChance);
    return stays ? draft_.place_of(customer).site : any_site_of(customer);
  }

  // Returns a site at the far end of the exchange, or kNone if none was made.
  int exchange_strings(Place place, double temperature, double allowance, double arc_cost) {
    if (!parts_.cross_exchange || draft_.route_count() == 1) return kNone;
    const typename CrossExchange<Rules>::Terms terms{
        static_cast<float>(allowance + tuning::kExchangeArcs * arc_cost * random_.uniform()),
        static_cast<float>(tuning::kRepairableDemands * mean_use_ * random_.uniform()),
        allowance + tuning::kRepairableArcs * arc_cost + repick_slack(arc_cost)};
    int partners = temperature > tuning::kColdArcs * arc_cost ? tuning::kPartnersWhileHot : tuning::kPartnersWhenCold;
    std::uint64_t coins = random_.next();
    int far_end = kNone;
    context_.for_each_stop_near(place.site, [&](Place near) {
      if ((near.route != place.route) & ((coins >>= 1U) & 1U)) far_end = cross_exchange_.join(place, near, terms);
      return far_end == kNone && --partners > 0;
    });
    return far_end;
  }

  void reshape_routes(Place place, double allowance, double arc_cost) {
    if (draft_.host().is_active() && random_.chance(tuning::kHostReverseChance))
      return route_moves_.reverse(place.route);
    double draw = random_.uniform();
    if ((draw -= tuning::kReconnectChance) < 0) {
      route_moves_.reconnect(place, allowance + tuning::kRepairableArcs * arc_cost + repick_slack(arc_cost));
    } else if ((draw -= Rules::kPriced ? tuning::kChangeTypeChance : tuning::kChangeDepotChance) < 0) {
      if (problem_.type_count() > 1) route_moves_.change_type(place.route);
    } else if (draw < tuning::kSplitChance) {
      route_moves_.split(place);
    }
  }

  bool ruin_and_recreate(int centre, double allowance, double arc_cost) {
    const bool could_serve_several = !draft_.is_open(centre) && problem_.nodes[centre].covered.size() > 1;
    const int favourite = could_serve_several && random_.chance(tuning::kFavouriteChance) ? centre : kNone;
    freed_.clear();
    if (books_sites_ && random_.chance(tuning::kWholeSiteChance))
      draft_.is_open(centre) ? ruin_.close_site(centre, freed_) : ruin_.free_covered(centre, freed_);
    ruin_.around(centre, freed_);
    if constexpr (Rules::kPriced) {
      if (random_.chance(tuning::kDownsizeChance)) route_moves_.retype_touched();
    }
    return recreate(centre, allowance, arc_cost, favourite);
  }

  // Empties a route, or starts one of a random type, or both. With windows or costly vehicles, ruins seldom do.
  bool renew_route(int customer, double allowance, double arc_cost) {
    const Place place = draft_.is_served(customer) ? draft_.place_of(customer) : Place{any_site_of(customer), kNone};
    const bool empties = place.route != kNone && random_.chance(tuning::kEmptyingShare);
    freed_.clear();
    if (empties && !ruin_.empty_route(place.route, freed_)) return false;
    ruin_.around(place.site, freed_);
    if (!empties && has_prizes())
      ruin_.reconsider_near(place.site, random_.between(1, tuning::kMostReconsideredForRoute), freed_);
    const int type = random_.below(problem_.type_count());
    if ((!empties || random_.chance(tuning::kRestartShare)) && !freed_.empty() && draft_.ledger().has_vehicle(type))
      recreate_.start_route(random_.pick(freed_), type);
    return recreate(place.site, allowance, arc_cost);
  }

  // The loss that a recreate may accept in serving optional customers: a random share of their prizes, or 0.
  double draw_credit() {
    if (!has_prizes() || !random_.chance(tuning::kCreditChance)) return 0;
    double prizes = 0;
    for (const int customer : freed_)
      prizes += problem_.customers[customer].is_optional() ? problem_.customers[customer].prize : 0;
    return prizes * random_.uniform() * random_.uniform();
  }

  [[gnu::always_inline]] bool recreate(int centre, double allowance, double arc_cost, int favourite = kNone) {
    if (has_prizes()) ruin_.reconsider_near(centre, random_.between(1, tuning::kMostReconsidered), freed_);
    const double budget = allowance + repick_slack(arc_cost) - context_.rise();
    if (!recreate_.serve_all(freed_, budget, favourite, draw_credit())) return false;
    polish();
    return rise_if_below(allowance) <= allowance;
  }

  // For a tiny problem: serves a random share of all customers afresh, some of them at random.
  bool shake(double allowance) {
    const double share = random_.uniform();
    freed_.clear();
    for (int customer = 0; customer < problem_.customer_count(); ++customer) {
      if (!random_.chance(share)) continue;
      if (draft_.is_forgone(customer)) {
        draft_.reconsider(customer);
        freed_.push_back(customer);
      } else if (draft_.is_served(customer)) {
        const Place place = draft_.place_of(customer);
        draft_.close(place.route, draft_.position_of(place), 1, freed_);
      }
    }
    random_.shuffle(freed_);
    for (int at = random_.between(0, count(freed_)) - 1; at >= 0; --at) {
      const int customer = freed_[at];
      if (draft_.is_served(customer) || draft_.is_forgone(customer)) continue;
      problem_.customers[customer].is_optional() && random_.chance(tuning::kForgoInShakeChance)
          ? draft_.forgo(customer)
          : recreate_.serve_at_random(customer);
    }
    if (!recreate_.serve_all(freed_, kInfinity)) return false;
    polish();
    return rise_if_below(allowance) <= allowance;
  }

  void polish() {
    if (context_.heeds_host) return;
    if (can_repick()) site_picker_.repick_edits();
    if constexpr (Rules::kPriced) route_moves_.retype_touched();
  }

  const Problem& problem_;
  Parts parts_;
  Context<Rules> context_;
  Draft<Rules>& draft_ = context_.draft;
  Random& random_ = context_.random;
  bool is_tiny_ = problem_.customer_count() <= tuning::kMostCustomersShaken;
  bool renews_routes_ =
      parts_.route_moves && (kScansByRoute<Rules> || problem_.has(Feature::vehicle_cost) || has_prizes());
  bool books_sites_ = Rules::kFlexible && (problem_.has(Feature::shared_sites) || problem_.has(Feature::site_capacity));
  double mean_use_ = 0;  // a customer's mean use of the first rule's resource, such as load

  CrossExchange<Rules> cross_exchange_{context_};
  RouteMoves<Rules> route_moves_{context_};
  Ruin<Rules> ruin_{context_};
  Recreate<Rules> recreate_{context_, parts_.ejection_chains};
  SitePicker<Rules> site_picker_{context_};
  std::vector<int> freed_;  // the customers that the current ruin has left unserved
};

}  // namespace covtour::core
