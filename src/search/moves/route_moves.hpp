#pragma once

#include <algorithm>

#include "search/moves/splicer.hpp"
#include "search/tuning.hpp"

namespace covtour::core {

// Changes to whole routes that removing and inserting a few stops cannot make. Each starts from a stop, and may
// find nothing to do.
template <typename Rules>
class RouteMoves {
 public:
  explicit RouteMoves(Context<Rules>& context)
      : context_(context),
        draft_(context.draft),
        routes_(draft_.routes()),
        random_(context.random),
        splicer_(context) {}

  // Makes a nearby stop this one's neighbour: by 2-opt within a route, by 2-opt* between two. The length and the
  // penalties may rise by less than `most_rise`.
  void reconnect(Place place, double most_rise) {
    const Place other = nearby_stop(place);
    if (other.site == kNone) return;
    const int route = place.route;
    if (other.route != route) return two_opt_star(place, other, most_rise);
    const int first = draft_.position_of(place);
    const int second = draft_.position_of(other);
    const int shift = random_.below(2);
    two_opt(route, std::min(first, second) - shift, std::max(first, second) - shift, most_rise);
  }

  // Gives a route a vehicle of a random type, at its cheapest rotation.
  void change_type(int route) {
    const int own = routes_.type(route);
    const int type = random_.below(context_.tables.problem.type_count());
    if (draft_.ledger().has_vehicle_in_place_of(type, own)) return splicer_.apply(whole(route, type), true);
    // No such vehicle is spare, so it swaps with a route that has one.
    const std::vector<Problem::Type>& types = context_.tables.problem.types;
    const bool lacks_type = draft_.ledger().spare_vehicles(type) == 0;
    const int rows = routes_.row_count();
    for (int left = rows, other = random_.below(rows); left > 0; --left, other = (other + 1) % rows) {
      const int its = routes_.type(other);
      if (!routes_.empty(other) && (lacks_type ? its == type : types[its].depot == types[type].depot))
        return splicer_.apply(whole(route, type), whole(other, own), true);
    }
  }

  // Gives each touched route the cheapest type of its profile, under which its segments stay as they are.
  void retype_touched() {
    for (const int route : routes_.touched()) {
      if (routes_.empty(route)) continue;
      const int own = routes_.type(route);
      const int type = draft_.cheapest_type(draft_.segments().total(route), own, context_.penalties).type;
      if (type != own) draft_.change_type(route, type);
    }
  }

  // For the host's rule, which may depend on the direction.
  void reverse(int route) {
    splicer_.apply({route, routes_.type(route), {Piece{route, 1, routes_.size(route), true}}}, false);
  }

  // Starts a new route with a part of the stop's route.
  void split(Place place) {
    const int route = place.route;
    const int stops = routes_.size(route);
    const int type = random_.below(context_.tables.problem.type_count());
    const int cut = std::min(draft_.position_of(place), stops - 1);
    if (stops < 2 || !draft_.ledger().has_vehicle(type) || routes_.onward(route)[cut] == DistanceMatrix::kLocked)
      return;
    Piece kept{route, 1, cut};
    Piece moved{route, cut + 1, stops};
    if (random_.chance(0.5)) std::swap(kept, moved);
    splicer_.apply({route, routes_.type(route), {kept}}, {kNone, type, {moved}}, true);
  }

 private:
  Proposal whole(int route, int type) const { return {route, type, {Piece{route, 1, routes_.size(route)}}}; }
  double between(int from, int to) const { return context_.tables.distances.between(from, to); }

  Place nearby_stop(Place place) {
    int passed = random_.below(tuning::kNearbyStops);
    Place found{kNone, kNone};
    context_.for_each_stop_near(place.site, [&](Place near) {
      if ((near.site != place.site || (Rules::kFlexible && near.route != place.route)) && passed-- == 0) found = near;
      return found.site == kNone;
    });
    return found;
  }

  // Reverses the stops after position `first`, up to `second`.
  void two_opt(int route, int first, int second, double most_rise) {
    if (second - first < 2) return;
    const int* nodes = routes_.nodes(route);
    const float* onward = routes_.onward(route);
    const double added = between(nodes[first], nodes[second]) + between(nodes[first + 1], nodes[second + 1]) -
                         onward[first] - onward[second];
    if (!(added < most_rise)) return;
    splicer_.apply({route,
                    nodes[0],
                    {Piece{route, 1, first}, Piece{route, first + 1, second, true},
                     Piece{route, second + 1, routes_.size(route)}}},
                   false);
  }

  void two_opt_star(Place place, Place other, double most_rise) {
    const int a = place.route;
    const int b = other.route;
    // Each route is cut after a position. The two stops end up side by side in all four cases.
    const bool cut_after_site = random_.chance(0.5);
    const bool heads_together = random_.chance(0.5);
    const int cut_a = draft_.position_of(place) - (cut_after_site ? 0 : 1);
    const int cut_b = draft_.position_of(other) - (cut_after_site == heads_together ? 0 : 1);
    const int* at_a = routes_.nodes(a) + cut_a;
    const int* at_b = routes_.nodes(b) + cut_b;
    const double added = (heads_together ? between(at_a[0], at_b[0]) + between(at_a[1], at_b[1])
                                         : between(at_a[0], at_b[1]) + between(at_b[0], at_a[1])) -
                         routes_.onward(a)[cut_a] - routes_.onward(b)[cut_b];
    if (!(added < most_rise)) return;
    const Piece head_a{a, 1, cut_a};
    const Piece tail_a{a, cut_a + 1, routes_.size(a), heads_together};
    const Piece head_b{b, 1, cut_b, heads_together};
    const Piece tail_b{b, cut_b + 1, routes_.size(b)};
    const Proposal first{a, routes_.type(a), {head_a, {}, heads_together ? head_b : tail_b}};
    const Proposal second{b, routes_.type(b), {heads_together ? tail_a : head_b, {}, heads_together ? tail_b : tail_a}};
    if (draft_.leg_cost(added) + splicer_.price_rise(first) + splicer_.price_rise(second) < most_rise)
      splicer_.apply(first, second, true);
  }

  Context<Rules>& context_;
  Draft<Rules>& draft_;
  const RouteStore& routes_;
  Random& random_;
  Splicer<Rules> splicer_;
};

}  // namespace covtour::core
