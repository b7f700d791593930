#include "support/brute_force.hpp"

#include <algorithm>
#include <cmath>

namespace covtour::core {
namespace {

using Set = unsigned;

Set only(int site) {
  return 1U << static_cast<unsigned>(site);
}

class BruteForce {
 public:
  explicit BruteForce(const Instance& instance)
      : instance_(instance),
        sites_(count(instance.sites)),
        site_of_(instance.customers.size()),
        load_(sites_),
        time_(sites_),
        depots_(instance.depots) {
    for (const Depot& depot : depots_) {
      std::vector<double>& tours = shortest_tour_.emplace_back(only(sites_), kInfinity);
      extend_tour(tours, depot.location, depot.location, 0, 0);
    }
  }

  double optimum() {
    assign(0, 0);
    return best_;
  }

 private:
  void extend_tour(std::vector<double>& tours, int start, int at, Set visited, double length) const {
    tours[visited] = std::min(tours[visited], length + instance_.distances.between(at, start));
    for (int site = 0; site < sites_; ++site) {
      const int next = instance_.sites[site].location;
      if ((visited & only(site)) == 0)
        extend_tour(tours, start, next, visited | only(site), length + instance_.distances.between(at, next));
    }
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
      assign(index + 1, cost + entry.cost +
                            (factor > 0 ? factor * instance_.distances.between(customer.location,
                                                                               instance_.sites[entry.site].location)
                                        : 0));
    }
  }

  void route_stops(double cost) {
    Set stops = 0;
    for (const int site : site_of_) stops |= only(site);
    for (int site = 0; site < sites_; ++site) {
      if (instance_.sites[site].required) stops |= only(site);
      if ((stops & only(site)) != 0) cost += instance_.sites[site].stop_cost;
      load_[site] = 0;
      time_[site] = instance_.sites[site].stop_time;
    }
    for (int index = 0; index < count(site_of_); ++index) {
      const Customer& customer = instance_.customers[index];
      if (customer.home != kNone && (stops & only(customer.home)) != 0 && site_of_[index] != customer.home) return;
      load_[site_of_[index]] += customer.demand[0];
      time_[site_of_[index]] += customer.service_time;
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
    constexpr double kNoise = 1e-7;
    double load = 0;
    double time = 0;
    for (int site = 0; site < sites_; ++site) {
      if ((route & only(site)) == 0) continue;
      load += load_[site];
      time += time_[site];
    }
    if (load > instance_.fleet.capacity[0] + kNoise) return;
    for (int index = 0; index < count(depots_); ++index) {
      Depot& depot = depots_[index];
      const double length = shortest_tour_[index][route];
      if (depot.vehicles == 0 || load > depot.capacity[0] + kNoise ||
          length / instance_.fleet.speed + time > instance_.fleet.max_duration + kNoise)
        continue;
      const Amounts capacity = std::exchange(depot.capacity, depot.capacity[0] - load);
      --depot.vehicles;
      partition(left & ~route, cost + length + instance_.fleet.vehicle_cost);
      ++depot.vehicles;
      depot.capacity = capacity;
    }
  }

  const Instance& instance_;
  int sites_;
  std::vector<int> site_of_;
  std::vector<double> load_;
  std::vector<double> time_;
  std::vector<Depot> depots_;  // what is left of them
  std::vector<std::vector<double>> shortest_tour_;
  double best_ = kInfinity;
};

}  // namespace

double brute_force_optimum(const Instance& instance) {
  return BruteForce(instance).optimum();
}

}  // namespace covtour::core
