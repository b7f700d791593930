#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "exact/variables.hpp"

namespace covtour::core {

// A row of an LP. It is linear in the Variables, unless it is a subset-row cut. Links enter it by a rule, so that it
// has a coefficient for links that are not in the LP yet.
struct Constraint {
  enum class Links {
    none,
    boundary,  // one end in the set of nodes
    interior,  // both ends in the set
    leaving,   // from the set to the rest
    listed,
  };
  struct Term {
    int item;
    double weight;
  };
  struct LinkTerm {
    Link link;
    double weight;
  };

  Links links = Links::none;
  std::vector<int> nodes;        // the set that `links` refers to
  std::vector<char> inside;      // by node, whether it is in that set
  double link_weight = 1;        // the coefficient of each link that the rule selects
  std::vector<LinkTerm> listed;  // an edge is listed in both directions
  double distance_weight = 0;    // for each unit of a link's distance
  double time_weight = 0;        // the same for its time at a speed of 1
  std::vector<Term> terms;       // the coefficients of visits, services and omissions
  std::vector<int> types;        // if any, only their variables count, and the set has at most one node
  // The customers of a subset-row cut (Jepsen et al. 2008). A route counts once for every two of them that it serves
  // without stopping outside the set of nodes in between: the limited memory of Pecin et al. (2017). Without a set, the
  // memory is full.
  std::vector<int> subset;
  // The bounds. They are equal, or one of them is infinite.
  double lowest = -kInfinity;
  double highest = kInfinity;

  static Constraint on_links(Links links, std::vector<int> nodes, const Problem& problem);
  void list(Link link, double weight, const Variables& variables);

  bool counts(int type) const { return types.empty() || std::count(types.begin(), types.end(), type) > 0; }
  bool is_subset_row() const { return !subset.empty(); }
  // Without the weights of distance and time.
  double weight_of(Link link) const {
    switch (links) {
      case Links::none: return 0;
      case Links::boundary: return inside[link.from] != inside[link.to] ? link_weight : 0;
      case Links::interior: return inside[link.from] != 0 && inside[link.to] != 0 ? link_weight : 0;
      case Links::leaving: return inside[link.from] != 0 && inside[link.to] == 0 ? link_weight : 0;
      case Links::listed: return listed_weight(link);
    }
    return 0;
  }
  // A route's coefficient in a subset-row cut.
  int pairs_served(const Bundle& route, const Variables& variables) const;
  // The left-hand side at a point. Not for a subset-row cut, or a row on the links of some types only.
  double activity(const FractionalPlan& point) const;
  double violation(const FractionalPlan& point) const;
  // Of the left-hand side.
  std::uint64_t hash() const;

 private:
  double listed_weight(Link link) const;
};

using SharedConstraint = std::shared_ptr<const Constraint>;

// Half the boundary: the number of times that a route enters the set. For a set of types, the number of their routes.
Constraint entries_into(std::vector<int> nodes, const Problem& problem);

}  // namespace covtour::core
