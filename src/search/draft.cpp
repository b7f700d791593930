#include "search/draft.hpp"

#include <cassert>

namespace covtour::core {
namespace {

Load overload_of(const std::vector<Load>& rooms) {
  Load overload = 0;
  for (const Load room : rooms) overload += std::max<Load>(0, -room);
  return overload;
}

}  // namespace

Draft::Draft(const Problem& problem, const Roads& roads)
    : problem_(problem),
      roads_(roads),
      pace_(1 / problem.speed),
      depots_limited_(std::any_of(problem.depots.begin(), problem.depots.end(),
                                  [](const Problem::DepotLimits& depot) { return depot.capacity < kUnlimitedLoad; })) {}

void Draft::load(const Plan& plan) {
  slots_.clear();
  saved_.clear();
  room_.clear();
  is_touched_.clear();
  touched_.clear();
  route_of_.assign(problem_.node_count(), kNone);
  served_count_.assign(problem_.node_count(), 0);
  load_at_.assign(problem_.node_count(), 0);
  site_of_.assign(problem_.customer_count(), kNone);
  cover_cost_of_.assign(problem_.customer_count(), 0);
  depot_room_.clear();
  vehicles_left_.clear();
  for (const Problem::DepotLimits& depot : problem_.depots) {
    depot_room_.push_back(depot.capacity);
    vehicles_left_.push_back(depot.vehicles);
  }
  route_count_ = stop_count_ = 0;
  for (int customer = 0; customer < problem_.customer_count(); ++customer) {
    const int site = plan.site_of[customer];
    if (site != kNone) assign(customer, site, problem_.cover_cost(customer, site));
  }
  for (const Route& route : plan.routes) {
    add_slot();
    reroute(slot_count() - 1, route.depot, route.stops);
  }
  commit();
  recount();
}

void Draft::store(Plan& plan) const {
  plan.routes.resize(route_count_);
  auto route = plan.routes.begin();
  for (const Slot& slot : slots_) {
    if (slot.empty()) continue;
    route->depot = slot.depot();
    route->stops.resize(slot.stop_count());
    for (int at = 0; at < slot.stop_count(); ++at) route->stops[at] = slot.legs[at + 1].node;
    ++route;
  }
  plan.site_of = site_of_;
}

void Draft::add_slot() {
  slots_.push_back({{{0, 0}, {0, 0}}, 0, {}});
  saved_.emplace_back();
  room_.push_back(-kUnlimitedLoad);
  is_touched_.push_back(0);
}

Draft::Slot& Draft::touch(int route) {
  if (is_touched_[route] == 0) {
    is_touched_[route] = 1;
    touched_.push_back(route);
    saved_[route] = slots_[route];
  }
  return slots_[route];
}

void Draft::assign(int customer, int site, double cover_cost) {
  const Load load = problem_.customers[customer].load;
  if (const int former = site_of_[customer]; former != kNone) {
    --served_count_[former];
    load_at_[former] -= load;
  }
  if (site != kNone) {
    ++served_count_[site];
    load_at_[site] += load;
  }
  site_of_[customer] = site;
  cover_cost_of_[customer] = cover_cost;
}

void Draft::relink(Slot& route, int position) const {
  Leg& leg = route.legs[position];
  const double onward = roads_.between(leg.node, route.legs[position + 1].node);
  route.length += onward - leg.onward;
  leg.onward = onward;
}

void Draft::enter_totals(const Slot& route, int sign) {
  if (route.empty()) return;
  vehicles_left_[route.depot()] -= sign;
  depot_room_[route.depot()] -= sign * route.service.load;
  route_count_ += sign;
  stop_count_ += sign * route.stop_count();
}

void Draft::update_room(int route) {
  room_[route] = slots_[route].empty() ? -kUnlimitedLoad : problem_.capacity - slots_[route].service.load;
}

int Draft::start_route(int depot) {
  const int route = static_cast<int>(std::find(room_.begin(), room_.end(), -kUnlimitedLoad) - room_.begin());
  if (route == slot_count()) add_slot();
  Slot& slot = touch(route);
  slot.legs = {{depot, 0}, {depot, 0}};
  slot.length = 0;
  slot.service = {};
  return route;
}

void Draft::open(int site, int route, int after_position) {
  assert(route_of_[site] == kNone);
  Slot& slot = touch(route);
  if (slot.empty()) {
    --vehicles_left_[slot.depot()];
    ++route_count_;
  }
  ++stop_count_;
  slot.legs.insert(slot.legs.begin() + after_position + 1, {site, 0});
  relink(slot, after_position);
  relink(slot, after_position + 1);
  slot.service += {0, problem_.nodes[site].stop_time, problem_.nodes[site].stop_cost};
  route_of_[site] = route;
  update_room(route);
}

void Draft::serve(int customer, const CoverEntry& entry) {
  assert(site_of_[customer] == kNone);
  const int route = route_of_[entry.site];
  const Problem::Customer& details = problem_.customers[customer];
  Slot& slot = touch(route);
  journal_.push_back({customer, kNone, 0});
  assign(customer, entry.site, entry.cost);
  slot.service += {details.load, details.service_time, entry.cost};
  room_[route] -= details.load;
  depot_room_[slot.depot()] -= details.load;
}

void Draft::release(int customer, Slot& route) {
  const Problem::Customer& details = problem_.customers[customer];
  journal_.push_back({customer, site_of_[customer], cover_cost_of_[customer]});
  route.service += {-details.load, -details.service_time, -cover_cost_of_[customer]};
  depot_room_[route.depot()] += details.load;
  assign(customer, kNone, 0);
}

void Draft::drop_stops(int route, int position, int length) {
  Slot& slot = slots_[route];
  const auto first = slot.legs.begin() + position;
  for (auto leg = first; leg != first + length; ++leg) {
    slot.length -= leg->onward;
    slot.service += {0, -problem_.nodes[leg->node].stop_time, -problem_.nodes[leg->node].stop_cost};
    route_of_[leg->node] = kNone;
  }
  slot.legs.erase(first, first + length);
  relink(slot, position - 1);
  stop_count_ -= length;
  if (slot.empty()) {
    ++vehicles_left_[slot.depot()];
    --route_count_;
  }
}

void Draft::unserve(int customer) {
  const int site = site_of_[customer];
  const int route = route_of_[site];
  Slot& slot = touch(route);
  release(customer, slot);
  if (served_count_[site] == 0) drop_stops(route, slot.position_of(site), 1);
  update_room(route);
}

void Draft::close(int route, int position, int length, std::vector<int>& freed) {
  if (length == 0) return;
  Slot& slot = touch(route);
  for (int at = position; at < position + length; ++at) {
    const int site = slot.legs[at].node;
    for_each_served(problem_, site_of_, site, [&](int customer) {
      release(customer, slot);
      freed.push_back(customer);
    });
  }
  drop_stops(route, position, length);
  update_room(route);
}

void Draft::reroute(int route, int depot, const std::vector<int>& stops) {
  Slot& slot = touch(route);
  enter_totals(slot, -1);
  slot.legs.assign(1, {depot, 0});
  slot.length = 0;
  slot.service = {};
  for (const int site : stops) {
    slot.legs.push_back({site, 0});
    slot.service += service_at(problem_, site_of_, site);
    route_of_[site] = route;
  }
  slot.legs.push_back({depot, 0});
  for (int position = 0; position <= count(stops); ++position) relink(slot, position);
  enter_totals(slot, 1);
  update_room(route);
}

void Draft::move_stop(int route, int position, int site) {
  const int old_site = slots_[route].legs[position].node;
  if (route_of_[site] == kNone) open(site, route, position);
  for_each_served(problem_, site_of_, old_site, [&](int customer) {
    release(customer, touch(route));
    serve(customer, {site, problem_.cover_cost(customer, site)});
  });
  drop_stops(route, position, 1);
  update_room(route);
}

void Draft::add_to(Score& score, const Slot& route, int sign) const {
  if (route.empty()) return;
  score.cost += sign * (route.length + route.service.cost + problem_.vehicle_cost);
  score.overload += sign * std::max<Load>(0, route.service.load - problem_.capacity);
  if (const double overtime = duration(route) - problem_.max_duration; overtime > 0) {
    score.overtime += sign * overtime;
    score.late_routes += sign;
  }
  // Half the price, because the length carries rounding errors.
  if (route.length > roads_.missing_price() / 2) score.roadless_routes += sign;
}

Score Draft::score() const {
  Score score = score_;
  for (const int route : touched_) {
    add_to(score, saved_[route], -1);
    add_to(score, slots_[route], 1);
  }
  if (depots_limited_) score.overload += overload_of(depot_room_) - depot_overload_;
  return score;
}

void Draft::commit() {
  score_ = score();
  if (depots_limited_) depot_overload_ = overload_of(depot_room_);
  for (const int route : touched_) is_touched_[route] = 0;
  touched_.clear();
  journal_.clear();
}

void Draft::undo() {
  for (auto entry = journal_.rbegin(); entry != journal_.rend(); ++entry)
    assign(entry->customer, entry->site, entry->cover_cost);
  for (const int route : touched_) {
    enter_totals(slots_[route], -1);
    for (const Leg& leg : slots_[route].legs) route_of_[leg.node] = kNone;
  }
  for (const int route : touched_) {
    Slot& slot = slots_[route];
    std::swap(slot, saved_[route]);
    enter_totals(slot, 1);
    for (int at = 1; at <= slot.stop_count(); ++at) route_of_[slot.legs[at].node] = route;
    update_room(route);
    is_touched_[route] = 0;
  }
  touched_.clear();
  journal_.clear();
}

void Draft::recount() {
  assert(touched_.empty());
  score_ = {};
  score_.overload = depot_overload_ = overload_of(depot_room_);
  for (Slot& slot : slots_) {
    slot.length = 0;
    slot.service = {};
    for (const Leg& leg : slot.legs) {
      slot.length += leg.onward;
      slot.service += service_at(problem_, site_of_, leg.node);
    }
    add_to(score_, slot, 1);
  }
}

}  // namespace covtour::core
