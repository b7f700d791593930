#include "support/instances.hpp"

#include <cmath>

#include "model/covers.hpp"
#include "run/random.hpp"

namespace covtour::core {
namespace {

Distances random_distances(Random& random, int size, bool asymmetry) {
  Distances distances;
  if (random.chance(0.6)) {
    const int grid = random.chance(0.2) ? 2 : 30;  // a small grid repeats points
    std::vector<Point> points(size);
    for (Point& point : points)
      point = {static_cast<double>(random.below(grid)), static_cast<double>(random.below(grid))};
    distances.set_points(points, Metric::euclidean);
    distances.set_rounding(random.chance(0.5) ? Rounding::nearest : Rounding::none);
    return distances;
  }
  const bool symmetric = !asymmetry || random.chance(0.5);
  const double missing = random.chance(0.3) ? 0.25 : 0;
  const double unit = random.chance(0.5) ? 1 : 0.37;
  std::vector<double> matrix(static_cast<std::size_t>(size) * size);
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < size; ++to) {
      const double drawn = random.chance(missing) ? kInfinity : unit * random.below(40);
      matrix[from * size + to] = symmetric && to < from ? matrix[to * size + from] : drawn;
    }
  }
  distances.set_matrix(size, matrix);
  return distances;
}

void add_random_customers(Instance& instance, Random& random, int customers, double unit) {
  const bool cover_costs = random.chance(0.4);
  const bool homes = random.chance(0.4);
  const double zero_share = random.chance(0.3) ? 0.5 : 0;
  for (int index = 0; index < customers; ++index) {
    Customer customer{std::to_string(index), random.below(instance.distances.size())};
    customer.demand = random.chance(zero_share) ? 0 : random.between(1, 6) / unit;
    customer.service_time = random.below(4);
    const int certain = random.below(count(instance.sites));
    for (int site = 0; site < count(instance.sites); ++site) {
      if (site == certain || random.chance(0.3))
        customer.cover.push_back({site, cover_costs ? 0.75 * random.below(12) : 0});
    }
    if (homes && random.chance(0.7)) customer.home = certain;
    instance.customers.push_back(customer);
  }
}

}  // namespace

Instance on_a_line(const std::vector<double>& positions) {
  Instance instance;
  std::vector<Point> points{{0, 0}};
  instance.depots.push_back({"0", 0});
  for (const double x : positions) {
    const int location = count(points);
    points.push_back({x, 0});
    instance.sites.push_back({std::to_string(location), location});
    instance.customers.push_back({std::to_string(location), location, 1, 0, kNone, {{location - 1, 0}}});
  }
  instance.distances.set_points(points, Metric::euclidean);
  return instance;
}

Instance random_tiny_instance(std::uint64_t seed, TinyShape shape) {
  Random random(seed);
  Instance instance;
  const int depots = shape.several_depots && random.chance(0.5) ? random.between(2, 3) : 1;
  const int sites = random.between(std::max(1, shape.most_sites - 4), shape.most_sites);
  const double unit = random.chance(0.3) ? 10 : 1;  // decimal demands
  instance.distances = random_distances(random, depots + sites, shape.asymmetry);
  for (int depot = 0; depot < depots; ++depot) {
    instance.depots.push_back({std::to_string(depot), depot,
                               random.chance(0.5) ? random.between(depots > 1 ? 0 : 1, 3) : kUnlimitedVehicles,
                               random.chance(0.3) ? random.between(6, 24) / unit : kInfinity});
  }
  const bool stop_costs = random.chance(0.3);
  const double required_share = random.chance(0.3) ? 0.3 : 0;
  for (int site = 0; site < sites; ++site) {
    instance.sites.push_back({std::to_string(site), depots + site, stop_costs ? 0.5 * random.below(10) : 0,
                              static_cast<double>(random.below(3)), random.chance(required_share)});
  }
  add_random_customers(instance, random, random.between(std::max(1, shape.most_customers - 5), shape.most_customers),
                       unit);
  instance.fleet.capacity = random.chance(0.15) ? 1e9 : random.between(5, 14) / unit;
  if (random.chance(0.3)) instance.fleet.vehicle_cost = 2.5 * random.below(10);
  if (random.chance(0.2)) instance.cover_cost_factor = 0.25;
  if (shape.duration_limit && random.chance(0.4)) {
    instance.fleet.speed = random.between(1, 2);
    instance.fleet.max_duration = random.between(25, 80);
  }
  return instance;
}

Instance with_one_huge_demand(Instance instance) {
  instance.fleet.capacity = instance.fleet.capacity[0] + 1e7;
  for (Depot& depot : instance.depots) depot.capacity = depot.capacity[0] + 1e7;
  instance.customers[0].demand = std::ceil(instance.customers[0].demand[0]) + 1e7;
  return instance;
}

Instance random_covering_instance(std::uint64_t seed, int customers, int cover_size, double capacity, int depots) {
  Random random(seed);
  Instance instance;
  std::vector<Point> points(depots + customers);
  for (Point& point : points) point = {std::floor(1000 * random.uniform()), std::floor(1000 * random.uniform())};
  instance.distances.set_points(points, Metric::euclidean);
  for (int depot = 0; depot < depots; ++depot) instance.depots.push_back({std::to_string(depot), depot});
  for (int location = depots; location < count(points); ++location) {
    instance.sites.push_back({std::to_string(location), location});
    instance.customers.push_back(
        {std::to_string(location), location, static_cast<double>(random.between(1, 9)), 0, kNone, {}});
  }
  instance.fleet.capacity = capacity;
  cover_by_nearest(instance, cover_size);
  return instance;
}

}  // namespace covtour::core
