#pragma once

#include <array>
#include <vector>

#include "model/features.hpp"
#include "model/instance.hpp"
#include "model/load_scale.hpp"

namespace covtour::core {

// Loads in the dimensions after the first.
using ExtraLoads = std::array<Load, kMostDimensions - 1>;
constexpr ExtraLoads kUnlimitedExtraLoads{kUnlimitedLoad, kUnlimitedLoad, kUnlimitedLoad, kUnlimitedLoad,
                                          kUnlimitedLoad, kUnlimitedLoad, kUnlimitedLoad};

// By half the checker's tolerance, because solvers add the same times in another order.
inline Window widened_window(const Window& window) {
  return {window.opens, window.closes * (1 + kWindowTolerance / 2)};
}

// What holds throughout a problem. A part of the problem copies it whole.
struct ProblemTerms {
  Features features;
  Load capacity = kUnlimitedLoad;  // of the largest vehicle, in the first dimension
  double vehicle_cost = 0;         // of the cheapest type
  int dimensions = 1;              // of load
  // What a unit of each further dimension counts as in the first: the ratio of their total demands.
  std::array<double, kMostDimensions - 1> extra_weights{};
  bool symmetric = true;    // the distances between nodes, and the times if they matter
  bool geometric = true;    // the distances come from coordinates, so no detour is below zero but for rounding
  double longest_road = 0;  // no finite distance between two nodes is longer
  double lost_prizes = 0;   // of the customers that were dropped, since no site can serve them
  double last_opening = 0;  // the latest moment at which a window or a shift opens
  const Distances* distances = nullptr;
  const HostRule* host_rule = nullptr;

  bool has(Feature feature) const { return features.has(feature); }
  // Whether a site can have several stops or be too small, or a customer be left out.
  bool is_flexible() const { return has(Feature::shared_sites) || has(Feature::site_capacity) || has(Feature::prizes); }
  // Whether a run of stops is as good in either direction.
  bool reversible() const { return symmetric && !has(Feature::time_windows); }
};

// An instance made ready for the solvers. Vehicle types and sites are numbered together as nodes, types first. A route
// leaves its type's node and comes back to it, so an open end or another end depot is only a matter of that node's
// distances. Without Feature::vehicle_types each depot has one type, of the same number. Sites that cover nobody are
// dropped. A required site gets an extra customer with no demand that only it covers, so that no solver needs to know
// of required sites. Customers with a prize that no site can serve are dropped too.
struct Problem : ProblemTerms {
  // The part of a Node that names no customer, which a subproblem can copy as it is.
  struct NodeTerms {
    int origin = kNone;    // the index of the depot or site in the instance
    int location = kNone;  // at which a vehicle arrives; kNone for an open end
    int exit = kNone;      // the location from which it leaves; kNone for an open start
    double stop_cost = 0;  // with the opening cost, unless the site is shared
    double stop_time = 0;
    Window window = {};
    double opening_cost = 0;  // of a shared site
    bool shared = false;
  };
  struct Node : NodeTerms {
    std::vector<int> covered;    // the customers with this site in their cover
    std::vector<int> residents;  // those whose home it is
  };
  struct SiteLimits {
    Load capacity = kUnlimitedLoad;
    ExtraLoads extra_capacity = kUnlimitedExtraLoads;
  };
  struct DepotLimits {
    int vehicles = kUnlimitedVehicles;
    Load capacity = kUnlimitedLoad;
    ExtraLoads extra_capacity = kUnlimitedExtraLoads;
  };
  // A Vehicle in the solvers' units, with its limits widened by their tolerances.
  struct Type {
    Load capacity = kUnlimitedLoad;
    double pace = 1;  // 1 / speed
    double max_duration = kInfinity;
    double max_distance = kInfinity;
    double max_stops = kInfinity;
    double vehicle_cost = 0;
    double distance_cost = 1;
    double time_cost = 0;
    int depot = 0;  // an index of `depots`
    int vehicles = kUnlimitedVehicles;
    int profile = 0;  // types with the same one differ only in their limits and costs
    Window start;     // for a route's departure
    Window end;       // for its arrival
    ExtraLoads extra_capacity = kUnlimitedExtraLoads;

    double longest_duration() const { return std::min(max_duration, end.closes - start.opens); }
  };
  // One of the instance's types that a Type stands for.
  struct TypeOrigin {
    int index;
    int vehicles;
  };
  struct Customer {
    int origin = kNone;  // the index of the customer in the instance; kNone for a required site's
    Load load = 0;
    double service_time = 0;
    int home = kNone;               // only with a prize may it be outside the cover: a visit then leaves it unserved
    std::vector<CoverEntry> cover;  // nodes, with their full cover cost, cheapest first
    Window window = {};
    double prize = kInfinity;

    bool is_optional() const { return prize < kInfinity; }
    // For a site of its cover: whether a stop there must serve it.
    bool is_bound_to(int site) const { return !is_optional() && (home == site || cover.size() == 1); }
  };

  std::vector<Node> nodes;
  std::vector<SiteLimits> site_limits;  // by node; empty without Feature::site_capacity
  std::vector<DepotLimits> depots;
  std::vector<Type> types;
  std::vector<std::vector<TypeOrigin>> type_origins;  // by type; each is empty if the instance has no types
  std::vector<Customer> customers;
  std::vector<ExtraLoads> extra_loads;  // by customer; empty if there is one dimension
  std::vector<char> barred;             // node by node, for each type: whether it may not stop there. May be empty
  std::vector<double> matrix;           // node by node; empty if there are too many
  std::vector<double> times;            // the same, with Feature::travel_times

  int node_count() const { return count(nodes); }
  int depot_count() const { return count(depots); }
  int type_count() const { return count(types); }
  int site_count() const { return node_count() - type_count(); }
  int customer_count() const { return count(customers); }
  // No sound plan has more stops, or more routes.
  int most_stops() const { return node_count() + (has(Feature::shared_sites) ? customer_count() : 0); }
  // The depot's vehicles, but no more than there are customers.
  int most_routes(int depot) const { return std::min(depots[depot].vehicles, customer_count()); }
  // Of one route, in the first dimension: within the capacities of the type and of its depot.
  Load most_load(int type) const { return std::min(types[type].capacity, depots[types[type].depot].capacity); }
  // Whether the node is a vehicle type's depot, and not a site.
  bool is_depot(int node) const { return node < type_count(); }
  bool bars(int type, int node) const { return !barred.empty() && barred[node * types.size() + type] != 0; }

  // Both are infinite where either has no road. A time is at a speed of 1.
  double distance(int from, int to) const {
    return matrix.empty() ? measure_distance(from, to) : matrix[from * nodes.size() + to];
  }
  double time(int from, int to) const {
    return times.empty() ? measure_time(from, to) : times[from * nodes.size() + to];
  }
  // The site's position in the customer's cover; kNone if it is not there.
  int cover_rank(int customer, int site) const {
    const std::vector<CoverEntry>& cover = customers[customer].cover;
    for (int rank = 0; rank < count(cover); ++rank) {
      if (cover[rank].site == site) return rank;
    }
    return kNone;
  }
  // Infinite if the site does not cover the customer.
  double cover_cost(int customer, int site) const {
    const int rank = cover_rank(customer, site);
    return rank == kNone ? kInfinity : customers[customer].cover[rank].cost;
  }

  Load load(int customer, int dimension) const {
    return dimension == 0 ? customers[customer].load : extra_loads[customer][dimension - 1];
  }
  Load total_demand() const;
  // The sum of the covers' sizes.
  double service_count() const;
  // A load above 0 over the largest capacity, rounded up.
  Load routes_for(Load load) const { return 1 + (load - 1) / capacity; }
  // The same for the total demand, and at least 1.
  int fewest_routes() const;
  // No finite travel time at a speed of 1 is longer, nor any road. With travel times it reads every pair of nodes.
  double longest_time() const;
  // More than any plan costs that keeps to the roads: the price of a missing road for a method without penalties.
  double cost_ceiling() const;
  std::vector<int> site_locations() const;

  // Sorts the covers and derives each node's covered customers and residents from them.
  void index_covers();
  // Sets `matrix` and `times` from the nodes' locations.
  void fill_matrices();

 private:
  double measure_distance(int from, int to) const;
  double measure_time(int from, int to) const;
};

// Of a type, or of the limits of a depot or a site.
template <typename Limits>
Load capacity_in(const Limits& limits, int dimension) {
  return dimension == 0 ? limits.capacity : limits.extra_capacity[dimension - 1];
}

// The largest problem that gets a distance matrix.
constexpr int kMostMatrixNodes = 1500;

// The result refers to the instance's distances.
Problem prepare(const Instance& instance);

}  // namespace covtour::core
