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
  double service_cost(int site) const override { return draft_.service_cost(draft_.stops().at(site)); }
  void set_penalties(const Penalties& penalties) override { context_.penalties = penalties; }

  Penalties first_penalties(double trip_cost) const override {
    Penalties penalties;
    penalties.fill(draft_.ledger().first_penalty(trip_cost));
    const typename Rules::Figures of_rules = draft_.rules().first_penalties(trip_cost);
    std::copy(of_rules.begin(), of_rules.end(), penalties.begin());
    return penalties;
  }

  void complete() override {
    freed_ = first_numbers(problem_.customer_count());
    erase_if(freed_, [&](int customer) { return draft_.is_served(customer); });
    recreate_.serve_all(freed_, kInfinity);
    draft_.commit();
  }

  bool step(double temperature, double arc_cost) override {
    const double allowance = -temperature * std::log(1 - random_.uniform());
    const int customer = pick_customer();
    if (is_tiny_ && random_.chance(tuning::kShakeChance)) return settle(shake(allowance));
    if (renews_routes_ && random_.chance(tuning::kRenewRouteChance))
      return settle(renew_route(customer, allowance, arc_cost));
    const int far_end = exchange_strings(draft_.site_of(customer), temperature, allowance, arc_cost);
    if (far_end == kNone && parts_.route_moves) reshape_routes(draft_.site_of(customer), allowance, arc_cost);
    if (!draft_.routes().touched().empty()) {
      polish();
      const double rise = context_.rise();
      if (rise < allowance) return settle(true);
      if (rise > allowance + tuning::kMendableArcs * arc_cost) draft_.undo();
    }
    const int centre = far_end != kNone && random_.chance(0.5) ? far_end : centre_near(customer);
    return settle(ruin_and_recreate(centre, allowance, arc_cost));
  }

 private:
  bool settle(bool accepted) {
    accepted ? draft_.commit() : draft_.undo();
    return accepted;
  }
  bool can_repick() const { return parts_.repicking && context_.tables.covers.has_choices(); }
  double repick_slack(double arc_cost) const { return can_repick() ? tuning::kRepickableArcs * arc_cost : 0; }

  int pick_customer() {
    if (draft_.score().feasible() || !random_.chance(tuning::kTroubledRouteChance))
      return random_.below(problem_.customer_count());
    const RouteStore& routes = draft_.routes();
    const int rows = routes.row_count();
    for (int left = rows, route = random_.below(rows); left > 0; --left, route = route + 1 == rows ? 0 : route + 1) {
      if (!draft_.is_troubled(route) || routes.empty(route)) continue;
      const int stop = draft_.stops().at(routes.nodes(route)[random_.between(1, routes.size(route))]);
      if (const int customer = draft_.stops()[stop].first_customer; customer != kNone) return customer;  // not pinned
    }
    return random_.below(problem_.customer_count());
  }

  int centre_near(int customer) {
    const CoverTable& covers = context_.tables.covers;
    if (covers[customer].size == 1 || !random_.chance(tuning::kAnySiteChance)) return draft_.site_of(customer);
    return covers.sites()[covers[customer].first + random_.below(covers[customer].size)];
  }

  // Returns a stop at the far end of the exchange, or kNone if none was made.
  int exchange_strings(int site, double temperature, double allowance, double arc_cost) {
    if (!parts_.cross_exchange || draft_.route_count() == 1) return kNone;
    const typename CrossExchange<Rules>::Terms terms{
        static_cast<float>(allowance + tuning::kExchangeArcs * arc_cost * random_.uniform()),
        static_cast<float>(tuning::kMendableDemands * mean_use_ * random_.uniform()),
        allowance + tuning::kMendableArcs * arc_cost + repick_slack(arc_cost)};
    const int route = draft_.route_of(site);
    int partners = temperature > tuning::kColdArcs * arc_cost ? tuning::kPartnersWhileHot : tuning::kPartnersWhenCold;
    std::uint64_t coins = random_.next();
    int far_end = kNone;
    context_.for_each_stop_near(site, [&](int near) {
      if ((draft_.route_of(near) != route) & ((coins >>= 1U) & 1U)) far_end = cross_exchange_.join(site, near, terms);
      return far_end == kNone && --partners > 0;
    });
    return far_end;
  }

  void reshape_routes(int site, double allowance, double arc_cost) {
    double draw = random_.uniform();
    if ((draw -= tuning::kReconnectChance) < 0) {
      route_moves_.reconnect(site, allowance + tuning::kMendableArcs * arc_cost + repick_slack(arc_cost));
    } else if ((draw -= Rules::kPriced ? tuning::kChangeTypeChance : tuning::kChangeDepotChance) < 0) {
      if (problem_.type_count() > 1) route_moves_.change_type(site);
    } else if (draw < tuning::kSplitChance) {
      route_moves_.split(site);
    }
  }

  bool ruin_and_recreate(int centre, double allowance, double arc_cost) {
    const bool could_serve_several = !draft_.is_open(centre) && problem_.nodes[centre].covered.size() > 1;
    const int favourite = could_serve_several && random_.chance(tuning::kFavouriteChance) ? centre : kNone;
    freed_.clear();
    ruin_.around(centre, freed_);
    if constexpr (Rules::kPriced) {
      if (random_.chance(tuning::kDownsizeChance)) route_moves_.retype_touched();
    }
    return recreate(allowance, arc_cost, favourite);
  }

  // Empties a route, or starts one of a random type, or both. With windows or dear vehicles, small ruins seldom do.
  bool renew_route(int customer, double allowance, double arc_cost) {
    const int site = draft_.site_of(customer);
    const bool empties = random_.chance(tuning::kEmptyingShare);
    freed_.clear();
    if (empties && !ruin_.empty_route(draft_.route_of(site), freed_)) return false;
    if (draft_.route_count() > 0) ruin_.around(site, freed_);
    const int type = random_.below(problem_.type_count());
    if ((!empties || random_.chance(tuning::kRestartShare)) && !freed_.empty() && draft_.ledger().has_vehicle(type))
      recreate_.start_route(random_.pick(freed_), type);
    return recreate(allowance, arc_cost);
  }

  bool recreate(double allowance, double arc_cost, int favourite = kNone) {
    if (!recreate_.serve_all(freed_, allowance + repick_slack(arc_cost) - context_.rise(), favourite)) return false;
    polish();
    return context_.rise() <= allowance;
  }

  // For a tiny problem: serves a random share of all customers afresh, some of them at random.
  bool shake(double allowance) {
    const double share = random_.uniform();
    freed_.clear();
    for (int customer = 0; customer < problem_.customer_count(); ++customer) {
      const int site = draft_.is_served(customer) ? draft_.site_of(customer) : kNone;
      if (site != kNone && random_.chance(share))
        draft_.close(draft_.route_of(site), draft_.position_of(site), 1, freed_);
    }
    random_.shuffle(freed_);
    for (int at = random_.between(0, count(freed_)) - 1; at >= 0; --at) {
      if (!draft_.is_served(freed_[at])) recreate_.serve_at_random(freed_[at]);
    }
    recreate_.serve_all(freed_, kInfinity);
    polish();
    return context_.rise() <= allowance;
  }

  void polish() {
    if (can_repick()) site_picker_.repick_edits();
    if constexpr (Rules::kPriced) route_moves_.retype_touched();
  }

  const Problem& problem_;
  Parts parts_;
  Context<Rules> context_;
  Draft<Rules>& draft_ = context_.draft;
  Random& random_ = context_.random;
  bool is_tiny_ = problem_.customer_count() <= tuning::kMostCustomersShaken;
  bool renews_routes_ = parts_.route_moves && (kScansByRoute<Rules> || problem_.has(Feature::vehicle_cost));
  double mean_use_ = 0;  // of the first rule, by a customer

  CrossExchange<Rules> cross_exchange_{context_};
  RouteMoves<Rules> route_moves_{context_};
  Ruin<Rules> ruin_{context_};
  Recreate<Rules> recreate_{context_, parts_.ejection_chains};
  SitePicker<Rules> site_picker_{context_};
  std::vector<int> freed_;  // the customers that the ruin in hand has left unserved
};

}  // namespace covtour::core
