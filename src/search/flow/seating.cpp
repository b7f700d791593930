#include "search/flow/seating.hpp"

#include <algorithm>
#include <map>

namespace covtour::core {

Seating::Seating(const Problem& problem) : problem_(problem), groups_at_(problem.node_count()) {
  std::map<Sites, int> group_of;
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    Sites cover;
    for (const CoverEntry& entry : problem.customers[customer].cover) cover.add(entry.site);
    const auto [found, is_new] = group_of.try_emplace(cover, count(groups_));
    if (is_new) {
      cover.for_each([&](int site) { groups_at_[site].push_back(count(groups_)); });
      groups_.push_back({cover, {}});
    }
    groups_[found->second].customers.push_back(customer);
  }
  clear();
}

void Seating::clear() {
  vehicles_.assign(Routes::kSize, {});
  committed_ = vehicles_;
  routes_at_.assign(problem_.node_count(), {});
  open_ = {};
  touched_ = {};
  waiting_.clear();
  for (int group = 0; group < count(groups_); ++group) waiting_.push_back({group, count(groups_[group].customers)});
  waiting_count_ = problem_.customer_count();
  commit();
}

Seating::Vehicle& Seating::edit(int route) {
  touched_.add(route);
  return vehicles_[route];
}

void Seating::move_stops(int route, const Sites& from, const Sites& to) {
  (from ^ to).for_each([&](int site) {
    routes_at_[site].flip(route);
    if (routes_at_[site].empty() == open_.has(site)) open_.flip(site);
  });
}

void Seating::set_route(int route, const Sites& stops, int seats) {
  if ((vehicles_[route].stops ^ stops).empty() && seats == vehicles_[route].seats) return;
  Vehicle& vehicle = edit(route);
  move_stops(route, std::exchange(vehicle.stops, stops), stops);
  vehicle.spare = vehicle.seats = seats;
  vehicle.reach = {};
  vehicle.is_reach_stale = false;
  auto kept = vehicle.riders.begin();
  for (const Party party : vehicle.riders) {
    const int staying = groups_[party.group].cover.meets(stops) ? std::min(party.size, vehicle.spare) : 0;
    if (staying < party.size) waiting_.push_back({party.group, party.size - staying});
    waiting_count_ += party.size - staying;
    if (staying == 0) continue;
    vehicle.spare -= staying;
    vehicle.reach |= groups_[party.group].cover;
    *kept++ = {party.group, staying};
  }
  vehicle.riders.erase(kept, vehicle.riders.end());
}

const Seating::Sites& Seating::reach(int route) {
  Vehicle& vehicle = vehicles_[route];
  if (std::exchange(vehicle.is_reach_stale, false)) {
    vehicle.reach = {};
    for (const Party party : vehicle.riders) vehicle.reach |= groups_[party.group].cover;
  }
  return vehicle.reach;
}

void Seating::add(std::vector<Party>& parties, Party party) {
  for (Party& other : parties) {
    if (other.group != party.group) continue;
    other.size += party.size;
    return;
  }
  parties.push_back(party);
}

void Seating::board(int route, Party party) {
  Vehicle& vehicle = edit(route);
  vehicle.spare -= party.size;
  vehicle.reach |= groups_[party.group].cover;
  party.size == count(groups_[party.group].customers) ? vehicle.riders.push_back(party) : add(vehicle.riders, party);
}

// The search for an augmenting path: visits the routes that stop at these sites, then those that their riders could
// change to, and so on. Returns the first for which arrive(route) is true, or kNone.
template <typename Arrive>
int Seating::walk(const Sites& from, Walk& seen, Arrive arrive) {
  int queued = 0;
  for (int next = 0, source = kNone;; source = queue_[next++]) {
    const Sites fresh = (source == kNone ? from : reach(source)).without(seen.sites);
    seen.sites |= fresh;
    Routes routes;
    (fresh & open_).for_each([&](int site) { routes |= routes_at_[site]; });
    routes = routes.without(seen.routes);
    seen.routes |= routes;
    const bool has_arrived = routes.any_of([&](int route) {
      came_from_[route] = source;
      queue_[queued++] = route;
      return arrive(route);
    });
    if (has_arrived) return queue_[queued - 1];
    if (next == queued) return kNone;
  }
}

int Seating::movable(int from, int to) const {
  int customers = 0;
  for (const Party party : vehicles_[from].riders)
    customers += groups_[party.group].cover.meets(vehicles_[to].stops) ? party.size : 0;
  return customers;
}

void Seating::move(int from, int to, int customers) {
  Vehicle& vehicle = edit(from);
  vehicle.spare += customers;
  for (int at = count(vehicle.riders) - 1; customers > 0; --at) {
    Party& party = vehicle.riders[at];
    if (!groups_[party.group].cover.meets(vehicles_[to].stops)) continue;
    const int moved = std::min(customers, party.size);
    board(to, {party.group, moved});
    customers -= moved;
    if ((party.size -= moved) > 0) continue;
    party = vehicle.riders.back();
    vehicle.riders.pop_back();
    vehicle.is_reach_stale = true;
  }
}

// Passes up to so many riders along the last walk's path to a route with seats. Returns the path's first route.
int Seating::make_room(int last, int wanted) {
  int customers = std::min(wanted, vehicles_[last].spare);
  for (int route = last; came_from_[route] != kNone && customers > 1; route = came_from_[route])
    customers = std::min(customers, movable(came_from_[route], route));
  int route = last;
  for (; came_from_[route] != kNone; route = came_from_[route]) move(came_from_[route], route, customers);
  return route;
}

void Seating::fill() {
  Walk full;  // what a failed walk has seen stays full
  int hopeful = waiting_count_;
  auto kept = waiting_.begin();
  for (Party party : waiting_) {
    while (party.size > 0) {
      Walk seen = full;
      const int last = walk(groups_[party.group].cover, seen, [&](int route) { return vehicles_[route].spare > 0; });
      if (last == kNone) {
        full = seen;
        break;
      }
      // Making room for the following parties too saves them a search.
      const int route = make_room(last, hopeful);
      const int seated = std::min(party.size, vehicles_[route].spare);
      board(route, {party.group, seated});
      party.size -= seated;
      waiting_count_ -= seated;
      hopeful -= seated;
    }
    hopeful -= party.size;
    if (party.size > 0) *kept++ = party;
  }
  waiting_.erase(kept, waiting_.end());
}

int Seating::uncovered() const {
  int customers = 0;
  for (const Party party : waiting_) customers += groups_[party.group].cover.meets(open_) ? 0 : party.size;
  return customers;
}

Seating::Bottleneck Seating::find_bottleneck(double pick) {
  const int parties = count(waiting_);
  const int first = static_cast<int>(pick * parties);
  for (int left = parties, at = first; left > 0; --left, at = at + 1 == parties ? 0 : at + 1) {
    if (const Sites& cover = groups_[waiting_[at].group].cover; !cover.meets(open_)) return {cover, {}};
  }
  Walk seen;
  walk(groups_[waiting_[first].group].cover, seen, [](int /*route*/) { return false; });
  return {seen.sites, seen.routes};
}

int Seating::seats_within_reach(int route, const Bottleneck& bottleneck, int most) {
  int seats = vehicles_[route].spare;
  Walk seen{{}, bottleneck.routes};
  seen.routes.add(route);
  if (seats < most) walk(reach(route), seen, [&](int other) { return (seats += vehicles_[other].spare) >= most; });
  return std::min(seats, most);
}

int Seating::takers(int site, const Bottleneck& bottleneck, int most) const {
  const Sites elsewhere = open_.without(bottleneck.sites);
  int customers = 0;
  for (const int group : groups_at_[site]) {
    customers += groups_[group].cover.meets(elsewhere) ? 0 : count(groups_[group].customers);
    if (customers >= most) return most;
  }
  return customers;
}

void Seating::assign(const std::vector<int>& rows, Plan& plan) const {
  plan.site_of.assign(problem_.customer_count(), kNone);
  std::vector<int> assigned(groups_.size());
  const auto serve = [&](Party party, int index) {
    const Group& group = groups_[party.group];
    const int site = (group.cover & vehicles_[rows[index]].stops).first();
    for (int left = party.size; left > 0; --left) {
      const int customer = group.customers[assigned[party.group]++];
      plan.site_of[customer] = site;
      if (problem_.nodes[site].shared) plan.routes[index].shared_service.emplace_back(site, customer);
    }
  };
  for (int index = 0; index < count(rows); ++index) {
    for (const Party party : vehicles_[rows[index]].riders) serve(party, index);
  }
  if (problem_.customers[0].is_optional()) return;
  for (const Party party : waiting_) {
    const auto row = std::find_if(rows.begin(), rows.end(),
                                  [&](int route) { return vehicles_[route].stops.meets(groups_[party.group].cover); });
    if (row != rows.end()) serve(party, static_cast<int>(row - rows.begin()));
  }
}

void Seating::commit() {
  std::exchange(touched_, {}).for_each([&](int route) { committed_[route] = vehicles_[route]; });
  committed_waiting_ = waiting_;
  committed_waiting_count_ = waiting_count_;
}

void Seating::undo() {
  if (touched_.empty()) return;
  std::exchange(touched_, {}).for_each([&](int route) {
    move_stops(route, vehicles_[route].stops, committed_[route].stops);
    vehicles_[route] = committed_[route];
  });
  waiting_ = committed_waiting_;
  waiting_count_ = committed_waiting_count_;
}

}  // namespace covtour::core
