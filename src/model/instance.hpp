#pragma once

#include <string>
#include <vector>

#include "model/basics.hpp"
#include "model/distances.hpp"

namespace covtour::core {

struct Depot {
  std::string id;
  int location = kNone;
  int vehicles = kUnlimitedVehicles;
  double capacity = kInfinity;
};

struct Site {
  std::string id;
  int location = kNone;
  double stop_cost = 0;
  double stop_time = 0;
  bool required = false;
};

struct CoverEntry {
  int site = kNone;
  double cost = 0;
};

struct Customer {
  std::string id;
  int location = kNone;  // needed only for covers and cover costs that go by distance
  double demand = 0;
  double service_time = 0;
  int home = kNone;
  std::vector<CoverEntry> cover = {};
  double radius = kNone;  // its own, which overrules the rule when covers are made by distance
};

struct Fleet {
  double capacity = kInfinity;
  double vehicle_cost = 0;
  double speed = 1;
  double max_duration = kInfinity;
};

// A problem as its user states it. Solvers work on the Problem made from it.
struct Instance {
  std::string name;
  Distances distances;
  std::vector<Depot> depots;
  std::vector<Site> sites;
  std::vector<Customer> customers;
  Fleet fleet;
  double cover_cost_factor = 0;
  bool numeric_ids = true;
  bool has_own_ids = false;  // from a file or from the caller; else each id is its element's index

  // The entry's own cost plus the factor times the distance from the customer; infinite where there is no road.
  double cover_cost(const Customer& customer, const CoverEntry& entry) const;
  // Infinite where there is no road, or the customer has no location.
  double distance_to_stop(const Customer& customer, const Site& site) const {
    return customer.location == kNone ? kInfinity : distances.between(customer.location, site.location);
  }
};

// Throws an Error that names the first thing that makes the instance meaningless. An infeasible instance is valid.
void validate(const Instance& instance);

}  // namespace covtour::core
