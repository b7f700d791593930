// Random instances with shared sites, sites' capacities, opening costs and prizes.
#include <cmath>

#include "run/random.hpp"
#include "support/instances.hpp"

namespace covtour::core {

Instance random_tiny_flexible(std::uint64_t seed, TinyShape shape) {
  Random random(seed, 2);
  Instance instance = random.chance(0.6) ? random_tiny_day(seed, shape) : random_tiny_instance(seed, shape);
  const auto share = [&] { return random.pick(std::vector{0.0, 0.5, 0.5, 1.0}); };
  const double shared = share();
  const double limited = share() * 0.7;
  const double rented = share();
  const double optional = share();
  for (Site& site : instance.sites) {
    site.shared = random.chance(shared);
    if (random.chance(rented)) site.opening_cost = 1.5 * random.below(12);
    if (instance.customers.empty() || !random.chance(limited)) continue;
    // Sums of demands make many capacities hold at equality.
    std::vector<double> room(instance.dimensions());
    for (int left = random.between(1, 3); left > 0; --left) {
      const Amounts& demand = random.pick(instance.customers).demand;
      for (int dimension = 0; dimension < count(room); ++dimension)
        room[dimension] = std::round(1000 * (room[dimension] + demand[dimension])) / 1000;
    }
    site.capacity = Amounts(room);
  }
  const double dearest = random.pick(std::vector{15.0, 40.0, 100.0, 1e4});
  for (Customer& customer : instance.customers) {
    if (random.chance(optional)) customer.prize = std::floor(4 * dearest * random.uniform()) / 4;
  }
  if (random.chance(0.05)) instance.default_prize = dearest;
  return instance;
}

Instance without_shared_sites(Instance instance) {
  for (Site& site : instance.sites) site.shared = false;
  return instance;
}

Instance random_school(std::uint64_t seed, int pupils, int stops, double seats, double walk) {
  Random random(seed);
  const auto anywhere = [&] { return Point{100 * random.uniform(), 100 * random.uniform()}; };
  std::vector<Point> points{{50, 50}};
  Instance instance;
  instance.depots.push_back({"school", 0});
  instance.fleet.capacity = seats;
  for (int stop = 0; stop < stops; ++stop) {
    points.push_back(anywhere());
    instance.sites.push_back({std::to_string(stop), 1 + stop});
  }
  for (int pupil = 0; pupil < pupils; ++pupil) {
    const Point near = points[1 + pupil % stops];
    const Point home{near.x + walk * (random.uniform() - 0.5), near.y + walk * (random.uniform() - 0.5)};
    Customer& customer = instance.customers.emplace_back(Customer{std::to_string(pupil), count(points), 1});
    for (int stop = 0; stop < stops; ++stop) {
      if (std::hypot(points[1 + stop].x - home.x, points[1 + stop].y - home.y) <= walk)
        customer.cover.push_back({stop, 0});
    }
    points.push_back(home);
  }
  instance.distances.set_points(points, Metric::euclidean);
  return instance;
}

}  // namespace covtour::core
