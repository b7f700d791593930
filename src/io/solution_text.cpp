#include "io/solution_text.hpp"

#include <algorithm>
#include <array>

#include "io/solution_views.hpp"
#include "io/text.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

std::string route_text(const Instance& instance, int number, const SolutionRoute& route, const RouteFigures& figures) {
  const Fleet& fleet = instance.fleet;
  std::string text =
      fmt::format("Route {} from depot {}: {}, load {}", number, printable(instance.depots[route.depot].id),
                  counted(route.stops.size(), "stop"), figures.load[0]);
  if (fleet.capacity[0] < kInfinity) text += fmt::format(" of {}", fleet.capacity[0]);
  text += ", length " + rounded(figures.distance);
  if (fleet.max_duration < kInfinity || figures.duration != figures.distance)
    text += ", duration " + rounded(figures.duration);
  if (fleet.max_duration < kInfinity) text += " of " + rounded(fleet.max_duration);
  std::size_t width = 0;
  for (const Stop& stop : route.stops) width = std::max(width, instance.sites[stop.site].id.size());
  for (const Stop& stop : route.stops) {
    std::string serves;
    for (const int customer : stop.serves)
      serves += (serves.empty() ? "serves " : ", ") + printable(instance.customers[customer].id);
    text += fmt::format("\n  stop at {:{}}  {}", printable(instance.sites[stop.site].id), width,
                        serves.empty() ? "serves nobody" : serves);
  }
  return text + "\n\n";
}

std::string cost_text(const CheckReport& report) {
  std::string parts;
  for (const auto& [name, value] : {std::pair("cover costs", report.cover_cost),
                                    {"stop costs", report.stop_cost},
                                    {"vehicle costs", report.vehicle_cost}}) {
    if (value > 0) parts += fmt::format(" + {} {}", name, rounded(value));
  }
  return "Cost " + rounded(report.cost()) + (parts.empty() ? "" : " = distance " + rounded(report.distance) + parts) +
         "\n";
}

std::string status_text(const Solution& solution, const CheckReport& report) {
  constexpr std::array kEndings{"",
                                "finished",
                                "reached the time limit",
                                "reached the iteration limit",
                                "stopped improving",
                                "reached the target cost",
                                "reached the target gap",
                                "was interrupted",
                                "was stopped by its caller"};
  const Status status = checked_status(solution, report);
  std::string text = "Status: " + status_names()[static_cast<int>(status)];
  if (solution.lower_bound && status != Status::optimal) {
    text += ", lower bound " + rounded(*solution.lower_bound);
    if (status == Status::feasible)
      text += fmt::format(", gap {:.2f}%", 100 * relative_gap(report.cost(), *solution.lower_bound));
  }
  if (solution.stop_reason != StopReason::none)
    text += fmt::format(". The search {} after {:.2f} s.", kEndings[static_cast<int>(solution.stop_reason)],
                        solution.seconds);
  return text + "\n";
}

}  // namespace

std::string write_solution_text(const Instance& instance, const Solution& solution, const CheckReport& report) {
  if (!solution.claims_plan()) return "No plan: " + printable(solution.reason) + ".\n" + status_text(solution, report);
  std::string text;
  for (int route = 0; route < count(solution.routes); ++route)
    text += route_text(instance, route + 1, solution.routes[route], report.routes[route]);
  const auto [stops, served] = count_stops_and_served(solution);
  text += fmt::format("{}, {}, {} served\n", counted(solution.routes.size(), "route"), counted(stops, "stop"),
                      counted(served, "customer"));
  return text + cost_text(report) + status_text(solution, report);
}

}  // namespace covtour::core
