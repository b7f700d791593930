// Routes, and what is known about them. Include covtour.hpp.
#ifndef COVTOUR_SOLUTION_HPP
#define COVTOUR_SOLUTION_HPP

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "covtour/instance.hpp"

namespace covtour {

struct Stop {
  std::int32_t site;
  Indices serves;
};

struct Route {
  std::int32_t depot;
  std::vector<Stop> stops;
};

// By stop.
struct Timetable {
  Reals arrivals;
  Reals starts;
  Reals departures;
};

struct Unserved {
  std::int32_t customer;
  std::int32_t reason;  // a COVTOUR_UNSERVED constant
};

struct Violation {
  std::int32_t rule;
  std::string message;
};

class Solution {
 public:
  explicit Solution(const Instance& instance)
      : Solution(detail::get<covtour_solution*>(covtour_solution_create, instance.handle())) {}
  // Takes ownership.
  explicit Solution(covtour_solution* handle) : handle_(handle, covtour_solution_destroy) {}
  static Solution read(const Instance& instance, const std::string& path) {
    return Solution(detail::get<covtour_solution*>(covtour_solution_read, instance.handle(), path.c_str()));
  }
  static Solution parse(const Instance& instance, std::string_view bytes) {
    return Solution(detail::get<covtour_solution*>(covtour_solution_parse, instance.handle(), bytes.data(),
                                                   static_cast<std::int64_t>(bytes.size())));
  }
  Solution transfer(const Instance& instance) const {
    return Solution(detail::get<covtour_solution*>(covtour_solution_transfer, handle(), instance.handle()));
  }
  Instance instance() const {
    return Instance(detail::get<covtour_instance*>(covtour_solution_get_instance, handle()));
  }
  covtour_solution* handle() { return handle_.get(); }
  const covtour_solution* handle() const { return handle_.get(); }

  void add_route(const Route& route) {
    Indices sites;
    Indices counts;
    Indices customers;
    for (const Stop& stop : route.stops) {
      sites.push_back(stop.site);
      counts.push_back(detail::length(stop.serves));
      customers.insert(customers.end(), stop.serves.begin(), stop.serves.end());
    }
    detail::check(covtour_solution_add_route(handle(), route.depot, detail::length(sites), sites.data(), counts.data(),
                                             customers.data()));
  }
  void set_route_type(std::int32_t route, std::int32_t type) {
    detail::check(covtour_solution_set_route_type(handle(), route, type));
  }

  std::int32_t status() const { return detail::get<std::int32_t>(covtour_solution_get_status, handle()); }
  bool has_plan() const { return status() == COVTOUR_STATUS_OPTIMAL || status() == COVTOUR_STATUS_FEASIBLE; }
  std::int32_t stop_reason() const { return detail::get<std::int32_t>(covtour_solution_get_stop_reason, handle()); }
  std::string reason() const { return detail::get<const char*>(covtour_solution_get_reason, handle()); }
  double figure(std::int32_t figure) const {
    return detail::get<double>(covtour_solution_get_figure, handle(), figure);
  }
  double cost() const { return figure(COVTOUR_FIGURE_COST); }
  double route_figure(std::int32_t route, std::int32_t figure) const {
    return detail::get<double>(covtour_solution_get_route_figure, handle(), route, figure);
  }
  std::int32_t route_count() const { return detail::get<std::int32_t>(covtour_solution_get_route_count, handle()); }
  std::int32_t route_type(std::int32_t route) const {
    return detail::get<std::int32_t>(covtour_solution_get_route_type, handle(), route);
  }
  Reals route_loads(std::int32_t route) const {
    Reals loads(static_cast<std::size_t>(instance().count(COVTOUR_PART_DIMENSION)));
    detail::check(covtour_solution_get_route_loads(handle(), route, detail::length(loads), loads.data()));
    return loads;
  }
  Timetable timetable(std::int32_t route) const {
    const auto stops = detail::get<std::int32_t>(covtour_solution_get_route, handle(), route, nullptr, 0, nullptr);
    const Reals column(static_cast<std::size_t>(stops));
    Timetable table{column, column, column};
    detail::check(covtour_solution_get_timetable(handle(), route, stops, table.arrivals.data(), table.starts.data(),
                                                 table.departures.data()));
    return table;
  }

  Route route(std::int32_t index) const {
    Route route{};
    Indices sites(static_cast<std::size_t>(
        detail::get<std::int32_t>(covtour_solution_get_route, handle(), index, nullptr, 0, nullptr)));
    detail::get<std::int32_t>(covtour_solution_get_route, handle(), index, &route.depot, detail::length(sites),
                              sites.data());
    for (const std::int32_t site : sites) {
      const std::int32_t stop = detail::length(route.stops);
      Indices serves(static_cast<std::size_t>(
          detail::get<std::int32_t>(covtour_solution_get_served, handle(), index, stop, 0, nullptr)));
      detail::get<std::int32_t>(covtour_solution_get_served, handle(), index, stop, detail::length(serves),
                                serves.data());
      route.stops.push_back({site, std::move(serves)});
    }
    return route;
  }

  // By customer, the routes and the sites that serve them, or COVTOUR_NONE.
  std::pair<Indices, Indices> assignments() const {
    const std::int32_t customers = instance().count(COVTOUR_PART_CUSTOMER);
    std::pair<Indices, Indices> places(Indices(static_cast<std::size_t>(customers)),
                                       Indices(static_cast<std::size_t>(customers)));
    detail::check(covtour_solution_get_assignments(handle(), 0, customers, places.first.data(), places.second.data()));
    return places;
  }

  // By customer, the distance to its stop; infinite without a stop, a location or a road.
  Reals walks() const {
    Reals distances(static_cast<std::size_t>(instance().count(COVTOUR_PART_CUSTOMER)));
    detail::check(covtour_solution_get_walks(handle(), 0, detail::length(distances), distances.data()));
    return distances;
  }

  // The customers that have a prize and are not served.
  std::vector<Unserved> unserved() const {
    const auto count = detail::get<std::int32_t>(covtour_solution_get_unserved, handle(), 0, nullptr, nullptr);
    Indices customers(static_cast<std::size_t>(count));
    Indices reasons = customers;
    detail::get<std::int32_t>(covtour_solution_get_unserved, handle(), count, customers.data(), reasons.data());
    std::vector<Unserved> list(customers.size());
    for (std::size_t at = 0; at < list.size(); ++at) list[at] = {customers[at], reasons[at]};
    return list;
  }

  // The broken rules: none if the solution is valid.
  std::vector<Violation> check() const {
    std::vector<Violation> violations(
        static_cast<std::size_t>(detail::get<std::int32_t>(covtour_solution_check, handle())));
    std::int32_t index = 0;
    for (Violation& violation : violations)
      violation.message = detail::get<const char*>(covtour_solution_get_violation, handle(), index++, &violation.rule);
    return violations;
  }

  std::string format(const std::string& format) const {
    return detail::get_text(covtour_solution_format, handle(), format.c_str());
  }
  void write(const std::string& format, const std::string& path) const {
    detail::check(covtour_solution_write(handle(), format.c_str(), path.c_str()));
  }

 private:
  std::unique_ptr<covtour_solution, void (*)(covtour_solution*)> handle_;
};

}  // namespace covtour

#endif
