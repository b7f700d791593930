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
  int site = kNone;
  Set customers = 0;
};

// Customers that must ride together: all those of a site, or one of a shared site. It may have none, if it is required.
struct Unit {
  Visit visit;
  int site;
  Figures load{};
};

class BruteForce {
 public:
  explicit BruteForce(const Instance& instance)
      : instance_(instance),
        sites_(count(instance.sites)),
        dimensions_(instance.dimensions()),
        site_of_(instance.customers.size()),
        visits_(sites_),
        supplied_(instance.depots.size()),
        sent_(instance.depots.size()) {
    for (int type = 0; type < count(instance.vehicle_types); ++type) {
      const VehicleType& given = instance.vehicle_types[type];
      Set allowed = given.sites ? 0 : ~0U;
      for (const int site : given.sites.value_or(std::vector<int>())) allowed |= only(site);
      kinds_.push_back({instance.vehicle(type), type, given.count, allowed});
    }
    for (int depot = 0; instance.vehicle_types.empty() && depot < count(instance.depots); ++depot)
      kinds_.push_back({instance.vehicle(kNone, depot), kNone, kUnlimitedVehicles, ~0U});
  }

  double optimum() {
    assign(0, 0);
    return best_;
  }

 private:
  struct Kind {
    Vehicle vehicle;
    int type;
    int spare;
    Set allowed;
    std::vector<double> cheapest = {};  // by set of units, for the assignment in hand; negative until it is known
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

  double host_cost(const Kind& kind, const std::vector<Visit>& route) const {
    if (!instance_.host_rule) return 0;
    RouteView view{kind.vehicle.depot, kind.type, {}, {0}, {}};
    for (const Visit& visit : route) {
      if (visit.site == kNone) continue;
      for (int customer = 0; customer < count(site_of_); ++customer) {
        if ((visit.customers & only(customer)) != 0) view.customers.push_back(customer);
      }
      view.sites.push_back(visit.site);
      view.first_customer.push_back(count(view.customers));
    }
    const Verdict verdict = instance_.host_rule->function(view);
    return verdict.excess > 0 ? kInfinity : verdict.cost;
  }

  double cheapest_order(const Kind& kind, std::vector<Visit>& route, Set left, double distance) const {
    const Vehicle& vehicle = kind.vehicle;
    if (distance == kInfinity || distance > vehicle.max_distance + kNoise) return kInfinity;
    const auto leg_to = [&](int location) {
      return route.empty() ? 0 : instance_.distances.between(route.back().location, location);
    };
    double least = kInfinity;
    for (int site = 0; site < sites_; ++site) {
      if ((left & only(site)) == 0) continue;
      const double leg = leg_to(visits_[site].location);
      route.push_back(visits_[site]);
      least = std::min(least, cheapest_order(kind, route, left & ~only(site), distance + leg));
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
    return vehicle.vehicle_cost + vehicle.distance_cost * distance + vehicle.time_cost * duration +
           host_cost(kind, route);
  }

  Visit idle_visit(int site) const {
    const Site& own = instance_.sites[site];
    return {own.location, own.window, own.stop_time, site};
  }

  double stops_cost(const Kind& kind, Set stops) const {
    if ((stops & ~kind.allowed) != 0 || __builtin_popcount(stops) > kind.vehicle.max_stops) return kInfinity;
    double cost = 0;
    for (int site = 0; site < sites_; ++site) {
      if ((stops & only(site)) == 0) continue;
      if (visits_[site].window.opens > visits_[site].window.closes + kNoise) return kInfinity;
      cost += instance_.sites[site].stop_cost;
    }
    const Depot& depot = instance_.depots[kind.vehicle.depot];
    std::vector<Visit> route;
    if (!kind.vehicle.open_start) route.push_back({depot.location, depot.window});
    return cost + cheapest_order(kind, route, stops, 0);
  }

  double route_cost(Kind& kind, Set units) {
    double& cheapest = kind.cheapest[units];
    if (cheapest >= 0) return cheapest;
    Set stops = 0;
    Set waypoints = 0;  // sites where any route may stop for nobody
    for (int site = 0; site < sites_; ++site) {
      visits_[site] = idle_visit(site);
      if (instance_.sites[site].required && instance_.sites[site].shared) waypoints |= only(site);
    }
    for (int at = 0; at < count(units_); ++at) {
      if ((units & only(at)) == 0) continue;
      stops |= only(units_[at].site);
      Visit& visit = visits_[units_[at].site];
      visit.length += units_[at].visit.length;
      visit.customers |= units_[at].visit.customers;
      visit.window = visit.window & units_[at].visit.window;
    }
    waypoints &= ~stops;
    cheapest = stops_cost(kind, stops);
    for (Set more = waypoints; more != 0; more = (more - 1) & waypoints)
      cheapest = std::min(cheapest, stops_cost(kind, stops | more));
    return cheapest;
  }

  void assign(int index, double cost) {
    if (cost >= best_) return;
    if (index == count(instance_.customers)) {
      route_stops(cost);
      return;
    }
    const Customer& customer = instance_.customers[index];
    site_of_[index] = kNone;
    assign(index + 1, cost + (customer.prize < kInfinity ? customer.prize : instance_.default_prize));
    for (const CoverEntry& entry : customer.cover) {
      site_of_[index] = entry.site;
      const double factor = instance_.cover_cost_factor;
      const int location = instance_.sites[entry.site].location;
      assign(index + 1,
             cost + entry.cost + (factor > 0 ? factor * instance_.distances.between(customer.location, location) : 0));
    }
  }

  // Returns false if the site is too small.
  bool add_units(int site, Set& used) {
    Figures total{};
    bool has_unit = false;
    const auto start_unit = [&] {
      // Without time or a host's rule, a unit keeps its site's number, so that what a set of them costs can be
      // remembered.
      const int at = customers_matter_ ? count(units_) : site;
      units_.resize(at + 1);
      units_[at] = {{}, site};
      used |= only(at);
      has_unit = true;
    };
    for (int index = 0; index < count(site_of_); ++index) {
      if (site_of_[index] != site) continue;
      const Customer& customer = instance_.customers[index];
      if (!has_unit || instance_.sites[site].shared) start_unit();
      Unit& unit = units_.back();
      unit.visit.length += customer.service_time;
      unit.visit.customers |= only(index);
      unit.visit.window = unit.visit.window & customer.window;
      for (int dimension = 0; dimension < dimensions_; ++dimension) {
        unit.load[dimension] += customer.demand[dimension];
        if ((total[dimension] += customer.demand[dimension]) > instance_.sites[site].capacity[dimension] + kNoise)
          return false;
      }
    }
    if (!has_unit) start_unit();
    return true;
  }

  void route_stops(double cost) {
    Set visited = 0;
    for (const int site : site_of_) visited |= site == kNone ? 0 : only(site);
    for (int site = 0; site < sites_; ++site) visited |= instance_.sites[site].required ? only(site) : 0;
    for (int index = 0; index < count(site_of_); ++index) {
      const int home = instance_.customers[index].home;
      if (home != kNone && (visited & only(home)) != 0 && site_of_[index] != home && site_of_[index] != kNone) return;
    }
    units_.clear();
    Set used = 0;
    for (int site = 0; site < sites_; ++site) {
      if ((visited & only(site)) == 0) continue;
      cost += instance_.sites[site].opening_cost;
      if (!add_units(site, used)) return;
    }
    for (Kind& kind : kinds_) {
      if (kind.cheapest.empty() || customers_matter_)
        kind.cheapest.assign(only(customers_matter_ ? count(units_) : sites_), -1);
    }
    partition(used, cost);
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
    for (int at = 0; at < count(units_); ++at) {
      for (int dimension = 0; (route & only(at)) != 0 && dimension < dimensions_; ++dimension)
        load[dimension] += units_[at].load[dimension];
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
  bool customers_matter_ =
      instance_.beyond_version_1() != nullptr || instance_.fleet.max_duration < kInfinity || instance_.host_rule;
  std::vector<Kind> kinds_;
  std::vector<int> site_of_;
  std::vector<Unit> units_;
  std::vector<Visit> visits_;      // by site, for the route in hand
  std::vector<Figures> supplied_;  // by depot
  std::vector<int> sent_;
  double best_ = kInfinity;
};

}  // namespace

double brute_force_optimum(const Instance& instance) {
  return BruteForce(instance).optimum();
}

}  // namespace covtour::core
