#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "search/moves/context.hpp"

namespace covtour::core {

// The stops of a route from one position to another; none if first > last.
struct Piece {
  int route = kNone;
  int first = 1;
  int last = 0;
  bool reversed = false;

  bool empty() const { return first > last; }
};

// What a route would consist of after a move.
struct Proposal {
  int route;
  int type;
  std::array<Piece, 3> pieces;
};

// Prices proposals from prefixes and suffixes, and carries them out.
template <typename Rules>
class Splicer {
 public:
  using Segment = typename Rules::Segment;

  explicit Splicer(Context<Rules>& context)
      : context_(context), routes_(context.draft.routes()), segments_(context.draft.segments()) {}

  Segment total(const Proposal& proposal) {
    const int type = proposal.type;
    Segment sum = segments_.of_stop(type);
    int end = proposal.type;
    for (const Piece& piece : proposal.pieces) {
      if (piece.empty()) continue;
      if constexpr (Rules::kOrdered) {
        const int* nodes = routes_.nodes(piece.route);
        const bool of_same_type = !piece.reversed && nodes[0] == proposal.type;
        if (of_same_type && piece.first == 1 && end == proposal.type) {
          sum = segments_.prefix(piece.route, piece.last);
          end = nodes[piece.last];
        } else if (of_same_type && piece.last == routes_.size(piece.route) && &piece == &proposal.pieces.back()) {
          return segments_.join(type, sum, end, nodes[piece.first], segments_.suffix(piece.route, piece.first));
        } else {
          for_each_site(piece, [&](int site) {
            sum = segments_.join(type, sum, std::exchange(end, site), site, segments_.of_node(site, piece.route));
          });
        }
      } else {
        const Segment through = segments_.prefix(piece.route, piece.last);
        const Rules& rules = segments_.rules();
        sum = rules.join(sum, {}, rules.without(through, segments_.prefix(piece.route, piece.first - 1)));
      }
    }
    if constexpr (!Rules::kOrdered) return sum;
    return end == type ? Segment{} : segments_.join(type, sum, end, type, segments_.rules().end(type));
  }

  // Of the rules alone: a move between the routes of one depot leaves the ledger as it is.
  double price_rise(const Proposal& proposal) {
    const Draft<Rules>& draft = context_.draft;
    return draft.price(total(proposal), proposal.type, context_.penalties) -
           draft.price(segments_.total(proposal.route), routes_.type(proposal.route), context_.penalties);
  }

  // With `rotated`, and without windows, the route takes its cheapest rotation: the stops keep their cyclic order.
  void apply(const Proposal& proposal, bool rotated) {
    list_stops(proposal, rotated, first_stops_);
    context_.draft.reroute(proposal.route, proposal.type, first_stops_);
  }
  // The second may be for a new route, kNone.
  void apply(const Proposal& first, const Proposal& second, bool rotated) {
    Draft<Rules>& draft = context_.draft;
    list_stops(first, rotated, first_stops_);
    list_stops(second, rotated, second_stops_);
    draft.release(second_stops_);
    draft.reroute(first.route, first.type, first_stops_);
    draft.reroute(second.route == kNone ? draft.start_route(second.type) : second.route, second.type, second_stops_);
  }

 private:
  template <typename Visit>
  void for_each_site(const Piece& piece, Visit visit) const {
    const int* site = routes_.nodes(piece.route) + (piece.reversed ? piece.last : piece.first);
    const int step = piece.reversed ? -1 : 1;
    for (int left = piece.last - piece.first; left >= 0; --left, site += step) visit(*site);
  }

  void list_stops(const Proposal& proposal, bool rotated, std::vector<int>& listed) const {
    const auto& stops = context_.draft.stops();
    listed.clear();
    for (const Piece& piece : proposal.pieces) {
      if (!piece.empty()) for_each_site(piece, [&](int site) { listed.push_back(stops.at(site, piece.route)); });
    }
    if (!rotated || listed.empty() || context_.tables.problem.has(Feature::time_windows)) return;
    const int start = context_.tables.distances.cheapest_rotation(proposal.type, count(listed),
                                                                  [&](int at) { return stops[listed[at]].site; });
    std::rotate(listed.begin(), listed.begin() + start, listed.end());
  }

  Context<Rules>& context_;
  const RouteStore& routes_;
  SegmentStore<Rules>& segments_;
  std::vector<int> first_stops_;
  std::vector<int> second_stops_;
};

}  // namespace covtour::core
