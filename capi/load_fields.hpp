#pragma once

// The fields that hold a demand or a capacity. They can be set as reals, or as loads of several dimensions.
#include "covtour/covtour.h"
#include "model/error.hpp"
#include "model/instance.hpp"

namespace covtour::core {

struct RealField {
  const char* kind;
  const char* name;
  bool may_be_infinite = false;
  bool is_summed = false;  // then a finite value is at most kLargestQuantity; a limit may be larger

  bool takes_as_limit(double value) const { return may_be_infinite && (!is_summed || value == kInfinity); }
};

// Calls `visit` with the field's elements, its member and its RealField. `Data` is Instance or const Instance. Any
// other field is refused as "no `expected`".
template <typename Data, typename Visit>
void visit_load_field(Data& data, int32_t field, const char* expected, Visit visit) {
  switch (field) {
    case COVTOUR_DEPOT_CAPACITY:
      return visit(data.depots, &Depot::capacity, RealField{"depot", "capacity of depot", true});
    case COVTOUR_SITE_CAPACITY: return visit(data.sites, &Site::capacity, RealField{"site", "capacity of site", true});
    case COVTOUR_CUSTOMER_DEMAND:
      return visit(data.customers, &Customer::demand, RealField{"customer", "demand of customer"});
    case COVTOUR_TYPE_CAPACITY:
      return visit(data.vehicle_types, &VehicleType::capacity,
                   RealField{"vehicle type", "capacity of vehicle type", true});
    default: fail(ErrorKind::argument, "{} is no {}", field, expected);
  }
}

}  // namespace covtour::core
