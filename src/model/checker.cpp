#include "model/checker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "model/load_scale.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

class Checker {
 public:
  Checker(const Instance& instance, const Solution& solution)
      : instance_(instance),
        solution_(solution),
        scales_(load_scales(instance)),
        route_of_site_(instance.sites.size(), kNone),
        site_of_customer_(instance.customers.size(), kNone),
        depot_load_(instance.depots.size()),
        depot_routes_(instance.depots.size()),
        type_routes_(instance.vehicle_types.size()) {}

  CheckReport run() && {
    for (const std::string& message : solution_.unknown) report_.violations.push_back({Rule::unknown_id, message});
    for (int route = 0; route < count(solution_.routes); ++route) check_route(route);
    check_customers();
    measure_walks();
    check_sites();
    check_depots();
    check_types();
    check_stated_cost();
    return std::move(report_);
  }

 private:
  using Loads = std::array<Load, kMostDimensions>;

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
  Load load_of(const std::vector<int>& customers, int dimension) const {
    Load load = 0;
    for (const int customer : customers)
      add_load(load, scales_[dimension].demand(instance_.customers[customer].demand[dimension]));
    return load;
  }

  std::string clock(double moment) const { return clock_text(moment, instance_.time_unit); }
  // With all its digits, if it would read like the moment that it passes.
  std::string clock_after(double moment, double limit) const {
    return clock(moment) == clock(limit) ? fmt::format("{}", moment) : clock(moment);
  }
  // A route of no known type is judged as one of the fleet.
  Vehicle check_vehicle(int index) {
    const SolutionRoute& route = solution_.routes[index];
    const int type = type_of(instance_, route);
    if (type == kNone) {
      if (!instance_.vehicle_types.empty())
        report(Rule::vehicle_type, "route {} has no vehicle type, and its depot does not tell which", index + 1);
      return instance_.vehicle(kNone, route.depot);
    }
    const VehicleType& given = instance_.vehicle_types[type];
    ++type_routes_[type];
    if (route.depot != kNone && route.depot != given.depot) {
      report(Rule::vehicle_type, "route {} leaves {}, but vehicle type {} belongs to {}", index + 1,
             depot_name(route.depot), given.id, depot_name(given.depot));
    }
    for (const Stop& stop : route.stops) {
      if (!given.sites || std::find(given.sites->begin(), given.sites->end(), stop.site) != given.sites->end())
        continue;
      report(Rule::site_barred, "route {} stops at {}, where vehicle type {} may not stop", index + 1,
             site_name(stop.site), given.id);
    }
    return instance_.vehicle(type);
  }

  // A depot or a stop.
  struct Place {
    int location;
    int depot;
    const Stop* stop;
  };
  std::string place_name(const Place& place) const {
    return place.stop == nullptr ? depot_name(place.depot) : site_name(place.stop->site);
  }

  std::vector<Place> places_along(const SolutionRoute& route, const Vehicle& vehicle) const {
    std::vector<Place> places;
    const auto add_depot = [&](int depot) {
      if (depot != kNone) places.push_back({instance_.depots[depot].location, depot, nullptr});
    };
    if (!vehicle.open_start) add_depot(vehicle.depot);
    for (const Stop& stop : route.stops) places.push_back({instance_.sites[stop.site].location, kNone, &stop});
    if (!vehicle.open_end) add_depot(vehicle.end_depot);
    return places;
  }

  Call call_at(const Place& place) const {
    if (place.stop == nullptr) return {0, instance_.depots[place.depot].window, 0};
    const Site& site = instance_.sites[place.stop->site];
    Call call{0, site.window, site.stop_time};
    for (const int customer : place.stop->serves) {
      call.window = call.window & instance_.customers[customer].window;
      call.length += instance_.customers[customer].service_time;
    }
    return call;
  }

  void check_windows(int route, const Place& place, double start) {
    const auto check = [&](const Window& window, const auto& owner) {
      if (start == kInfinity || !is_late(start, window.closes)) return;
      report(Rule::window, "route {} cannot {} {} before {}, but the window of {} closes at {}", route + 1,
             place.stop == nullptr ? "be at" : "start its stop at", place_name(place),
             clock_after(start, window.closes), owner(), clock(window.closes));
    };
    check(place.stop == nullptr ? instance_.depots[place.depot].window : instance_.sites[place.stop->site].window,
          [&] { return place_name(place); });
    if (place.stop == nullptr) return;
    for (const int customer : place.stop->serves)
      check(instance_.customers[customer].window, [&] { return customer_name(customer); });
  }

  // Sets the route's distance, duration and timetable.
  void drive(int index, const Vehicle& vehicle, RouteFigures& figures) {
    const std::vector<Place> places = places_along(solution_.routes[index], vehicle);
    if (places.empty()) return;
    std::vector<Call> calls{call_at(places.front())};
    for (int at = 1; at < count(places); ++at) {
      const double leg = instance_.distances.between(places[at - 1].location, places[at].location);
      calls.emplace_back(call_at(places[at])).drive =
          instance_.distances.time(places[at - 1].location, places[at].location) / vehicle.speed;
      if (leg == kInfinity || calls.back().drive == kInfinity) {
        report(Rule::no_road, "route {} drives from {} to {}, where there is no {}", index + 1,
               place_name(places[at - 1]), place_name(places[at]), leg == kInfinity ? "road" : "travel time");
      }
      figures.distance += leg;
    }
    const std::vector<CallTimes> times = schedule(calls, vehicle.shift);
    for (int at = 0; at < count(places); ++at) {
      check_windows(index, places[at], times[at].start);
      if (places[at].stop != nullptr) figures.stops.push_back(times[at]);
    }
    figures.departure = times.front().start;
    figures.arrival = times.back().departure;
    figures.duration = figures.arrival - figures.departure;
  }

  void check_limits(int index, const Vehicle& vehicle, const RouteFigures& figures) {
    // A departure that the windows put off has a rounding error of its own.
    const double error = figures.departure > 0 && figures.arrival < kInfinity ? figures.arrival * kWindowTolerance : 0;
    if (figures.duration > vehicle.max_duration * (1 + kDurationTolerance) + error) {
      report(Rule::duration, "route {} lasts {}, longer than the limit of {}", index + 1, figures.duration,
             vehicle.max_duration);
    }
    if (figures.arrival < kInfinity && is_late(figures.arrival, vehicle.shift.closes)) {
      report(Rule::shift, "route {} cannot end before {}, but its shift ends at {}", index + 1,
             clock_after(figures.arrival, vehicle.shift.closes), clock(vehicle.shift.closes));
    }
    if (figures.distance > vehicle.max_distance * (1 + kDurationTolerance)) {
      report(Rule::distance, "route {} is {} long, more than the limit of {}", index + 1, figures.distance,
             vehicle.max_distance);
    }
    if (count(figures.stops) > vehicle.max_stops) {
      report(Rule::stop_count, "route {} has {}, more than the limit of {}", index + 1,
             counted(figures.stops.size(), "stop"), vehicle.max_stops);
    }
  }

  Amounts check_load(int index, const Vehicle& vehicle) {
    const SolutionRoute& route = solution_.routes[index];
    std::vector<double> figures;
    for (int dimension = 0; dimension < count(scales_); ++dimension) {
      const LoadScale& scale = scales_[dimension];
      Load load = 0;
      for (const Stop& stop : route.stops) add_load(load, load_of(stop.serves, dimension));
      figures.push_back(scale.to_double(load));
      if (load > scale.capacity(vehicle.capacity[dimension])) {
        report(Rule::vehicle_capacity, "route {} carries {}{}, more than the vehicle capacity of {}", index + 1,
               figures.back(), in_dimension(dimension, count(scales_)), vehicle.capacity[dimension]);
      }
      if (route.depot != kNone) add_load(depot_load_[route.depot][dimension], load);
    }
    return Amounts(figures);
  }

  void check_visit(int route, const Stop& stop) {
    const int earlier = std::exchange(route_of_site_[stop.site], route);
    if (earlier == route || (earlier != kNone && !instance_.sites[stop.site].shared)) {
      report(Rule::site_repeated, "{} is visited twice, by route {} and by route {}", site_name(stop.site), earlier + 1,
             route + 1);
    }
    if (!instance_.sites[stop.site].capacity.is_unlimited()) {
      std::vector<int>& served = served_at_[stop.site];
      served.insert(served.end(), stop.serves.begin(), stop.serves.end());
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

  // Returns the rule's cost. The host is not asked about a route that has no stop or no known vehicle.
  double check_host_rule(int index) {
    const SolutionRoute& route = solution_.routes[index];
    if (!instance_.host_rule || route.stops.empty()) return 0;
    const int type = type_of(instance_, route);
    const bool is_known = instance_.vehicle_types.empty() ? route.depot != kNone : type != kNone;
    if (!is_known) return 0;
    RouteView view;
    view.start(type == kNone ? route.depot : instance_.vehicle_types[type].depot, type);
    for (const Stop& stop : route.stops) {
      view.customers.insert(view.customers.end(), stop.serves.begin(), stop.serves.end());
      view.end_stop(stop.site);
    }
    const Verdict verdict = instance_.host_rule->judge(view);
    if (verdict.excess > 0) report(Rule::host, "route {} breaks the host's rule, by {}", index + 1, verdict.excess);
    return verdict.cost;
  }

  void check_route(int index) {
    const SolutionRoute& route = solution_.routes[index];
    if (route.stops.empty()) report(Rule::empty_route, "route {} has no stop", index + 1);
    const Vehicle vehicle = check_vehicle(index);
    RouteFigures& figures = report_.routes.emplace_back();
    drive(index, vehicle, figures);
    double stop_cost = 0;
    double cover_cost = 0;
    for (const Stop& stop : route.stops) {
      check_visit(index, stop);
      stop_cost += instance_.sites[stop.site].stop_cost;
      for (const int customer : stop.serves) cover_cost += check_service(customer, stop.site);
    }
    figures.load = check_load(index, vehicle);
    check_limits(index, vehicle, figures);
    if (route.depot != kNone) ++depot_routes_[route.depot];
    const double distance_cost = figures.distance_cost(vehicle);
    const double time_cost = figures.time_cost(vehicle);
    const double host_cost = check_host_rule(index);
    figures.cost = distance_cost + time_cost + cover_cost + stop_cost + vehicle.vehicle_cost + host_cost;
    report_.host_cost += host_cost;
    report_.distance += figures.distance;
    report_.distance_cost += distance_cost;
    report_.time_cost += time_cost;
    report_.cover_cost += cover_cost;
    report_.stop_cost += stop_cost;
    report_.vehicle_cost += vehicle.vehicle_cost;
  }

  void check_customers() {
    std::vector<int> left_out;
    for (int customer = 0; customer < count(instance_.customers); ++customer) {
      const int home = instance_.customers[customer].home;
      const int site = site_of_customer_[customer];
      if (const double prize = instance_.prize(instance_.customers[customer]); site == kNone && prize < kInfinity) {
        report_.lost_prizes += prize;
        left_out.push_back(customer);
      } else if (site == kNone) {
        report(Rule::customer_unserved, "{} is not served", customer_name(customer));
      } else if (home != kNone && home != site && route_of_site_[home] != kNone) {
        report(Rule::home, "{} is served at {}, although its home, {}, is visited", customer_name(customer),
               site_name(site), site_name(home));
      }
    }
    if (solution_.claims_plan()) report_.unserved = explain_unserved(instance_, left_out);
  }

  void measure_walks() {
    report_.walks.assign(instance_.customers.size(), kInfinity);
    int known = 0;
    for (int customer = 0; customer < count(instance_.customers); ++customer) {
      const int site = site_of_customer_[customer];
      double& walk = report_.walks[customer];
      if (site != kNone) walk = instance_.distance_to_stop(instance_.customers[customer], instance_.sites[site]);
      if (walk == kInfinity) continue;
      report_.mean_walk += walk;
      report_.longest_walk = std::max(report_.longest_walk, walk);
      ++known;
    }
    report_.mean_walk /= std::max(1, known);
  }

  void check_sites() {
    for (int site = 0; site < count(instance_.sites); ++site) {
      if (route_of_site_[site] != kNone) {
        report_.opening_cost += instance_.sites[site].opening_cost;
      } else if (instance_.sites[site].required) {
        report(Rule::required_site, "{} must be visited, but is not", site_name(site));
      }
    }
    for (const auto& [site, served] : served_at_) {
      for (int dimension = 0; dimension < count(scales_); ++dimension) {
        const double capacity = instance_.sites[site].capacity[dimension];
        const Load load = load_of(served, dimension);
        if (load <= scales_[dimension].capacity(capacity)) continue;
        report(Rule::site_capacity, "{} serves {}{}, more than its capacity of {}", site_name(site),
               scales_[dimension].to_double(load), in_dimension(dimension, count(scales_)), capacity);
      }
    }
  }

  void check_depots() {
    for (int index = 0; index < count(instance_.depots); ++index) {
      const Depot& depot = instance_.depots[index];
      if (depot_routes_[index] > depot.vehicles) {
        report(Rule::vehicle_count, "{} sends out {} vehicles, but has only {}", depot_name(index),
               depot_routes_[index], depot.vehicles);
      }
      for (int dimension = 0; dimension < count(scales_); ++dimension) {
        const Load load = depot_load_[index][dimension];
        if (load <= scales_[dimension].capacity(depot.capacity[dimension])) continue;
        report(Rule::depot_capacity, "{} supplies {}{}, more than its capacity of {}", depot_name(index),
               scales_[dimension].to_double(load), in_dimension(dimension, count(scales_)), depot.capacity[dimension]);
      }
    }
  }

  void check_types() {
    for (int index = 0; index < count(instance_.vehicle_types); ++index) {
      const VehicleType& type = instance_.vehicle_types[index];
      if (type_routes_[index] <= type.count) continue;
      report(Rule::vehicle_count, "the plan uses {} of type {}, but the fleet has only {}",
             counted(type_routes_[index], "vehicle"), type.id, type.count);
    }
  }

  void check_stated_cost() {
    if (!solution_.stated_cost) return;
    if (!solution_.stated_cost->matches(report_.cost())) {
      report(Rule::stated_cost, "the stated cost is {}, but the routes cost {}{}", solution_.stated_cost->value,
             report_.cost(), fitting_rounding());
    }
  }

  // Words for a rounding of the distances under which the stated cost is right, if there is one.
  std::string fitting_rounding() const {
    Instance other = instance_;
    Solution routes;
    routes.routes = solution_.routes;
    for (const Rounding rounding :
         {Rounding::none, Rounding::nearest, Rounding::up, Rounding::down, Rounding::tenths_down}) {
      other.distances.set_rounding(rounding);
      if (solution_.stated_cost->matches(check(other, routes).cost()))
        return fmt::format("; it fits another rounding of the distances (--rounding {})",
                           rounding_names()[static_cast<int>(rounding)]);
    }
    return {};
  }

  const Instance& instance_;
  const Solution& solution_;
  std::vector<LoadScale> scales_;
  std::vector<int> route_of_site_;
  std::vector<int> site_of_customer_;
  std::map<int, std::vector<int>> served_at_;  // by site, of those that have a capacity
  std::vector<Loads> depot_load_;
  std::vector<int> depot_routes_;
  std::vector<int> type_routes_;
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
