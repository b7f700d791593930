#include "model/problem.hpp"

#include <algorithm>

namespace covtour::core {
namespace {

void add_customers(const Instance& instance, const LoadScale& scale, Problem& problem) {
  for (int index = 0; index < count(instance.customers); ++index) {
    const Customer& customer = instance.customers[index];
    Problem::Customer& added = problem.customers.emplace_back();
    added = {index, scale.demand(customer.demand[0]), customer.service_time, customer.home, {}};
    for (const CoverEntry& entry : customer.cover) {
      const double cost = instance.cover_cost(customer, entry);
      if (cost < kInfinity) added.cover.push_back({entry.site, cost});
    }
  }
  for (int site = 0; site < count(instance.sites); ++site) {
    if (instance.sites[site].required) problem.customers.push_back({kNone, 0, 0, site, {{site, 0}}});
  }
}

// A visit to a site would have to serve its residents, so a site that one of them has no road to is never visited.
void drop_unreachable_homes(const Instance& instance, Problem& problem) {
  std::vector<bool> barred(instance.sites.size());
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    const int home = problem.customers[customer].home;
    if (home != kNone && problem.cover_cost(customer, home) == kInfinity) barred[home] = true;
  }
  for (Problem::Customer& customer : problem.customers) {
    erase_if(customer.cover, [&](const CoverEntry& entry) { return barred[entry.site]; });
    if (customer.home != kNone && barred[customer.home]) customer.home = kNone;
  }
}

// Sites are numbered as the covers first name them, which keeps a cover's sites together in a row of the matrix.
void number_sites(const Instance& instance, Problem& problem) {
  std::vector<int> node_of(instance.sites.size(), kNone);
  for (Problem::Customer& customer : problem.customers) {
    for (CoverEntry& entry : customer.cover) {
      if (node_of[entry.site] == kNone) {
        const Site& site = instance.sites[entry.site];
        node_of[entry.site] = problem.node_count();
        problem.nodes.push_back({{entry.site, site.location, site.stop_cost, site.stop_time}, {}, {}});
      }
      entry.site = node_of[entry.site];
    }
    if (customer.home != kNone) customer.home = node_of[customer.home];
  }
}

void fill_matrix(Problem& problem) {
  std::vector<int> locations;
  for (const Problem::Node& node : problem.nodes) locations.push_back(node.location);
  problem.matrix = problem.distances->table(locations, locations);
}

void survey_roads(Problem& problem) {
  // On a map no two nodes are farther apart than by way of the first, rounding aside.
  const int rows = problem.geometric ? std::min(1, problem.node_count()) : problem.node_count();
  for (int from = 0; from < rows; ++from) {
    for (int to = 0; to < problem.node_count(); ++to) {
      const double road = problem.distance(from, to);
      problem.features.add_if(road == kInfinity, Feature::missing_roads);
      if (road < kInfinity) problem.longest_road = std::max(problem.longest_road, road);
    }
  }
  if (problem.geometric) problem.longest_road = 2 * problem.longest_road + 2;
}

void list_features(Problem& problem) {
  Features& features = problem.features;
  features.add_if(!problem.symmetric, Feature::asymmetric_distances);
  features.add_if(problem.depot_count() > 1, Feature::several_depots);
  features.add_if(problem.max_duration < kInfinity, Feature::duration_limit);
  features.add_if(problem.capacity < kUnlimitedLoad, Feature::vehicle_capacity);
  features.add_if(problem.vehicle_cost > 0, Feature::vehicle_cost);
  for (const Problem::DepotLimits& depot : problem.depots) {
    features.add_if(depot.vehicles != kUnlimitedVehicles, Feature::vehicle_limit);
    features.add_if(depot.capacity < kUnlimitedLoad, Feature::depot_capacity);
  }
  for (const Problem::Node& node : problem.nodes) features.add_if(node.stop_cost > 0, Feature::stop_costs);
  for (const Problem::Customer& customer : problem.customers) {
    // A home that is the customer's only site asks for nothing.
    features.add_if(customer.home != kNone && customer.cover.size() > 1, Feature::homes);
    features.add_if(!customer.cover.empty() && customer.cover.back().cost > 0, Feature::cover_costs);
  }
}

}  // namespace

Load Problem::total_demand() const {
  Load total = 0;
  for (const Customer& customer : customers) total += customer.load;
  return total;
}

double Problem::service_count() const {
  double services = 0;
  for (const Customer& customer : customers) services += count(customer.cover);
  return services;
}

int Problem::fewest_routes() const {
  const Load demand = total_demand();
  return demand == 0 ? 1 : static_cast<int>(1 + (demand - 1) / capacity);
}

double Problem::cost_ceiling() const {
  double dearest_stop = 0;
  for (const Node& node : nodes) dearest_stop = std::max(dearest_stop, node.stop_cost);
  double ceiling = 0;
  for (const Customer& customer : customers)
    ceiling += 2 * longest_road + dearest_stop + vehicle_cost + customer.cover.back().cost;
  return 2 * ceiling + 2;
}

std::vector<int> Problem::site_locations() const {
  std::vector<int> locations;
  for (int site = depot_count(); site < node_count(); ++site) locations.push_back(nodes[site].location);
  return locations;
}

void Problem::index_covers() {
  for (int index = 0; index < customer_count(); ++index) {
    Customer& customer = customers[index];
    std::sort(customer.cover.begin(), customer.cover.end(), [](const CoverEntry& a, const CoverEntry& b) {
      return std::pair(a.cost, a.site) < std::pair(b.cost, b.site);
    });
    for (const CoverEntry& entry : customer.cover) nodes[entry.site].covered.push_back(index);
    if (customer.home != kNone) nodes[customer.home].residents.push_back(index);
  }
}

Problem prepare(const Instance& instance) {
  const LoadScale scale(instance);
  Problem problem;
  problem.capacity = scale.capacity(instance.fleet.capacity[0]);
  problem.vehicle_cost = instance.fleet.vehicle_cost;
  problem.speed = instance.fleet.speed;
  // Half the checker's tolerance, because solvers add the same times in another order.
  problem.max_duration = instance.fleet.max_duration * (1 + kDurationTolerance / 2);
  problem.distances = &instance.distances;
  problem.symmetric = instance.distances.symmetric();
  problem.geometric = !instance.distances.has_matrix();
  for (int index = 0; index < count(instance.depots); ++index) {
    const Depot& depot = instance.depots[index];
    if (depot.vehicles == 0) continue;
    problem.nodes.push_back({{index, depot.location, 0, 0}, {}, {}});
    problem.depots.push_back({depot.vehicles, scale.capacity(depot.capacity[0])});
  }
  add_customers(instance, scale, problem);
  drop_unreachable_homes(instance, problem);
  number_sites(instance, problem);
  problem.index_covers();
  if (problem.node_count() <= kMostMatrixNodes) fill_matrix(problem);
  survey_roads(problem);
  list_features(problem);
  return problem;
}

}  // namespace covtour::core
