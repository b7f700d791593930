#include "io/solution_csv.hpp"

#include "io/csv.hpp"

namespace covtour::core {

std::string write_solution_csv(const Instance& instance, const Solution& solution, const CheckReport& report) {
  std::string csv = "depot,route,order,stop,customer,distance_to_stop,load,route_load\n";
  for (int index = 0; index < count(solution.routes); ++index) {
    const SolutionRoute& route = solution.routes[index];
    int order = 0;
    for (const Stop& stop : route.stops) {
      const Site& site = instance.sites[stop.site];
      const std::string place =
          fmt::format("{},{},{},{}", csv_text(instance.depots[route.depot].id), index + 1, ++order, csv_text(site.id));
      if (stop.serves.empty()) csv += fmt::format("{},,,0,{}\n", place, report.routes[index].load[0]);
      for (const int served : stop.serves) {
        const Customer& customer = instance.customers[served];
        const double distance = instance.distance_to_stop(customer, site);
        csv += fmt::format("{},{},{},{},{}\n", place, csv_text(customer.id),
                           distance < kInfinity ? fmt::format("{}", distance) : "", customer.demand[0],
                           report.routes[index].load[0]);
      }
    }
  }
  return marked_if_not_ascii(std::move(csv));
}

}  // namespace covtour::core
