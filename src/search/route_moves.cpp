#include "search/route_moves.hpp"

namespace covtour::core {
namespace {

constexpr int kNearbyStops = 10;

}  // namespace

int RouteMoves::nearby_stop(int site) {
  int skipped = random_.below(kNearbyStops);
  for (const int near : neighbours_.of(site)) {
    if (near != site && draft_.route_of(near) != kNone && skipped-- == 0) return near;
  }
  return kNone;
}

void RouteMoves::append(std::vector<int>& stops, int route, int first, int last) const {
  for (int at = first; at <= last; ++at) stops.push_back(draft_.slot(route).legs[at].node);
}

void RouteMoves::append_reversed(std::vector<int>& stops, int route, int first, int last) const {
  for (int at = last; at >= first; --at) stops.push_back(draft_.slot(route).legs[at].node);
}

void RouteMoves::reconnect(int site, double most_added) {
  const int other = nearby_stop(site);
  if (other == kNone) return;
  const int route = draft_.route_of(site);
  if (draft_.route_of(other) != route) return exchange_tails(site, other, most_added);
  const int first = draft_.slot(route).position_of(site);
  const int second = draft_.slot(route).position_of(other);
  const int shift = random_.below(2);
  reverse_between(route, std::min(first, second) - shift, std::max(first, second) - shift, most_added);
}

void RouteMoves::reverse_between(int route, int first, int second, double most_added) {
  if (second - first < 2) return;
  const Draft::Slot& slot = draft_.slot(route);
  const std::vector<Draft::Leg>& legs = slot.legs;
  const Roads& roads = draft_.roads();
  const double added =
      roads.between(legs[first].node, legs[second].node) + roads.between(legs[first + 1].node, legs[second + 1].node);
  if (added - legs[first].onward - legs[second].onward > most_added) return;
  first_stops_.clear();
  append(first_stops_, route, 1, first);
  append_reversed(first_stops_, route, first + 1, second);
  append(first_stops_, route, second + 1, slot.stop_count());
  draft_.reroute(route, slot.depot(), first_stops_);
}

void RouteMoves::exchange_tails(int site, int other, double most_added) {
  const int first = draft_.route_of(site);
  const int second = draft_.route_of(other);
  const Draft::Slot& a = draft_.slot(first);
  const Draft::Slot& b = draft_.slot(second);
  // Each route is cut after a leg. The site and the other stop end up side by side in all four cases.
  const bool cut_after_site = random_.chance(0.5);
  const bool heads_together = random_.chance(0.5);
  const int cut_a = a.position_of(site) - (cut_after_site ? 0 : 1);
  const int cut_b = b.position_of(other) - (cut_after_site == heads_together ? 0 : 1);
  const Roads& roads = draft_.roads();
  const int head_a = a.legs[cut_a].node;
  const int tail_a = a.legs[cut_a + 1].node;
  const int head_b = b.legs[cut_b].node;
  const int tail_b = b.legs[cut_b + 1].node;
  const double added = heads_together ? roads.between(head_a, head_b) + roads.between(tail_a, tail_b)
                                      : roads.between(head_a, tail_b) + roads.between(head_b, tail_a);
  if (added - a.legs[cut_a].onward - b.legs[cut_b].onward > most_added) return;
  first_stops_.clear();
  second_stops_.clear();
  append(first_stops_, first, 1, cut_a);
  if (heads_together) {
    append_reversed(first_stops_, second, 1, cut_b);
    append_reversed(second_stops_, first, cut_a + 1, a.stop_count());
    append(second_stops_, second, cut_b + 1, b.stop_count());
  } else {
    append(first_stops_, second, cut_b + 1, b.stop_count());
    append(second_stops_, second, 1, cut_b);
    append(second_stops_, first, cut_a + 1, a.stop_count());
  }
  hang(first, a.depot(), first_stops_);
  hang(second, b.depot(), second_stops_);
}

void RouteMoves::hang(int route, int depot, std::vector<int>& cycle) {
  const Roads& roads = draft_.roads();
  int start = 0;
  double cheapest = kInfinity;
  for (int at = 0; at < count(cycle); ++at) {
    const int before = cycle[at == 0 ? count(cycle) - 1 : at - 1];
    const double detour = roads.into(depot)[before] + roads.from(depot)[cycle[at]] - roads.between(before, cycle[at]);
    if (detour < cheapest) {
      cheapest = detour;
      start = at;
    }
  }
  std::rotate(cycle.begin(), cycle.begin() + start, cycle.end());
  draft_.reroute(route, depot, cycle);
}

void RouteMoves::change_depot(int site) {
  const int route = draft_.route_of(site);
  const int old_depot = draft_.slot(route).depot();
  const int depot = random_.below(draft_.problem().depot_count());
  first_stops_.clear();
  append(first_stops_, route, 1, draft_.slot(route).stop_count());
  if (depot != old_depot && !draft_.has_vehicle(depot)) {
    // One of that depot's routes takes the vehicle that this route gives up.
    int other = random_.below(draft_.slot_count());
    while (draft_.slot(other).empty() || draft_.slot(other).depot() != depot) other = (other + 1) % draft_.slot_count();
    second_stops_.clear();
    append(second_stops_, other, 1, draft_.slot(other).stop_count());
    hang(other, old_depot, second_stops_);
  }
  hang(route, depot, first_stops_);
}

void RouteMoves::split(int site) {
  const int route = draft_.route_of(site);
  const int stops = draft_.slot(route).stop_count();
  const int depot = random_.below(draft_.problem().depot_count());
  if (stops < 2 || !draft_.has_vehicle(depot)) return;
  const int cut = std::min(draft_.slot(route).position_of(site), stops - 1);
  first_stops_.clear();
  second_stops_.clear();
  append(first_stops_, route, 1, cut);
  append(second_stops_, route, cut + 1, stops);
  if (random_.chance(0.5)) first_stops_.swap(second_stops_);
  hang(route, draft_.slot(route).depot(), first_stops_);
  hang(draft_.start_route(depot), depot, second_stops_);
}

}  // namespace covtour::core
