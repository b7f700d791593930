#pragma once

// The definitions of the members of Draft. Whatever uses a draft includes this file.
#include <cassert>

#include "search/state/draft.hpp"

namespace covtour::core {

template <typename Rules>
void Draft<Rules>::load(const Plan& plan) {
  routes_.clear();
  stops_.clear();
  segments_.clear();
  open_masks_.clear();
  ledger_.clear();
  route_count_ = forgone_count_ = 0;
  for (const Route& route : plan.routes) {
    spare_stops_.clear();
    for (const int site : route.stops) spare_stops_.push_back(load_stop(plan, route, site));
    reroute(start_route(route.type), route.type, spare_stops_);
  }
  for (int customer = 0; Rules::kFlexible && customer < problem_.customer_count(); ++customer) {
    if (!is_served(customer) && problem_.customers[customer].is_optional()) forgo(customer);
  }
  if (host_.has_rule()) host_.rise({});
  commit();
  recount();
}

template <typename Rules>
int Draft<Rules>::load_stop(const Plan& plan, const Route& route, int site) {
  book_visit(site, 1);
  const int stop = stops_.open(site, kNone, kNone, kNone);
  for_each_served(problem_, plan.site_of, route, site,
                  [&](int customer) { stops_.add_customer(stop, customer, tables_.covers.entry_of(customer, site)); });
  segments_.set_new_stop(stop, segment_at(stop, site));
  book_site(site, {}, segments_.of_stop(stop));
  if (!tables_.is_pinned(site)) return stop;
  for (const Pin& pin : tables_.pins) {
    if (pin.entry == site) segments_.set_stop(stop, Rules::part_of(pin.segment));
  }
  return stop;
}

template <typename Rules>
void Draft<Rules>::store(Plan& plan) const {
  plan.routes.resize(route_count_);
  auto stored = plan.routes.begin();
  for (int route = 0; route < routes_.row_count(); ++route) {
    if (routes_.empty(route)) continue;
    stored->type = routes_.type(route);
    stored->stops.assign(routes_.nodes(route) + 1, routes_.nodes(route) + 1 + routes_.size(route));
    stored->shared_service.clear();
    for (int at = 0; Rules::kFlexible && at < routes_.size(route); ++at) {
      const int site = stored->stops[at];
      if (!problem_.nodes[site].shared) continue;
      stops_.for_each_customer(stops_.at(site, route),
                               [&](int customer) { stored->shared_service.emplace_back(site, customer); });
    }
    std::sort(stored->shared_service.begin(), stored->shared_service.end());
    ++stored;
  }
  plan.site_of.resize(problem_.customer_count());
  for (int customer = 0; customer < count(plan.site_of); ++customer)
    plan.site_of[customer] = is_served(customer) ? place_of(customer).site : kNone;
}

template <typename Rules>
double Draft<Rules>::service_cost(int stop) const {
  double cost = problem_.nodes[stops_[stop].site].stop_cost;
  if (problem_.has(Feature::cover_costs))
    stops_.for_each_customer(stop, [&](int customer) { cost += cover_cost_of(customer); });
  return cost;
}

template <typename Rules>
void Draft<Rules>::take_vehicles(int type, int vehicles) {
  ledger_.book_vehicles(type, vehicles);
  route_count_ += vehicles;
  cost_change_ += vehicles * problem_.types[type].vehicle_cost;
}

template <typename Rules>
[[gnu::always_inline]] inline void Draft<Rules>::edited(int route, int first, int size, const Segment& removed,
                                                        const Segment& added) {
  const Segment before = segments_.total(route);
  segments_.edited(route, first, size, removed, added);
  ledger_.book_supplies(routes_.type(route), before, segments_.total(route));
}

template <typename Rules>
[[gnu::always_inline]] inline void Draft<Rules>::restate_stop(int stop, int position, const Segment& segment) {
  const Segment former = segments_.of_stop(stop);
  routes_.touch(stops_[stop].route);
  segments_.set_stop(stop, segment);
  book_site(stops_[stop].site, former, segment);
  edited(stops_[stop].route, position, 1, former, segment);
}

template <typename Rules>
int Draft<Rules>::start_route(int type) {
  const int route = routes_.start_route(type);
  segments_.fit_rows();
  segments_.rebuilt(route);
  return route;
}

template <typename Rules>
[[gnu::always_inline]] inline void Draft<Rules>::open(int customer, int entry, int route, int after_position) {
  const int site = tables_.covers.sites()[entry];
  assert((!is_open(site) || problem_.nodes[site].shared) && !stops_.has_stop(site, route));
  assert(!is_served(customer) && !is_forgone(customer));
  if (routes_.empty(route)) take_vehicles(routes_.type(route), 1);
  cost_change_ += leg_cost(routes_.insert(route, after_position, site)) + tables_.covers.cover_cost(entry) +
                  problem_.nodes[site].stop_cost;
  segments_.fit_rows();
  const Segment segment = rules().with(rules().stop(site), customer);
  book_visit(site, 1);
  segments_.set_new_stop(stops_.open(site, route, customer, entry), segment);
  book_site(site, {}, segment);
  edited(route, after_position + 1, 1, {}, segment);
}

template <typename Rules>
[[gnu::always_inline]] inline void Draft<Rules>::serve(int customer, int entry, int route) {
  assert(!is_served(customer) && !is_forgone(customer));
  const int site = tables_.covers.sites()[entry];
  const int stop = stops_.at(site, route);
  stops_.add_customer(stop, customer, entry);
  cost_change_ += tables_.covers.cover_cost(entry);
  // Unordered rules need no position but for their prefixes, which is not worth a search.
  restate_stop(stop, Rules::kOrdered ? position_of(place_of_stop(stop)) : 1,
               rules().with(segments_.of_stop(stop), customer));
}

template <typename Rules>
void Draft<Rules>::unserve(int customer) {
  const int stop = stops_.service(customer).stop;
  const Place place = place_of_stop(stop);
  if (stops_[stop].customer_count == 1) return close_stops(place.route, position_of(place), 1, [](int) {});
  cost_change_ -= cover_cost_of(customer);
  stops_.remove_customer(customer);
  restate_stop(stop, position_of(place), segment_at(stop, place.site));
}

template <typename Rules>
template <typename Freed>
inline void Draft<Rules>::close_stops(int route, int position, int size, Freed freed) {
  const int* sites = routes_.nodes(route) + position;
  const bool has_costs = problem_.has(Feature::cover_costs) || problem_.has(Feature::stop_costs);
  Segment removed{};
  for (int at = 0; at < size; ++at) {
    const int stop = stops_.at(sites[at], route);
    if constexpr (!Rules::kOrdered) removed = rules().join(removed, {}, segments_.of_stop(stop));
    if (has_costs) cost_change_ -= service_cost(stop);
    stops_.close(stop, freed);
    book_visit(sites[at], -1);
    book_site(sites[at], segments_.of_stop(stop), {});
  }
  cost_change_ += leg_cost(routes_.erase(route, position, size));
  if (routes_.empty(route)) take_vehicles(routes_.type(route), -1);
  edited(route, position, 0, removed, {});
}

// Hands a stop's customers to the one that the route already has at its site, if there is one.
template <typename Rules>
bool Draft<Rules>::merge_if_repeated(int stop, int route) {
  const int site = stops_[stop].site;
  if (!stops_.has_stop(site, route)) return false;
  const int kept = stops_.at(site, route);
  std::vector<int> moved;
  stops_.close(stop, [&](int customer) { moved.push_back(customer); });
  for (const int customer : moved) stops_.add_customer(kept, customer, stops_.service(customer).entry);
  segments_.set_stop(kept, segment_at(kept, site));
  cost_change_ -= problem_.nodes[site].stop_cost;
  return true;
}

template <typename Rules>
void Draft<Rules>::reroute(int route, int type, const std::vector<int>& stops) {
  release(stops);
  std::vector<int>& sites = spare_sites_;
  sites.clear();
  for (const int stop : stops) {
    if (Rules::kFlexible && merge_if_repeated(stop, route)) continue;
    stops_.set_route(stop, route);
    sites.push_back(stops_[stop].site);
  }
  if (!routes_.empty(route)) take_vehicles(routes_.type(route), -1);
  ledger_.book_supplies(routes_.type(route), segments_.total(route), {});
  cost_change_ += leg_cost(routes_.assign(route, type, sites));
  segments_.fit_rows();
  segments_.rebuilt(route);
  ledger_.book_supplies(type, {}, segments_.total(route));
  if (!sites.empty()) take_vehicles(type, 1);
}

template <typename Rules>
void Draft<Rules>::change_type(int route, int type) {
  spare_stops_.resize(routes_.size(route));
  for (int at = 0; at < routes_.size(route); ++at) spare_stops_[at] = stops_.at(routes_.nodes(route)[at + 1], route);
  reroute(route, type, spare_stops_);
}

template <typename Rules>
typename Draft<Rules>::TypeChoice Draft<Rules>::cheapest_type(const Segment& route, int own,
                                                              const Penalties& penalties) const {
  const std::vector<Problem::Type>& types = problem_.types;
  TypeChoice best{price(route, own, penalties), own};
  for (const int type : tables_.siblings[own]) {
    double cost = rules().cost(route, type) + (types[type].vehicle_cost - types[own].vehicle_cost);
    if (cost >= best.cost || ledger_.spare_vehicles(type) == 0) continue;
    cost += weighted(rules().excesses(route, type), penalties);
    if (cost < best.cost) best = {cost, type};
  }
  return best;
}

template <typename Rules>
void Draft<Rules>::move_stop(int route, int position, int site) {
  const CoverTable& covers = tables_.covers;
  const int stop = stops_.at(routes_.nodes(route)[position], route);
  if (is_open(site)) {
    std::vector<int> moved;
    close(route, position, 1, moved);
    for (const int customer : moved) serve(customer, covers.entry_of(customer, site), route);
    return;
  }
  cost_change_ += leg_cost(routes_.replace(route, position, site)) - service_cost(stop);
  const int former = stops_[stop].site;
  book_visit(site, 1);
  stops_.set_site(stop, site);
  book_visit(former, -1);
  book_site(former, segments_.of_stop(stop), {});
  book_site(site, {}, segments_.of_stop(stop));
  stops_.for_each_customer(stop, [&](int customer) { stops_.set_entry(customer, covers.entry_of(customer, site)); });
  cost_change_ += service_cost(stop);
  restate_stop(stop, position, segment_at(stop, site));
}

template <typename Rules>
void Draft<Rules>::add_to_score(const Segment& route, int type, int sign) {
  if constexpr (Rules::kPriced) score_.cost += sign * rules().cost(route, type);
  const typename Rules::Figures excesses = rules().excesses(route, type);
  for (int rule = 0; rule < Rules::kSize; ++rule) {
    score_.excess[rule] += sign * excesses[rule];
    score_.broken[rule] += excesses[rule] > 0 ? sign : 0;
  }
}

template <typename Rules>
void Draft<Rules>::add_host_to_score() {
  score_.cost += host_.score().cost;
  score_.excess[kHostLimit] = host_.score().excess;
  score_.broken[kHostLimit] = host_.score().broken;
}

template <typename Rules>
void Draft<Rules>::commit() {
  if (host_.has_rule()) {
    score_.cost -= host_.score().cost;
    host_.commit();
    add_host_to_score();
  }
  score_.cost += std::exchange(cost_change_, 0);
  for (const int route : routes_.touched()) {
    add_to_score(segments_.committed_total(route), segments_.committed_type(route), -1);
    add_to_score(segments_.total(route), routes_.type(route), 1);
  }
  score_.excess[kLedgerLimit] = ledger_.excess();
  score_.broken[kLedgerLimit] = ledger_.excess() > 0 ? 1 : 0;
  committed_route_count_ = route_count_;
  committed_forgone_count_ = forgone_count_;
  segments_.commit();
  routes_.commit();
  stops_.commit();
  open_masks_.commit();
  ledger_.commit();
}

template <typename Rules>
void Draft<Rules>::undo() {
  cost_change_ = 0;
  route_count_ = committed_route_count_;
  forgone_count_ = committed_forgone_count_;
  segments_.undo();
  routes_.undo();
  stops_.undo();
  open_masks_.undo();
  ledger_.undo();
}

template <typename Rules>
void Draft<Rules>::recount() {
  assert(routes_.touched().empty());
  score_.cost = problem_.lost_prizes;
  if constexpr (Rules::kFlexible) {
    for (int customer = 0; customer < problem_.customer_count(); ++customer)
      score_.cost += is_forgone(customer) ? problem_.customers[customer].prize : 0;
    for (int site = 0; site < problem_.node_count(); ++site)
      score_.cost += is_open(site) ? problem_.nodes[site].opening_cost : 0;
  }
  std::fill_n(score_.excess.begin(), Rules::kSize, 0);
  std::fill_n(score_.broken.begin(), Rules::kSize, 0);
  for (int route = 0; route < routes_.row_count(); ++route) {
    if (routes_.empty(route)) continue;
    score_.cost += leg_cost(routes_.length(route)) + problem_.types[routes_.type(route)].vehicle_cost;
    for (int at = 1; at <= routes_.size(route); ++at)
      score_.cost += service_cost(stops_.at(routes_.nodes(route)[at], route));
    add_to_score(segments_.total(route), routes_.type(route), 1);
  }
  host_.recount();
  add_host_to_score();
}

}  // namespace covtour::core
