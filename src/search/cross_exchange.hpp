#pragma once

#include <vector>

#include "run/random.hpp"
#include "search/draft.hpp"

namespace covtour::core {

// Exchanges strings of stops of any length between two routes (Taillard et al. 1997). The strings start where two stops
// lie close together, and end where it is cheapest among the places that keep the loads about right.
class CrossExchange {
 public:
  explicit CrossExchange(Draft& draft) : draft_(draft) {}

  struct Terms {
    double most_added;    // to the length and the penalty
    double load_penalty;  // for each unit of overload
    Load tolerance;       // overload that is not priced, because a ruin that follows can mend it
  };
  // Makes `other`, a stop of another route, the neighbour of `site`. Returns a stop at the far end of the strings, or
  // kNone if no exchange meets the terms.
  int join(int site, int other, const Terms& terms, Random& random);

 private:
  // A route from one of its nodes on, in either direction, up to its depot.
  struct Tail {
    int route;
    int position;
    int step;
    std::vector<int> nodes = {};
    std::vector<Load> loads = {};  // of the nodes after the first, up to each
  };
  struct Lengths {
    int given = kNone;
    int taken = kNone;
  };

  int node_at(const Tail& tail, int offset) const {
    return draft_.slot(tail.route).legs[tail.position + offset * tail.step].node;
  }
  void follow(Tail& tail) const;
  Lengths cheapest_lengths(const Terms& terms) const;
  void splice(const Tail& tail, int removed, const Tail& source, int added);

  Draft& draft_;
  Tail giver_{};
  Tail taker_{};
  std::vector<int> stops_;
};

}  // namespace covtour::core
