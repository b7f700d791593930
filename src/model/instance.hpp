#pragma once

#include <memory>
#include <string>
#include <vector>

#include "model/basics.hpp"
#include "model/distances.hpp"
#include "model/fleet.hpp"
#include "model/host_rule.hpp"

namespace covtour::core {

struct Depot {
  std::string id;
  int location = kNone;
  int vehicles = kUnlimitedVehicles;
  Amounts capacity = kInfinity;
  Window window = {};  // for departures and arrivals
};

struct Site {
  std::string id;
  int location = kNone;
  double stop_cost = 0;
  double stop_time = 0;
  bool required = false;         // whether it must be visited, even if it serves nobody
  Window window = {};            // for the start of a stop
  bool shared = false;           // whether any number of routes may stop here, each once
  Amounts capacity = kInfinity;  // for the demand that is served here, over all routes
  double opening_cost = 0;       // paid once, however many routes stop
};

struct CoverEntry {
  int site = kNone;
  double cost = 0;
};

struct Customer {
  std::string id;
  int location = kNone;  // needed only for covers and cover costs that go by distance
  Amounts demand = 0;
  double service_time = 0;
  int home = kNone;  // a site that must serve it whenever that site is visited
  std::vector<CoverEntry> cover = {};
  double radius = kNone;     // its own, which overrules the rule when covers are made by distance
  Window window = {};        // for the start of its stop
  double prize = kInfinity;  // its own; it is added to the cost if the customer goes unserved
  bool keeps_cover = false;  // its cover came from a workbook, and covers by distance leave it alone
};

// A problem as its user states it. Solvers work on the Problem made from it.
struct Instance {
  std::string name;
  Distances distances;
  std::vector<Depot> depots;
  std::vector<Site> sites;
  std::vector<Customer> customers;
  Fleet fleet;
  std::vector<VehicleType> vehicle_types;  // if there are none, each depot has vehicles as in the fleet
  TimeUnit time_unit = TimeUnit::unknown;
  TimeUnit implied_time_unit = TimeUnit::unknown;  // by a table's headings; it only serves to read further tables
  double cover_cost_factor = 0;                    // times a customer's distance to its stop, added to the cover cost
  double default_prize = kInfinity;                // of the customers that have none of their own
  std::shared_ptr<const HostRule> host_rule;       // may be null; copies of the instance share it
  std::vector<std::string> reading_warnings;       // about the files that it came from
  bool numeric_ids = true;
  bool has_own_ids = false;  // from a file or from the caller; else each id is its element's index

  // Of a type; or, with kNone for the type, of the fleet at a depot.
  Vehicle vehicle(int type, int depot = kNone) const;
  // Infinite for a customer that must be served.
  double prize(const Customer& customer) const { return customer.prize < kInfinity ? customer.prize : default_prize; }
  bool has_prizes() const;
  // Of load: those of the first demand, or else of the first capacity that is given.
  int dimensions() const;
  // Whether a depot, a site or a customer has a window, or a vehicle a shift.
  bool has_windows() const;
  // Whether anything is said of time: windows, travel, stop or service times, a speed, a limit, a cost or a unit.
  bool uses_time() const;
  // For a message, the first thing in use that version 1 of the JSON format cannot hold; null if there is none.
  const char* beyond_version_1() const;

  // The entry's own cost plus the factor times the distance from the customer; infinite where there is no road.
  double cover_cost(const Customer& customer, const CoverEntry& entry) const;
  // Infinite where there is no road, or the customer has no location.
  double distance_to_stop(const Customer& customer, const Site& site) const {
    return customer.location == kNone ? kInfinity : distances.between(customer.location, site.location);
  }
};

// Throws an Error that names the first thing that makes the instance meaningless. An infeasible instance is valid.
void validate(const Instance& instance);

// By location, the element there. Empty unless each element has a location to itself.
template <typename Element>
std::vector<int> index_by_location(const Instance& instance, const std::vector<Element>& elements) {
  std::vector<int> indices(instance.distances.size(), kNone);
  for (int index = 0; index < count(elements); ++index) {
    const int location = elements[index].location;
    if (location == kNone || std::exchange(indices[location], index) != kNone) return {};
  }
  return indices;
}

}  // namespace covtour::core
