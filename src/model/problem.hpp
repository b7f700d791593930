#pragma once

#include <vector>

#include "model/features.hpp"
#include "model/instance.hpp"
#include "model/load_scale.hpp"

namespace covtour::core {

// What holds throughout a problem. A part of the problem copies it whole.
struct ProblemTerms {
  Features features;
  Load capacity = kUnlimitedLoad;   // of a vehicle
  double vehicle_cost = 0;          // for each route
  double speed = 1;                 // distance in a unit of time
  double max_duration = kInfinity;  // of a route
  bool symmetric = true;
  bool geometric = true;    // the distances come from coordinates, so no detour is below zero but for rounding
  double longest_road = 0;  // no finite distance between two nodes is longer
  const Distances* distances = nullptr;
};

// An instance made ready for the solvers. Depots and sites are numbered together as nodes, depots first. Sites that
// cover nobody are dropped. A required site gets an extra customer with no demand that only it covers, so that no
// solver needs to know of required sites.
struct Problem : ProblemTerms {
  // What does not depend on the numbering.
  struct NodeTerms {
    int origin = kNone;  // the index of the depot or site in the instance
    int location = kNone;
    double stop_cost = 0;
    double stop_time = 0;
  };
  struct Node : NodeTerms {
    std::vector<int> covered;    // the customers with this site in their cover
    std::vector<int> residents;  // those of them whose home it is
  };
  struct DepotLimits {
    int vehicles = kUnlimitedVehicles;
    Load capacity = kUnlimitedLoad;
  };
  struct Customer {
    int origin = kNone;  // the index of the customer in the instance; kNone for a required site's
    Load load = 0;
    double service_time = 0;
    int home = kNone;
    std::vector<CoverEntry> cover;  // nodes, with their full cover cost, cheapest first
  };

  std::vector<Node> nodes;
  std::vector<DepotLimits> depots;
  std::vector<Customer> customers;
  std::vector<double> matrix;  // node by node; empty if there are too many

  int node_count() const { return count(nodes); }
  int depot_count() const { return count(depots); }
  int site_count() const { return node_count() - depot_count(); }
  int customer_count() const { return count(customers); }
  bool is_depot(int node) const { return node < depot_count(); }
  bool has(Feature feature) const { return features.has(feature); }

  double distance(int from, int to) const {
    return matrix.empty() ? distances->between(nodes[from].location, nodes[to].location)
                          : matrix[from * nodes.size() + to];
  }
  // Infinite if the site does not cover the customer.
  double cover_cost(int customer, int site) const {
    for (const CoverEntry& entry : customers[customer].cover) {
      if (entry.site == site) return entry.cost;
    }
    return kInfinity;
  }
  Load total_demand() const;
  // The sum of the covers' sizes.
  double service_count() const;
  // The demand over the capacity, rounded up, and at least 1.
  int fewest_routes() const;
  // More than any plan costs that keeps to the roads: the price of a missing road for a method without penalties.
  double cost_ceiling() const;
  std::vector<int> site_locations() const;

  // Sorts the covers and derives each node's covered customers and residents from them.
  void index_covers();
};

// The largest problem that gets a distance matrix.
constexpr int kMostMatrixNodes = 1500;

// The result refers to the instance's distances.
Problem prepare(const Instance& instance);

}  // namespace covtour::core
