#include "support/brute_force.hpp"

#include <algorithm>
#include <cmath>

namespace covtour::core {
namespace {

using Set = unsigned;
using Figures = std::array<double, kMostDimensions>;
constexpr double kNoise = 1e-7;

Set only(int site) {
  return 1U << static_cast<unsigned>(site);
}

// A depot or a stop, as a route meets it.
struct Visit {
  int location;
  Window window;
  double length = 0;
};

class BruteForce {
 public:
  explicit BruteForce(const Instance& instance)
      : instance_(instance),
        sites_(count(instance.sites)),
        dimensions_(instance.dimensions()),
        site_of_(instance.customers.size()),
        loads_(sites_),
        visits_(sites_),
        supplied_(instance.depots.size()),
        sent_(instance.depots.size()) {
    for (int type = 0; type < count(instance.vehicle_types); ++type) {
      const VehicleType& given = instance.vehicle_types[type];
      Set allowed = given.sites ? 0 : ~0U;
      for (const int site : given.sites.value_or(std::vector<int>())) allowed |= only(site);
      kinds_.push_back({instance.vehicle(type), given.count, allowed});
    }
    for (int depot = 0; instance.vehicle_types.empty() && depot < count(instance.depots); ++depot)
      kinds_.push_back({instance.vehicle(kNone, depot), kUnlimitedVehicles, ~0U});
  }

  double optimum() {
    assign(0, 0);
    return best_;
  }

 private:
  struct Kind {
    Vehicle vehicle;
    int spare;
    Set allowed;
    std::vector<double> cheapest = {};  // by set of stops, for the assignment in hand; negative until it is known
  };

  // When the last visit ends, or infinity if one starts late.
  double finish(const Vehicle& vehicle, const std::vector<Visit>& route, double now) const {
    for (int at = 0; at < count(route); ++at) {
      if (at > 0) now += instance_.distances.time(route[at - 1].location, route[at].location) / vehicle.speed;
      now = std::max(now, route[at].window.opens);
      if (now > route[at].window.closes + kNoise) return kInfinity;
      now += route[at].length;
    }
    return now > vehicle.shift.closes + kNoise ? kInfinity : now;
  }

  // The least is at a departure with which, if nobody waited, some visit would start as its window opens or closes.
  double least_duration(const Vehicle& vehicle, const std::vector<Visit>& route) const {
    double least = finish(vehicle, route, vehicle.shift.opens) - vehicle.shift.opens;
    double offset = 0;
    for (int at = 0; least < kInfinity && at < count(route); ++at) {
      if (at > 0)
        offset +=
            route[at - 1].length + instance_.distances.time(route[at - 1].location, route[at].location) / vehicle.speed;
      for (const double departure : {route[at].window.opens - offset, route[at].window.closes - offset}) {
        if (departure > vehicle.shift.opens && departure < kInfinity)
          least = std::min(least, finish(vehicle, route, departure) - departure);
      }
    }
    return least;
  }

  double cheapest_order(const Vehicle& vehicle, std::vector<Visit>& route, Set left, double distance) const {
    if (distance == kInfinity || distance > vehicle.max_distance + kNoise) return kInfinity;
    const auto leg_to = [&](int location) {
      return route.empty() ? 0 : instance_.distances.between(route.back().location, location);
    };
    double least = kInfinity;
    for (int site = 0; site < sites_; ++site) {
      if ((left & only(site)) == 0) continue;
      const double leg = leg_to(visits_[site].location);
      route.push_back(visits_[site]);
      least = std::min(least, cheapest_order(vehicle, route, left & ~only(site), distance + leg));
      route.pop_back();
    }
    if (left != 0) return least;
    const Depot& end = instance_.depots[vehicle.end_depot];
    distance += vehicle.open_end ? 0 : leg_to(end.location);
    if (!vehicle.open_end) route.push_back({end.location, end.window});
    const double duration = least_duration(vehicle, route);
    if (!vehicle.open_end) route.pop_back();
    if (distance + duration == kInfinity || distance > vehicle.max_distance + kNoise ||
        duration > vehicle.max_duration + kNoise)
      return kInfinity;
    return vehicle.vehicle_cost + vehicle.distance_cost * distance + vehicle.time_cost * duration;
  }

  double route_cost(Kind& kind, Set stops) const {
    if ((stops & ~kind.allowed) != 0 || __builtin_popcount(stops) > kind.vehicle.max_stops) return kInfinity;
    if (kind.cheapest[stops] >= 0) return kind.cheapest[stops];
    const Depot& depot = instance_.depots[kind.vehicle.depot];
    std::vector<Visit> route;
    if (!kind.vehicle.open_start) route.push_back({depot.location, depot.window});
    return kind.cheapest[stops] = cheapest_order(kind.vehicle, route, stops, 0);
  }

  void assign(int index, double cost) {
    if (cost >= best_) return;
    if (index == count(instance_.customers)) {
      route_stops(cost);
      return;
    }
    const Customer& customer = instance_.customers[index];
    for (const CoverEntry& entry : customer.cover) {
      site_of_[index] = entry.site;
      const double factor = instance_.cover_cost_factor;
      const int location = instance_.sites[entry.site].location;
      assign(index + 1,
             cost + entry.cost + (factor > 0 ? factor * instance_.distances.between(customer.location, location) : 0));
    }
  }

  void route_stops(double cost) {
    Set stops = 0;
    for (const int site : site_of_) stops |= only(site);
    for (int index = 0; index < sites_; ++index) {
      const Site& site = instance_.sites[index];
      if (site.required) stops |= only(index);
      if ((stops & only(index)) != 0) cost += site.stop_cost;
      loads_[index] = {};
      visits_[index] = {site.location, site.window, site.stop_time};
    }
    for (int index = 0; index < count(site_of_); ++index) {
      const Customer& customer = instance_.customers[index];
      if (customer.home != kNone && (stops & only(customer.home)) != 0 && site_of_[index] != customer.home) return;
      for (int dimension = 0; dimension < dimensions_; ++dimension)
        loads_[site_of_[index]][dimension] += customer.demand[dimension];
      Visit& visit = visits_[site_of_[index]];
      visit.length += customer.service_time;
      visit.window = visit.window & customer.window;
      if (visit.window.opens > visit.window.closes + kNoise) return;
    }
    // Without time, what a set of stops costs does not depend on who is served there.
    for (Kind& kind : kinds_) {
      if (kind.cheapest.empty() || time_matters_) kind.cheapest.assign(only(sites_), -1);
    }
    partition(stops, cost);
  }

  void partition(Set left, double cost) {
    if (cost >= best_) return;
    if (left == 0) best_ = cost;
    const Set lowest = left & (~left + 1);
    for (Set route = left; route != 0; route = (route - 1) & left) {
      if ((route & lowest) != 0) send_out(route, left, cost);
    }
  }

  void send_out(Set route, Set left, double cost) {
    Figures load{};
    for (int site = 0; site < sites_; ++site) {
      for (int dimension = 0; (route & only(site)) != 0 && dimension < dimensions_; ++dimension)
        load[dimension] += loads_[site][dimension];
    }
    for (Kind& kind : kinds_) {
      const int home = kind.vehicle.depot;
      const Depot& depot = instance_.depots[home];
      const Figures supplied = supplied_[home];
      bool fits = kind.spare > 0 && sent_[home] < depot.vehicles;
      for (int dimension = 0; dimension < dimensions_; ++dimension) {
        supplied_[home][dimension] += load[dimension];
        fits = fits && load[dimension] <= kind.vehicle.capacity[dimension] + kNoise &&
               supplied_[home][dimension] <= depot.capacity[dimension] + kNoise;
      }
      --kind.spare;
      ++sent_[home];
      if (fits) partition(left & ~route, cost + route_cost(kind, route));
      ++kind.spare;
      --sent_[home];
      supplied_[home] = supplied;
    }
  }

  const Instance& instance_;
  int sites_;
  int dimensions_;
  bool time_matters_ = instance_.beyond_version_1() != nullptr || instance_.fleet.max_duration < kInfinity;
  std::vector<Kind> kinds_;
  std::vector<int> site_of_;
  std::vector<Figures> loads_;  // by site
  std::vector<Visit> visits_;
  std::vector<Figures> supplied_;  // by depot
  std::vector<int> sent_;
  double best_ = kInfinity;
};

}  // namespace

double brute_force_optimum(const Instance& instance) {
  return BruteForce(instance).optimum();
}

}  // namespace covtour::core
