// Random instances with windows, travel times and vehicle types.
#include <cmath>

#include "run/random.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

// Whole times make many windows hold at equality. Tenths do so with a rounding error.
Window random_window(Random& random, double unit, int latest_opening, int widest) {
  const double opens = unit * random.below(static_cast<int>(latest_opening / unit));
  if (random.chance(0.15)) return {opens, kInfinity};
  return {opens, opens + unit * (random.chance(0.1) ? 0 : random.below(static_cast<int>(widest / unit)))};
}

// They break the triangle inequality, and rank the legs in another order than the distances.
void add_random_times(Instance& instance, Random& random, double unit) {
  const int size = instance.distances.size();
  const bool symmetric = random.chance(0.5);
  const double missing = random.chance(0.2) ? 0.1 : 0;
  std::vector<double> times(static_cast<std::size_t>(size) * size);
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < size; ++to) {
      const double drawn = random.chance(missing) ? kInfinity : unit * random.below(static_cast<int>(30 / unit));
      times[from * size + to] = symmetric && to < from ? times[to * size + from] : drawn;
    }
  }
  instance.distances.set_times(size, times);
}

// Some windows close just as a vehicle can get there by the direct road.
void add_random_windows(Instance& instance, Random& random, double unit) {
  for (Depot& depot : instance.depots) {
    if (random.chance(0.3)) depot.window = {unit * random.below(10), 100.0 + random.below(100)};
  }
  const double share = random.chance(0.5) ? 0.3 : 0;
  for (Site& site : instance.sites) {
    if (random.chance(share)) site.window = random_window(random, unit, 60, 120);
  }
  for (Customer& customer : instance.customers) {
    const Depot& depot = random.pick(instance.depots);
    const double direct =
        instance.distances.time(depot.location, instance.sites[random.pick(customer.cover).site].location);
    if (random.chance(0.55)) customer.window = random_window(random, unit, 90, 70);
    if (random.chance(0.1) && direct < kInfinity) customer.window = {0, depot.window.opens + direct};
    customer.service_time += unit * random.below(3);
  }
}

template <typename Set>
void draw_terms(Random& random, double unit, Set set) {
  const auto sometimes = [&](double chance, Term term, double value) {
    if (random.chance(chance)) set(term, value);
  };
  sometimes(0.25, Term::vehicle_cost, 2.5 * random.below(12));
  sometimes(0.2, Term::speed, 0.5 * random.between(1, 4));
  sometimes(0.15, Term::max_duration, random.between(35, 110));
  sometimes(0.25, Term::distance_cost, 0.5 * random.below(5));
  sometimes(0.25, Term::time_cost, 0.25 * random.between(1, 6));
  sometimes(0.15, Term::max_distance, random.between(35, 90));
  sometimes(0.15, Term::max_stops, random.between(1, 3));
  sometimes(0.15, Term::open_start, 1);
  sometimes(0.15, Term::open_end, 1);
  sometimes(0.15, Term::shift_start, unit * random.below(static_cast<int>(30 / unit)));
  sometimes(0.15, Term::shift_end, random.between(70, 180));
}

void add_random_types(Instance& instance, Random& random, double unit) {
  for (int index = random.between(1, 4); index > 0; --index) {
    VehicleType type{std::to_string(index), random.below(count(instance.depots))};
    if (!instance.vehicle_types.empty() && random.chance(0.3)) type = instance.vehicle_types.back();
    type.id = std::to_string(index);
    if (random.chance(0.5)) type.count = random.between(random.chance(0.1) ? 0 : 1, 3);
    if (random.chance(0.15)) type.end_depot = random.below(count(instance.depots));
    if (random.chance(0.5)) type.capacity = std::round(500 * instance.fleet.capacity[0] * random.between(1, 4)) / 1000;
    if (random.chance(0.25))
      erase_if(type.sites.emplace(first_numbers(count(instance.sites))), [&](int) { return random.chance(0.3); });
    if (random.chance(0.7)) draw_terms(random, unit, [&](Term term, double value) { type.own(term) = value; });
    instance.vehicle_types.push_back(type);
  }
}

void add_random_dimensions(Instance& instance, Random& random) {
  const int dimensions = random.chance(0.1) ? kMostDimensions : random.between(2, 3);
  const auto extend = [&](Amounts& amounts, const auto& draw) {
    std::vector<double> figures{amounts[0]};
    while (count(figures) < dimensions) figures.push_back(draw());
    amounts = Amounts(figures);
  };
  const auto limit = [&](int most) {
    return [&random, most] { return random.chance(0.3) ? kInfinity : random.between(3, most) / 10.0; };
  };
  for (Customer& customer : instance.customers) extend(customer.demand, [&] { return random.below(4) / 10.0; });
  extend(instance.fleet.capacity, limit(8));
  for (VehicleType& type : instance.vehicle_types) {
    if (type.capacity) extend(*type.capacity, limit(8));
  }
  for (Depot& depot : instance.depots) {
    if (!depot.capacity.is_unlimited() || random.chance(0.1)) extend(depot.capacity, limit(25));
  }
}

}  // namespace

Instance random_tiny_day(std::uint64_t seed, TinyShape shape) {
  Instance instance = random_tiny_instance(seed, shape);
  Random random(seed, 1);
  const double unit = random.chance(0.5) ? 1 : 0.1;
  if (!instance.distances.has_matrix() && random.chance(0.3)) instance.distances.set_rounding(Rounding::tenths_down);
  if (random.chance(0.35)) add_random_times(instance, random, unit);
  if (random.chance(0.65)) add_random_windows(instance, random, unit);
  if (random.chance(0.6)) draw_terms(random, unit, [&](Term term, double value) { instance.fleet.set(term, value); });
  if (random.chance(0.6)) add_random_types(instance, random, unit);
  if (random.chance(0.25)) add_random_dimensions(instance, random);
  return instance;
}

Instance random_day(std::uint64_t seed, int customers, int cover_size, double capacity) {
  Instance instance = random_covering_instance(seed, customers, cover_size, capacity, 2);
  Random random(seed, 1);
  for (Customer& customer : instance.customers) {
    const double opens = 1500 + std::floor(6000 * random.uniform());
    if (random.chance(0.7)) customer.window = {opens, opens + 1500};
    customer.service_time = 10;
    customer.demand = Amounts({customer.demand[0], random.chance(0.1) ? 1.0 : 0.0});
  }
  instance.fleet.capacity = Amounts({capacity, std::ceil(capacity / 30)});
  instance.fleet.time_cost = 0.1;
  instance.vehicle_types = {{"van", 0}, {"truck", 1, 3, 0}, {"bike", 0, 5}};
  instance.vehicle_types[1].capacity = Amounts({2 * capacity, kInfinity});
  instance.vehicle_types[1].own(Term::speed) = 0.8;
  instance.vehicle_types[2].own(Term::open_end) = 1;
  instance.vehicle_types[2].own(Term::distance_cost) = 0.5;
  instance.vehicle_types[2].sites = first_numbers(customers / 2);
  return instance;
}

}  // namespace covtour::core
