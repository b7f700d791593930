#pragma once

#include <algorithm>
#include <cmath>

#include "search/moves/splicer.hpp"

namespace covtour::core {

// CROSS exchange (Taillard et al. 1997): swaps strings of stops of any length between two routes. The strings start
// where two stops lie close together. They end where that is cheapest, among the places that keep both loads (the first
// rule's use) near their limits.
template <typename Rules>
class CrossExchange {
 public:
  explicit CrossExchange(Context<Rules>& context)
      : context_(context), draft_(context.draft), distances_(context.tables.distances), splicer_(context) {}

  struct Terms {
    float most_added;  // to the length, and to the first rule's penalty beyond the tolerance
    float tolerance;   // an excess that is not priced at first, because a ruin that follows can repair it
    double most_rise;  // of the length and all penalties
  };
  // Makes `other`, a stop of another route, the neighbour of `place`. Returns a site at the far end of the strings, or
  // kNone if no exchange meets the terms.
  int join(Place place, Place other, const Terms& terms) {
    const std::uint64_t draw = context_.random.next();
    const std::uint64_t turns = context_.tables.problem.reversible() ? draw : 0;
    const Tail taker = tail_from(place, 0, (turns & 1U) != 0 ? -1 : 1);
    const Tail giver = tail_from(other, 1, (turns & 2U) != 0 ? -1 : 1);
    const float joined = distances_.between(place.site, other.site);
    if (!(joined - std::max(taker.leg(0), giver.leg(0)) < terms.most_added)) return kNone;
    if (std::min(taker.leg(0), giver.leg(0)) == DistanceMatrix::kLocked) return kNone;
    const Ends ends = cheapest_ends(taker, giver, joined - taker.leg(0) - giver.leg(0), terms,
                                    static_cast<float>(static_cast<int>(draw >> 40U)) * 0x1p-24F);
    if (ends.given == kNone) return kNone;
    const Proposal first = proposal(taker, ends.taken, giver, ends.given);
    const Proposal second = proposal(giver, ends.given, taker, ends.taken);
    if (draft_.leg_cost(ends.added) + splicer_.price_rise(first) + splicer_.price_rise(second) > terms.most_rise)
      return kNone;
    const int far_end = giver.node(ends.given);
    splicer_.apply(first, second, false);
    return far_end;
  }

 private:
  // A route from one of its nodes on, in either direction. Offset 0 is that node, which stays where it is.
  struct Tail {
    int route;
    int position;
    std::ptrdiff_t step;
    int stops;  // that follow
    const int* nodes;
    const float* legs;

    int node(std::ptrdiff_t offset) const { return nodes[offset * step]; }
    // From an offset to the next.
    float leg(std::ptrdiff_t offset) const { return legs[offset * step]; }
  };
  struct Ends {
    int given = kNone;  // the number of stops in the giver's string, at least one
    int taken = kNone;  // in the taker's, which it gives in return
    float added = 0;    // to the length
  };

  [[gnu::always_inline]] Tail tail_from(Place place, int nodes_before, int step) const {
    const RouteStore& routes = draft_.routes();
    const int route = place.route;
    const int position = draft_.position_of(place) - nodes_before * step;
    const int backward = static_cast<int>(step < 0);
    return {route,
            position,
            step,
            backward != 0 ? position - 1 : routes.size(route) - position,
            routes.nodes(route) + position,
            routes.onward(route) + position - backward};
  }

  const float* uses(const Tail& tail) {
    return draft_.segments().prefix_uses(tail.route) + tail.position - static_cast<int>(tail.step < 0);
  }

  // Walks along both tails at once, always lengthening the string with too little load. It has no branch but the
  // loop's. `balance`, from 0 to 1, picks how much load should move between the routes, within what they have room for.
  [[gnu::always_inline]] Ends cheapest_ends(const Tail& a, const Tail& b, float joined, const Terms& terms,
                                            float balance) {
    const float* uses_a = uses(a);
    const float* uses_b = uses(b);
    const float room_a = draft_.segments().rooms()[a.route] + terms.tolerance;
    const float room_b = draft_.segments().rooms()[b.route] + terms.tolerance;
    const float penalty = capped_float(context_.penalties[0]);
    const auto excess = [&](float shift) {
      return std::max(shift, room_a) - room_a + (std::max(-shift, room_b) - room_b);
    };
    const float most_to_a = std::min(room_a, std::abs(uses_b[b.stops * b.step] - uses_b[0]));
    const float most_to_b = std::min(room_b, std::abs(uses_a[a.stops * a.step] - uses_a[0]));
    const float wanted_shift = balance * (most_to_a + most_to_b) - most_to_b;
    const float both_joined = joined + distances_.between(b.node(0), a.node(1));
    const float former_penalty = penalty * excess(0);

    const auto added = [&](std::ptrdiff_t given, std::ptrdiff_t taken) {
      const bool any_taken = taken > 0;
      const float cut = a.leg(taken);
      const float start = any_taken ? both_joined - cut : joined;
      const int before_rest = *(any_taken ? a.nodes + taken * a.step : b.nodes);
      return (start - b.leg(given)) +
             (distances_.from(b.node(given))[a.node(taken + 1)] + distances_.into(b.node(given + 1))[before_rest]);
    };
    float least = terms.most_added + former_penalty;
    int best = kNone;
    for (std::ptrdiff_t given = 1, taken = 0; (given <= b.stops) & (taken <= a.stops);) {
      const float shift = std::abs(uses_b[given * b.step] - uses_b[0]) - std::abs(uses_a[taken * a.step] - uses_a[0]);
      const float cost = added(given, taken) + penalty * excess(shift);
      best += (pack(static_cast<int>(given), static_cast<int>(taken)) - best) & -static_cast<int>(cost < least);
      least = std::min(least, cost);
      const int takes_more = static_cast<int>(shift > wanted_shift);
      taken += takes_more;
      given += 1 - takes_more;
    }
    if (best == kNone) return {};
    return {first_of(best), second_of(best), added(first_of(best), second_of(best))};
  }

  // The tail's route with a string of the source in place of its own.
  Proposal proposal(const Tail& tail, int removed, const Tail& source, int added) const {
    const int first_removed = tail.step > 0 ? tail.position + 1 : tail.position - removed;
    const int first_added = source.step > 0 ? source.position + 1 : source.position - added;
    return {tail.route,
            draft_.routes().type(tail.route),
            {Piece{tail.route, 1, first_removed - 1},
             Piece{source.route, first_added, first_added + added - 1, source.step != tail.step},
             Piece{tail.route, first_removed + removed, draft_.routes().size(tail.route)}}};
  }

  Context<Rules>& context_;
  Draft<Rules>& draft_;
  const DistanceMatrix& distances_;
  Splicer<Rules> splicer_;
};

}  // namespace covtour::core
