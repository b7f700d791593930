#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/solution.hpp"
#include "model/timetable.hpp"
#include "model/unserved.hpp"

namespace covtour::core {

// The values are those of the C ABI.
enum class Rule {
  unknown_id,
  empty_route,
  no_road,
  site_repeated,
  customer_unserved,
  customer_repeated,
  outside_cover,
  idle_stop,
  required_site,
  home,
  vehicle_capacity,
  depot_capacity,
  vehicle_count,
  duration,
  stated_cost,
  window,
  shift,
  distance,
  stop_count,
  site_barred,
  vehicle_type,
  site_capacity,
  host
};

struct Violation {
  Rule rule;
  std::string message;
};

struct RouteFigures {
  Amounts load = 0;
  double distance = 0;
  double duration = 0;
  double cost = 0;
  // The timetable. An open route departs when its first stop starts, or arrives when its last stop ends.
  double departure = 0;
  double arrival = 0;  // when the route ends: at a depot that is still closed, not before it opens
  std::vector<CallTimes> stops = {};

  // A rate of 0 makes even a missing road free.
  double distance_cost(const Fleet& rates) const {
    return rates.distance_cost == 0 ? 0 : rates.distance_cost * distance;
  }
  double time_cost(const Fleet& rates) const { return rates.time_cost == 0 ? 0 : rates.time_cost * duration; }
};

struct CheckReport {
  std::vector<Violation> violations;
  std::vector<RouteFigures> routes;
  double distance = 0;
  double distance_cost = 0;
  double time_cost = 0;
  double cover_cost = 0;
  double stop_cost = 0;
  double vehicle_cost = 0;
  double opening_cost = 0;
  double lost_prizes = 0;
  double host_cost = 0;
  std::vector<Unserved> unserved;  // those that have a prize
  // By customer, the distance to its stop; infinite if it has no stop, no location or no road.
  std::vector<double> walks;
  double mean_walk = 0;  // of those that are finite
  double longest_walk = 0;

  double cost() const {
    return distance_cost + time_cost + cover_cost + stop_cost + vehicle_cost + opening_cost + lost_prizes + host_cost;
  }
};

// Works out every figure afresh and names every broken rule. With the solvers it shares only the
// distances, the cover costs and the scale of the loads.
CheckReport check(const Instance& instance, const Solution& solution);

// A solution that claims a plan and breaks a rule is not_found.
Status checked_status(const Solution& solution, const CheckReport& report);

}  // namespace covtour::core
