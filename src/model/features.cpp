#include "model/features.hpp"

#include <vector>

#include "model/words.hpp"

namespace covtour::core {
namespace {

// A switch, so that the compiler notices a feature without a name.
const char* feature_name(Feature feature) {
  switch (feature) {
    case Feature::asymmetric_distances: return "asymmetric distances";
    case Feature::several_depots: return "several depots";
    case Feature::duration_limit: return "a duration limit";
    case Feature::homes: return "customers' homes";
    case Feature::vehicle_capacity: return "a vehicle capacity";
    case Feature::vehicle_limit: return "a limit on vehicles";
    case Feature::depot_capacity: return "a depot's capacity";
    case Feature::missing_roads: return "missing roads";
    case Feature::vehicle_cost: return "a vehicle cost";
    case Feature::stop_costs: return "stop costs";
    case Feature::cover_costs: return "cover costs";
    case Feature::time_windows: return "time windows";
    case Feature::travel_times: return "travel times";
    case Feature::vehicle_types: return "vehicle types";
    case Feature::load_dimensions: return "several dimensions of load";
    case Feature::distance_cost: return "a distance cost";
    case Feature::time_cost: return "a time cost";
    case Feature::distance_limit: return "a distance limit";
    case Feature::stop_limit: return "a limit on stops";
    case Feature::open_routes: return "open routes or end depots";
    case Feature::site_access: return "sites that only some vehicles may use";
    case Feature::shared_sites: return "shared sites";
    case Feature::site_capacity: return "a site's capacity";
    case Feature::prizes: return "prizes";
    case Feature::host_rule: return "a host's rule";
    case Feature::host_costs: return "a host's rule that adds cost";
  }
  return "";
}

}  // namespace

std::string Features::names() const {
  std::vector<const char*> names;
  for (std::uint32_t left = bits_; left != 0; left &= left - 1)
    names.push_back(feature_name(static_cast<Feature>(__builtin_ctz(left))));
  return joined(names, " or ");
}

}  // namespace covtour::core
