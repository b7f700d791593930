#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "model/cheapest.hpp"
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
  int depot;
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
    const Segment& depot = segments_.of_stop(proposal.depot);
    Segment sum = depot;
    int end = proposal.depot;
    for (const Piece& piece : proposal.pieces) {
      if (piece.empty()) continue;
      if constexpr (Rules::kOrdered) {
        const int* nodes = routes_.nodes(piece.route);
        const bool from_same_depot = !piece.reversed && nodes[0] == proposal.depot;
        if (from_same_depot && piece.first == 1 && end == proposal.depot) {
          sum = segments_.prefix(piece.route, piece.last);
          end = nodes[piece.last];
        } else if (from_same_depot && piece.last == routes_.size(piece.route) && &piece == &proposal.pieces.back()) {
          return segments_.join(sum, end, nodes[piece.first], segments_.suffix(piece.route, piece.first));
        } else {
          for_each_site(piece, [&](int site) {
            sum = segments_.join(sum, std::exchange(end, site), site, segments_.of_node(site));
          });
        }
      } else {
        const Segment through = segments_.prefix(piece.route, piece.last);
        const Rules& rules = segments_.rules();
        sum = rules.join(sum, {}, rules.without(through, segments_.prefix(piece.route, piece.first - 1)));
      }
    }
    return segments_.join(sum, end, proposal.depot, depot);
  }

  // Of the rules alone: a move between the routes of one depot leaves the ledger as it is.
  double penalty_rise(const Proposal& proposal) {
    const Draft<Rules>& draft = context_.draft;
    return draft.penalty(total(proposal), context_.penalties) -
           draft.penalty(segments_.total(proposal.route), context_.penalties);
  }

  // With `rotated`, a route is taken as a cycle, which its depot joins at the cheapest leg.
  void apply(const Proposal& proposal, bool rotated) {
    list_sites(proposal, rotated, first_sites_);
    context_.draft.reroute(proposal.route, proposal.depot, first_sites_);
  }
  // The second may be for a new route, kNone.
  void apply(const Proposal& first, const Proposal& second, bool rotated) {
    Draft<Rules>& draft = context_.draft;
    list_sites(second, rotated, second_sites_);
    apply(first, rotated);
    draft.reroute(second.route == kNone ? draft.start_route(second.depot) : second.route, second.depot, second_sites_);
  }

 private:
  template <typename Visit>
  void for_each_site(const Piece& piece, Visit visit) const {
    const int* site = routes_.nodes(piece.route) + (piece.reversed ? piece.last : piece.first);
    const int step = piece.reversed ? -1 : 1;
    for (int left = piece.last - piece.first; left >= 0; --left, site += step) visit(*site);
  }

  void list_sites(const Proposal& proposal, bool rotated, std::vector<int>& sites) const {
    sites.clear();
    for (const Piece& piece : proposal.pieces) {
      if (!piece.empty()) for_each_site(piece, [&](int site) { sites.push_back(site); });
    }
    if (!rotated || sites.empty()) return;
    const DistanceMatrix& distances = context_.tables.distances;
    Cheapest start{kInfinity, 0};
    for (int at = 0, before = sites.back(); at < count(sites); before = sites[at++]) {
      start.take(distances.into(proposal.depot)[before] + distances.from(proposal.depot)[sites[at]] -
                     distances.between(before, sites[at]),
                 at);
    }
    std::rotate(sites.begin(), sites.begin() + start.index, sites.end());
  }

  Context<Rules>& context_;
  const RouteStore& routes_;
  SegmentStore<Rules>& segments_;
  std::vector<int> first_sites_;
  std::vector<int> second_sites_;
};

}  // namespace covtour::core
