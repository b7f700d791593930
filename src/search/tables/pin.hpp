#pragma once

#include "rules/all_rules.hpp"

namespace covtour::core {

// A run of stops that a search may move from route to route, but not change. Where the problem is reversible, a run of
// several stops is two nodes with a locked leg between them, so that it can be driven either way. Otherwise it is one
// node, entered at its first stop and left at its last. Pinned nodes are numbered last, and serve no customers.
struct Pin {
  int entry;                  // node
  int exit;                   // the same node, or the next
  AllRules::Segment segment;  // of the whole run
  RouteView stops = {};       // the run as the host sees it, if it has a rule
};

}  // namespace covtour::core
