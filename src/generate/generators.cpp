#include "generate/generators.hpp"

#include <algorithm>
#include <cmath>

#include "model/covers.hpp"
#include "model/distances.hpp"
#include "model/error.hpp"
#include "model/spatial_index.hpp"
#include "run/random.hpp"

namespace covtour::core {
namespace {

constexpr int kLargestDemand = 30;

void require_between(double value, double lowest, double highest, const char* what) {
  if (!(value >= lowest && value <= highest))
    fail(ErrorKind::argument, "the {} is {}; it must lie between {} and {}", what, value, lowest, highest);
}

// By site, the one customer that it serves.
std::vector<int> own_customers(const Instance& cvrp) {
  std::vector<int> customer_at(cvrp.sites.size(), kNone);
  for (int index = 0; index < count(cvrp.customers); ++index) {
    const Customer& customer = cvrp.customers[index];
    if (customer.cover.size() != 1 || std::exchange(customer_at[customer.cover[0].site], index) != kNone) {
      fail(ErrorKind::instance, "the recipe needs a CVRP instance, but customer {} has not exactly one site of its own",
           customer.id);
    }
  }
  return customer_at;
}

}  // namespace

Instance generate_ccsp(const Instance& cvrp, int customers, int cover_size) {
  validate(cvrp);
  const std::vector<int> customer_at = own_customers(cvrp);
  require_between(customers, 1, count(cvrp.customers), "number of customers");
  require_between(cover_size, 1, count(cvrp.sites), "cover size");
  Instance ccsp = cvrp;
  ccsp.name = fmt::format("{}-w{}-c{}", cvrp.name, customers, cover_size);
  for (Depot& depot : ccsp.depots) depot.vehicles = kUnlimitedVehicles;
  ccsp.customers.resize(customers);
  for (Customer& customer : ccsp.customers) {
    customer.cover.clear();
    customer.home = kNone;
  }
  std::vector<int> locations;
  for (const Site& site : cvrp.sites) locations.push_back(site.location);
  const SpatialIndex index(cvrp.distances, locations);
  for (int site = 0; site < count(cvrp.sites); ++site) {
    // The site itself comes first, even among others at the same point.
    std::vector<int> near = index.nearest(locations[site], cover_size);
    erase_if(near, [&](int each) { return each == site; });
    near.insert(near.begin(), site);
    for (int rank = 0; rank < std::min(cover_size, count(near)); ++rank) {
      if (const int customer = customer_at[near[rank]]; customer != kNone && customer < customers)
        ccsp.customers[customer].cover.push_back({site, 0});
    }
  }
  erase_if(ccsp.customers, [](const Customer& customer) {
    return std::all_of(customer.demand.begin(), customer.demand.end(), [](double figure) { return figure == 0; });
  });
  drop_unused_sites(ccsp);
  const auto renumber = [](auto& elements) {
    for (int at = 0; at < count(elements); ++at) elements[at].id = std::to_string(at);
  };
  if (!ccsp.has_own_ids) {
    renumber(ccsp.sites);
    renumber(ccsp.customers);
  }
  if (ccsp.customers.empty())
    fail(ErrorKind::instance, "the recipe needs a CVRP instance, but none of the first {} customers has a demand",
         customers);
  return ccsp;
}

Instance generate_mdctvrp(const MdctvrpRecipe& recipe) {
  require_between(recipe.customers, 1, 100'000, "number of customers");
  require_between(recipe.depots, 1, 1000, "number of depots");
  require_between(recipe.capacity, kLargestDemand, kLargestQuantity, "vehicle capacity");
  require_between(recipe.cover_cost_factor, 0, kLargestQuantity, "cover cost factor");
  Random random(recipe.seed);
  Instance instance;
  instance.has_own_ids = true;
  instance.name = fmt::format("mdctvrp-n{}-d{}-s{}", recipe.customers, recipe.depots, recipe.seed);
  instance.fleet.capacity = recipe.capacity;
  instance.cover_cost_factor = recipe.cover_cost_factor;
  std::vector<Point> points(recipe.depots + recipe.customers);
  for (Point& point : points)
    point = {static_cast<double>(random.between(0, 100)), static_cast<double>(random.between(0, 100))};
  instance.distances.set_points(points, Metric::euclidean);
  double total = 0;
  for (int location = recipe.depots; location < count(points); ++location) {
    const std::string id = std::to_string(location + 1);
    instance.customers.push_back(
        {id, location, static_cast<double>(random.between(1, kLargestDemand)), 0, count(instance.sites)});
    instance.sites.push_back({id, location});
    total += instance.customers.back().demand[0];
  }
  const double depot_capacity = std::max<double>(kLargestDemand, std::ceil(1.4 * total / recipe.depots));
  for (int depot = 0; depot < recipe.depots; ++depot) {
    instance.depots.push_back({std::to_string(depot + 1), depot,
                               static_cast<int>(std::ceil(depot_capacity / recipe.capacity)), depot_capacity});
  }
  cover_by_radius(instance, 100 * std::sqrt(4 / (kPi * recipe.customers)));
  return instance;
}

}  // namespace covtour::core
