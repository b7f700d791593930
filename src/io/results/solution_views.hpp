#pragma once

// What several writers derive from a solution.
#include <string>
#include <utility>
#include <vector>

#include "model/checker.hpp"

namespace covtour::core {

std::pair<std::size_t, std::size_t> count_stops_and_served(const Solution& solution);

// The sites that no route visits, and the customers that none serves.
struct LeftOut {
  LeftOut(const Instance& instance, const Solution& solution);

  std::vector<int> sites;
  std::vector<int> customers;
};

// Which of the optional figures a result shows.
struct Shown {
  explicit Shown(const Instance& instance)
      : details(instance.beyond_version_1() != nullptr), timetable(details && instance.uses_time()) {}

  bool details;  // the vehicle, the ends of a route and the parts of its cost
  bool timetable;
};

// That of the route's type, or else the fleet's.
Vehicle vehicle_of(const Instance& instance, const SolutionRoute& route);
// Null if the route has no type.
const std::string* type_id(const Instance& instance, const SolutionRoute& route);

// For people: a clock time, or a rounded number if the unit is unknown.
std::string moment_text(double moment, TimeUnit unit);

// Such as "The search reached the time limit after 2.00 s."
std::string ending_text(StopReason reason, double seconds);

// For people: in whole metres, if those are the unit.
std::string walk_text(const Instance& instance, double distance);
// By customer, why it is unserved; null for one that is served or has no prize.
std::vector<const UnservedReason*> reasons_by_customer(const Instance& instance, const CheckReport& report);

// From the depot to the end depot, without the one where the route is open.
std::vector<int> locations_along(const Instance& instance, const SolutionRoute& route);

}  // namespace covtour::core
