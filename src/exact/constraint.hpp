#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "exact/variables.hpp"

namespace covtour::core {

// A linear constraint on the Variables. Links enter it through a set of nodes, so that it has a coefficient for links
// that are not in the LP yet.
struct Constraint {
  enum class Links {
    none,
    boundary,  // one end in the set
    interior,  // both ends in the set
    leaving,   // from the set to the rest
    one_arc,   // from the set's first node to its second
  };
  struct Term {
    int item;
    double weight;
  };

  Links links = Links::none;
  std::vector<int> nodes;
  std::vector<bool> inside;  // by node
  double link_weight = 1;
  std::vector<Term> terms;
  int depot = kNone;  // if set, only that depot's variables count, and the set has at most one node
  // An equation, or one of them is infinite.
  double lowest = -kInfinity;
  double highest = kInfinity;

  static Constraint on_links(Links links, std::vector<int> nodes, const Problem& problem);

  double weight_of(Link link) const {
    switch (links) {
      case Links::none: return 0;
      case Links::boundary: return inside[link.from] != inside[link.to] ? link_weight : 0;
      case Links::interior: return inside[link.from] && inside[link.to] ? link_weight : 0;
      case Links::leaving: return inside[link.from] && !inside[link.to] ? link_weight : 0;
      case Links::one_arc: return link.from == nodes[0] && link.to == nodes[1] ? link_weight : 0;
    }
    return 0;
  }
  // Not for a constraint on one depot's links.
  double activity(const FractionalPlan& point) const;
  double violation(const FractionalPlan& point) const;
  // Of the left-hand side.
  std::uint64_t hash() const;
};

using SharedConstraint = std::shared_ptr<const Constraint>;

// Half the boundary: the number of times that a route enters the set.
Constraint entries_into(std::vector<int> nodes, const Problem& problem);
// The number of routes from one depot, or from all.
Constraint route_count(const Problem& problem, int depot);

// What every relaxation starts with: each customer is served once, and the fleet and the depots have their limits.
std::vector<Constraint> basic_constraints(const Variables& variables);

}  // namespace covtour::core
