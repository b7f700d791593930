#include "model/checker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/load_scale.hpp"

namespace covtour::core {
namespace {

class Checker {
 public:
  Checker(const Instance& instance, const Solution& solution)
      : instance_(instance),
        solution_(solution),
        scale_(instance),
        route_of_site_(instance.sites.size(), kNone),
        site_of_customer_(instance.customers.size(), kNone),
        depot_load_(instance.depots.size()),
        depot_routes_(instance.depots.size()) {}

  CheckReport run() && {
    for (const std::string& message : solution_.unknown) report_.violations.push_back({Rule::unknown_id, message});
    for (int route = 0; route < count(solution_.routes); ++route) check_route(route);
    check_customers();
    check_required_sites();
    check_depots();
    check_stated_cost();
    return std::move(report_);
  }

 private:
  template <typename... Args>
  void report(Rule rule, fmt::format_string<Args...> message, Args&&... args) {
    report_.violations.push_back({rule, fmt::format(message, std::forward<Args>(args)...)});
  }

  std::string name(const char* kind, const std::string& id, int sol_number) const {
    if (solution_.sol_numbers == SolNumbers::none) return fmt::format("{} {}", kind, id);
    return fmt::format("{} {} (.sol number {})", kind, id, sol_number);
  }
  std::string site_name(int site) const {
    return name("site", instance_.sites[site].id, instance_.sites[site].location);
  }
  std::string depot_name(int depot) const {
    return name("depot", instance_.depots[depot].id, instance_.depots[depot].location);
  }
  std::string customer_name(int index) const {
    const Customer& customer = instance_.customers[index];
    return name("customer", customer.id, solution_.sol_numbers == SolNumbers::locations ? customer.location : index);
  }

  // A solution may serve a customer any number of times, so its loads can pass any bound.
  static void add_load(Load& sum, Load more) { sum = more >= kUnlimitedLoad - sum ? kUnlimitedLoad : sum + more; }

  double route_distance(int index) {
    const SolutionRoute& route = solution_.routes[index];
    std::vector<std::pair<int, int>> path;  // location, and site or kNone
    if (route.depot != kNone) path.emplace_back(instance_.depots[route.depot].location, kNone);
    for (const Stop& stop : route.stops) path.emplace_back(instance_.sites[stop.site].location, stop.site);
    if (route.depot != kNone) path.emplace_back(instance_.depots[route.depot].location, kNone);
    const auto place = [&](int at) {
      return path[at].second == kNone ? depot_name(route.depot) : site_name(path[at].second);
    };
    double distance = 0;
    for (int at = 1; at < count(path); ++at) {
      const double leg = instance_.distances.between(path[at - 1].first, path[at].first);
      if (leg == kInfinity)
        report(Rule::no_road, "route {} drives from {} to {}, where there is no road", index + 1, place(at - 1),
               place(at));
      distance += leg;
    }
    return distance;
  }

  void check_visit(int route, const Stop& stop) {
    if (const int earlier = std::exchange(route_of_site_[stop.site], route); earlier != kNone) {
      report(Rule::site_repeated, "{} is visited twice, by route {} and by route {}", site_name(stop.site), earlier + 1,
             route + 1);
    }
    if (stop.serves.empty() && !instance_.sites[stop.site].required) {
      report(Rule::idle_stop, "the stop of route {} at {} serves nobody", route + 1, site_name(stop.site));
    }
  }

  // Returns the cover cost.
  double check_service(int index, int site) {
    const Customer& customer = instance_.customers[index];
    if (const int earlier = std::exchange(site_of_customer_[index], site); earlier != kNone) {
      report(Rule::customer_repeated, "{} is served twice, at {} and at {}", customer_name(index), site_name(earlier),
             site_name(site));
    }
    const auto entry = std::find_if(customer.cover.begin(), customer.cover.end(),
                                    [&](const CoverEntry& each) { return each.site == site; });
    if (entry == customer.cover.end()) {
      report(Rule::outside_cover, "{} is served at {}, which is not in its cover", customer_name(index),
             site_name(site));
      return 0;
    }
    const double cost = instance_.cover_cost(customer, *entry);
    if (cost == kInfinity)
      report(Rule::no_road, "{} is served at {}, to which it has no road", customer_name(index), site_name(site));
    return cost;
  }

  void check_route(int index) {
    const SolutionRoute& route = solution_.routes[index];
    const Fleet& fleet = instance_.fleet;
    if (route.stops.empty()) report(Rule::empty_route, "route {} has no stop", index + 1);
    const double distance = route_distance(index);
    double duration = distance / fleet.speed;
    double stop_cost = 0;
    double cover_cost = 0;
    Load load = 0;
    for (const Stop& stop : route.stops) {
      check_visit(index, stop);
      stop_cost += instance_.sites[stop.site].stop_cost;
      duration += instance_.sites[stop.site].stop_time;
      for (const int customer : stop.serves) {
        cover_cost += check_service(customer, stop.site);
        duration += instance_.customers[customer].service_time;
        add_load(load, scale_.demand(instance_.customers[customer].demand));
      }
    }
    if (load > scale_.capacity(fleet.capacity)) {
      report(Rule::vehicle_capacity, "route {} carries {}, more than the vehicle capacity of {}", index + 1,
             scale_.to_double(load), fleet.capacity);
    }
    if (duration > fleet.max_duration * (1 + kDurationTolerance)) {
      report(Rule::duration, "route {} lasts {}, longer than the limit of {}", index + 1, duration, fleet.max_duration);
    }
    if (route.depot != kNone) {
      add_load(depot_load_[route.depot], load);
      ++depot_routes_[route.depot];
    }
    report_.routes.push_back(
        {scale_.to_double(load), distance, duration, distance + cover_cost + stop_cost + fleet.vehicle_cost});
    report_.distance += distance;
    report_.cover_cost += cover_cost;
    report_.stop_cost += stop_cost;
    report_.vehicle_cost += fleet.vehicle_cost;
  }

  void check_customers() {
    for (int customer = 0; customer < count(instance_.customers); ++customer) {
      const int home = instance_.customers[customer].home;
      const int site = site_of_customer_[customer];
      if (site == kNone) {
        report(Rule::customer_unserved, "{} is not served", customer_name(customer));
      } else if (home != kNone && home != site && route_of_site_[home] != kNone) {
        report(Rule::home, "{} is served at {}, although its home, {}, is visited", customer_name(customer),
               site_name(site), site_name(home));
      }
    }
  }

  void check_required_sites() {
    for (int site = 0; site < count(instance_.sites); ++site) {
      if (instance_.sites[site].required && route_of_site_[site] == kNone)
        report(Rule::required_site, "{} must be visited, but is not", site_name(site));
    }
  }

  void check_depots() {
    for (int index = 0; index < count(instance_.depots); ++index) {
      const Depot& depot = instance_.depots[index];
      if (depot_routes_[index] > depot.vehicles) {
        report(Rule::vehicle_count, "{} sends out {} vehicles, but has only {}", depot_name(index),
               depot_routes_[index], depot.vehicles);
      }
      if (depot_load_[index] > scale_.capacity(depot.capacity)) {
        report(Rule::depot_capacity, "{} supplies {}, more than its capacity of {}", depot_name(index),
               scale_.to_double(depot_load_[index]), depot.capacity);
      }
    }
  }

  void check_stated_cost() {
    if (!solution_.stated_cost) return;
    const auto [stated, precision] = *solution_.stated_cost;
    if (!(std::abs(stated - report_.cost()) <= precision + 1e-9 * std::abs(stated))) {
      report(Rule::stated_cost, "the stated cost is {}, but the routes cost {}", stated, report_.cost());
    }
  }

  const Instance& instance_;
  const Solution& solution_;
  LoadScale scale_;
  std::vector<int> route_of_site_;
  std::vector<int> site_of_customer_;
  std::vector<Load> depot_load_;
  std::vector<int> depot_routes_;
  CheckReport report_;
};

}  // namespace

CheckReport check(const Instance& instance, const Solution& solution) {
  return Checker(instance, solution).run();
}

Status checked_status(const Solution& solution, const CheckReport& report) {
  return solution.claims_plan() && !report.violations.empty() ? Status::not_found : solution.status;
}

}  // namespace covtour::core
