#include <algorithm>
#include <functional>

#include "handles.hpp"
#include "io/base/files.hpp"
#include "io/formats.hpp"

using namespace covtour::core;

namespace {

template <typename Make>
covtour_error make_solution(const covtour_instance* instance, covtour_solution** solution, Make make) {
  return guarded([&] {
    auto*& made = cleared(solution, "solution");
    const Instance& data = required(instance, "instance").view();
    validate(data);
    made = new covtour_solution(instance->share(), make(data));
  });
}

const SolutionRoute& route_at(const covtour_solution* solution, int32_t route) {
  const Solution& data = required(solution, "solution").view();
  require_index(route, count(data.routes), "route");
  return data.routes[route];
}

const RouteFigures& figures_at(const covtour_solution* solution, int32_t route) {
  route_at(solution, route);
  return solution->report().routes[route];
}

double solution_figure(const covtour_solution& solution, int32_t figure) {
  const Solution& data = solution.view();
  const CheckReport& report = solution.report();
  const double cost = data.claims_plan() ? report.cost() : kInfinity;
  if (const auto value =
          common_figure(figure, cost, data.lower_bound.value_or(-kInfinity), data.seconds, data.iterations))
    return *value;
  switch (figure) {
    case COVTOUR_FIGURE_DISTANCE: return report.distance;
    case COVTOUR_FIGURE_COVER_COST: return report.cover_cost;
    case COVTOUR_FIGURE_STOP_COST: return report.stop_cost;
    case COVTOUR_FIGURE_VEHICLE_COST: return report.vehicle_cost;
    case COVTOUR_FIGURE_DISTANCE_COST: return report.distance_cost;
    case COVTOUR_FIGURE_TIME_COST: return report.time_cost;
    case COVTOUR_FIGURE_OPENING_COST: return report.opening_cost;
    case COVTOUR_FIGURE_LOST_PRIZES: return report.lost_prizes;
    case COVTOUR_FIGURE_HOST_COST: return report.host_cost;
    case COVTOUR_FIGURE_MEAN_WALK: return report.mean_walk;
    case COVTOUR_FIGURE_LONGEST_WALK: return report.longest_walk;
    case COVTOUR_FIGURE_RADIUS: fail(ErrorKind::argument, "only an event has a radius; a solution has a longest walk");
    default: fail(ErrorKind::argument, "{} is no COVTOUR_FIGURE constant", figure);
  }
}

double route_figure(const RouteFigures& figures, int32_t figure) {
  switch (figure) {
    case COVTOUR_ROUTE_COST: return figures.cost;
    case COVTOUR_ROUTE_DISTANCE: return figures.distance;
    case COVTOUR_ROUTE_LOAD: return figures.load[0];
    case COVTOUR_ROUTE_DURATION: return figures.duration;
    case COVTOUR_ROUTE_DEPARTURE: return figures.departure;
    case COVTOUR_ROUTE_ARRIVAL: return figures.arrival;
    default: fail(ErrorKind::argument, "{} is no COVTOUR_ROUTE constant", figure);
  }
}

std::string formatted(const covtour_solution* solution, const char* format) {
  const covtour_solution& handle = required(solution, "solution");
  return format_solution(handle.instance(), handle.view(), handle.report(), required_text(format, "format"));
}

}  // namespace

covtour_error covtour_solution_create(const covtour_instance* instance, covtour_solution** solution) {
  return make_solution(instance, solution, [](const Instance& /*data*/) { return Solution{}; });
}

covtour_error covtour_solution_read(const covtour_instance* instance, const char* path, covtour_solution** solution) {
  return make_solution(instance, solution, [&](const Instance& data) {
    const std::string file = required_text(path, "path");
    return parse_solution(data, read_file(file), file);
  });
}

covtour_error covtour_solution_parse(const covtour_instance* instance, const char* bytes, int64_t size,
                                     covtour_solution** solution) {
  return make_solution(instance, solution, [&](const Instance& data) {
    require_array(bytes, size, "bytes");
    return parse_solution(data, {bytes, static_cast<std::size_t>(size)}, "<text>");
  });
}

covtour_error covtour_solution_transfer(const covtour_solution* source, const covtour_instance* instance,
                                        covtour_solution** solution) {
  return make_solution(instance, solution, [&](const Instance& data) {
    const covtour_solution& old = required(source, "source");
    return transfer(old.view(), old.instance(), data);
  });
}

void covtour_solution_destroy(covtour_solution* solution) {
  delete solution;
}

covtour_error covtour_solution_get_instance(const covtour_solution* solution, covtour_instance** instance) {
  return guarded([&] {
    auto*& made = cleared(instance, "instance");
    made = new covtour_instance(required(solution, "solution").share_instance());
  });
}

covtour_error covtour_solution_add_route(covtour_solution* solution, int32_t depot, int32_t stop_count,
                                         const int32_t* sites, const int32_t* served_counts, const int32_t* customers) {
  return guarded([&] {
    const Instance& instance = required(solution, "solution").instance();
    require_index(depot, count(instance.depots), "depot");
    require_array(sites, stop_count, "sites");
    if (customers != nullptr) require_array(served_counts, stop_count, "served_counts");
    SolutionRoute route{depot, {}};
    const int32_t* next = customers;
    for (int at = 0; at < stop_count; ++at) {
      require_index(sites[at], count(instance.sites), "site");
      const int32_t served = served_counts == nullptr ? 0 : served_counts[at];
      require_array(customers, served, "customers");
      route.stops.push_back({sites[at], {next, next + served}});
      next += served;
      for (const int customer : route.stops.back().serves)
        require_index(customer, count(instance.customers), "customer");
    }
    solution->add_route(std::move(route));
  });
}

covtour_error covtour_solution_set_route_type(covtour_solution* solution, int32_t route, int32_t vehicle_type) {
  return guarded([&] {
    route_at(solution, route);
    if (vehicle_type != COVTOUR_NONE)
      require_index(vehicle_type, count(solution->instance().vehicle_types), "vehicle type");
    solution->set_route_type(route, vehicle_type);
  });
}

covtour_error covtour_solution_check(const covtour_solution* solution, int32_t* violation_count) {
  return guarded([&] {
    required(violation_count, "violation_count") = count(required(solution, "solution").report().violations);
  });
}

covtour_error covtour_solution_get_violation(const covtour_solution* solution, int32_t index, int32_t* rule,
                                             const char** message) {
  return guarded([&] {
    const std::vector<Violation>& violations = required(solution, "solution").report().violations;
    require_index(index, count(violations), "violation");
    set_if_wanted(rule, static_cast<int32_t>(violations[index].rule));
    set_if_wanted(message, violations[index].message.c_str());
  });
}

covtour_error covtour_solution_get_status(const covtour_solution* solution, int32_t* status) {
  return guarded([&] {
    const covtour_solution& handle = required(solution, "solution");
    required(status, "status") = status_constant(checked_status(handle.view(), handle.report()));
  });
}

covtour_error covtour_solution_get_stop_reason(const covtour_solution* solution, int32_t* stop_reason) {
  return guarded([&] {
    required(stop_reason, "stop_reason") = static_cast<int32_t>(required(solution, "solution").view().stop_reason);
  });
}

covtour_error covtour_solution_get_reason(const covtour_solution* solution, const char** reason) {
  return guarded([&] { required(reason, "reason") = required(solution, "solution").view().reason.c_str(); });
}

covtour_error covtour_solution_get_figure(const covtour_solution* solution, int32_t figure, double* value) {
  return guarded([&] { required(value, "value") = solution_figure(required(solution, "solution"), figure); });
}

covtour_error covtour_solution_get_route_count(const covtour_solution* solution, int32_t* count) {
  return guarded(
      [&] { required(count, "count") = covtour::core::count(required(solution, "solution").view().routes); });
}

covtour_error covtour_solution_get_route(const covtour_solution* solution, int32_t route, int32_t* depot,
                                         int32_t capacity, int32_t* sites, int32_t* stop_count) {
  return guarded([&] {
    const SolutionRoute& found = route_at(solution, route);
    required(stop_count, "stop_count") = count(found.stops);
    require_room(sites, capacity, count(found.stops));
    set_if_wanted(depot, found.depot);
    if (sites != nullptr) std::transform(found.stops.begin(), found.stops.end(), sites, std::mem_fn(&Stop::site));
  });
}

covtour_error covtour_solution_get_route_figure(const covtour_solution* solution, int32_t route, int32_t figure,
                                                double* value) {
  return guarded([&] { required(value, "value") = route_figure(figures_at(solution, route), figure); });
}

covtour_error covtour_solution_get_route_type(const covtour_solution* solution, int32_t route, int32_t* vehicle_type) {
  return guarded([&] {
    const SolutionRoute& found = route_at(solution, route);
    required(vehicle_type, "vehicle_type") = type_of(solution->instance(), found);
  });
}

covtour_error covtour_solution_get_route_loads(const covtour_solution* solution, int32_t route, int32_t capacity,
                                               double* loads) {
  return guarded([&] {
    const Amounts& load = figures_at(solution, route).load;
    require_array(loads, load.size(), "loads");
    require_room(loads, capacity, load.size());
    std::copy(load.begin(), load.end(), loads);
  });
}

covtour_error covtour_solution_get_timetable(const covtour_solution* solution, int32_t route, int32_t capacity,
                                             double* arrivals, double* starts, double* departures) {
  return guarded([&] {
    const std::vector<CallTimes>& stops = figures_at(solution, route).stops;
    for (const double* column : {arrivals, starts, departures}) require_room(column, capacity, count(stops));
    const auto fill = [&](double* column, double CallTimes::*moment) {
      if (column != nullptr) std::transform(stops.begin(), stops.end(), column, std::mem_fn(moment));
    };
    fill(arrivals, &CallTimes::arrival);
    fill(starts, &CallTimes::start);
    fill(departures, &CallTimes::departure);
  });
}

covtour_error covtour_solution_get_served(const covtour_solution* solution, int32_t route, int32_t stop,
                                          int32_t capacity, int32_t* customers, int32_t* count) {
  return guarded([&] {
    const std::vector<Stop>& stops = route_at(solution, route).stops;
    require_index(stop, covtour::core::count(stops), "stop");
    const std::vector<int>& serves = stops[stop].serves;
    required(count, "count") = covtour::core::count(serves);
    require_room(customers, capacity, *count);
    if (customers != nullptr) std::copy(serves.begin(), serves.end(), customers);
  });
}

covtour_error covtour_solution_get_assignments(const covtour_solution* solution, int32_t first, int32_t count,
                                               int32_t* routes, int32_t* sites) {
  return guarded([&] {
    require_range(first, count, covtour::core::count(required(solution, "solution").instance().customers), "customer");
    const auto assign = [&](int customer, int route, int site) {
      if (customer < first || customer - first >= count) return;
      if (routes != nullptr) routes[customer - first] = route;
      if (sites != nullptr) sites[customer - first] = site;
    };
    for (int at = 0; at < count; ++at) assign(first + at, kNone, kNone);
    int index = 0;
    for (const SolutionRoute& route : solution->view().routes) {
      for (const Stop& stop : route.stops) {
        for (const int customer : stop.serves) assign(customer, index, stop.site);
      }
      ++index;
    }
  });
}

covtour_error covtour_solution_get_walks(const covtour_solution* solution, int32_t first, int32_t count,
                                         double* distances) {
  return guarded([&] {
    const std::vector<double>& walks = required(solution, "solution").report().walks;
    require_range(first, count, covtour::core::count(walks), "customer");
    require_array(distances, count, "distances");
    std::copy_n(walks.begin() + first, count, distances);
  });
}

covtour_error covtour_solution_get_unserved(const covtour_solution* solution, int32_t capacity, int32_t* customers,
                                            int32_t* reasons, int32_t* count) {
  return guarded([&] {
    const std::vector<Unserved>& unserved = required(solution, "solution").report().unserved;
    required(count, "count") = covtour::core::count(unserved);
    for (const int32_t* column : {customers, reasons}) require_room(column, capacity, *count);
    for (int at = 0; at < *count; ++at) {
      if (customers != nullptr) customers[at] = unserved[at].customer;
      if (reasons != nullptr) reasons[at] = COVTOUR_UNSERVED_NO_SITE + static_cast<int32_t>(unserved[at].reason);
    }
  });
}

covtour_error covtour_solution_format(const covtour_solution* solution, const char* format, char** text) {
  return guarded([&] {
    char*& made = cleared(text, "text");
    made = export_text(formatted(solution, format));
  });
}

covtour_error covtour_solution_write(const covtour_solution* solution, const char* format, const char* path) {
  return guarded([&] { write_file(required_text(path, "path"), formatted(solution, format)); });
}
