#include "io/csv/solution_csv.hpp"

#include <algorithm>

#include "io/csv/csv.hpp"
#include "io/results/solution_views.hpp"

namespace covtour::core {
namespace {

std::string result_header(const Instance& instance, const Shown& shown) {
  std::string header = "depot,route,order,stop,customer,distance_to_stop,load,route_load";
  for (int number = 2; number <= instance.dimensions(); ++number)
    header += fmt::format(",load_{0},route_load_{0}", number);
  if (shown.details) header += ",vehicle_type,start_depot,end_depot,route_distance_cost,route_time_cost";
  if (shown.timetable) header += ",arrival,start,departure,route_departure,route_arrival";
  return header + (instance.has_prizes() ? ",unserved\n" : "\n");
}

// `customer` is null at a stop that serves nobody.
std::string load_cells(const Customer* customer, const Amounts& route_load) {
  std::string cells;
  for (int dimension = 0; dimension < route_load.size(); ++dimension)
    cells += fmt::format(",{},{}", customer == nullptr ? 0 : customer->demand[dimension], route_load[dimension]);
  return cells;
}

std::string vehicle_cells(const Instance& instance, const SolutionRoute& route, const RouteFigures& figures) {
  const Vehicle vehicle = vehicle_of(instance, route);
  const std::string* type = type_id(instance, route);
  return fmt::format(",{},{},{},{},{}", type == nullptr ? "" : csv_text(*type),
                     vehicle.open_start ? "" : csv_text(instance.depots[vehicle.depot].id),
                     vehicle.open_end ? "" : csv_text(instance.depots[vehicle.end_depot].id),
                     finite_cell(figures.distance_cost(vehicle)), finite_cell(figures.time_cost(vehicle)));
}

std::string timetable_cells(const RouteFigures& figures, int stop, TimeUnit unit) {
  const CallTimes& times = figures.stops[stop];
  std::string cells;
  for (const double moment : {times.arrival, times.start, times.departure, figures.departure, figures.arrival})
    cells.append(",").append(moment < kInfinity ? clock_text(moment, unit) : "");
  return cells;
}

}  // namespace

std::string write_solution_csv(const Instance& instance, const Solution& solution, const CheckReport& report) {
  const Shown shown(instance);
  std::string csv = result_header(instance, shown);
  const auto columns = std::count(csv.begin(), csv.end(), ',') + 1;
  const char* no_reason = instance.has_prizes() ? "," : "";
  for (int index = 0; index < count(solution.routes); ++index) {
    const SolutionRoute& route = solution.routes[index];
    const RouteFigures& figures = report.routes[index];
    const std::string vehicle = shown.details ? vehicle_cells(instance, route, figures) : "";
    for (int at = 0; at < count(route.stops); ++at) {
      const Stop& stop = route.stops[at];
      const Site& site = instance.sites[stop.site];
      const std::string place =
          fmt::format("{},{},{},{}", csv_text(instance.depots[route.depot].id), index + 1, at + 1, csv_text(site.id));
      const std::string times = (shown.timetable ? timetable_cells(figures, at, instance.time_unit) : "") + no_reason;
      if (stop.serves.empty())
        csv += fmt::format("{},,{}{}{}\n", place, load_cells(nullptr, figures.load), vehicle, times);
      for (const int served : stop.serves) {
        const Customer& customer = instance.customers[served];
        csv += fmt::format("{},{},{}{}{}{}\n", place, csv_text(customer.id),
                           finite_cell(instance.distance_to_stop(customer, site)), load_cells(&customer, figures.load),
                           vehicle, times);
      }
    }
  }
  for (const auto& [index, reason] : report.unserved) {
    const Customer& customer = instance.customers[index];
    std::string row = ",,,," + csv_text(customer.id).append(",");
    for (const double demand : customer.demand) row += fmt::format(",{},", demand);
    constexpr int kColumnsBeforeLoads = 6;
    csv += row.append(columns - kColumnsBeforeLoads - 2 * customer.demand.size(), ',') +
           unserved_reason_names()[static_cast<int>(reason)] + '\n';
  }
  return marked_if_not_ascii(std::move(csv));
}

}  // namespace covtour::core
