#pragma once

#include "model/basics.hpp"

namespace covtour::core {

// One way to serve a customer.
struct Insertion {
  double cost;           // with the penalties
  int entry = kNone;     // of the CoverTable; kNone if there is no way
  int route = kNone;     // kNone for a new route, or an open stop
  int position = kNone;  // after which the site opens; kNone if it is open
  int type = kNone;      // of a new route, or the one to which the route changes
};

}  // namespace covtour::core
