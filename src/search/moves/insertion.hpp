#pragma once

#include "model/basics.hpp"

namespace covtour::core {

// One way to serve a customer.
struct Insertion {
  double cost;           // with the penalties
  int entry = kNone;     // of the CoverTable; kNone if there is no way
  int route = kNone;     // kNone for a new route
  int position = kNone;  // after which a stop is made; kNone to join the route's stop at the site
  int type = kNone;      // of a new route, or the one to which the route changes
};

}  // namespace covtour::core
