#include "io/results/solution_text.hpp"

#include <algorithm>
#include <array>

#include "io/base/text.hpp"
#include "io/results/solution_views.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

std::string route_heading(const Instance& instance, int number, const SolutionRoute& route,
                          const RouteFigures& figures) {
  const Vehicle vehicle = vehicle_of(instance, route);
  std::string text = fmt::format("Route {}", number);
  if (const std::string* type = type_id(instance, route)) text += " (" + printable(*type) + ")";
  text += (vehicle.open_start ? " of depot " : " from depot ") + printable(instance.depots[route.depot].id);
  if (vehicle.open_start) text += ", open start";
  if (vehicle.open_end) text += ", open end";
  if (!vehicle.open_end && vehicle.end_depot != vehicle.depot)
    text += (vehicle.open_start ? ", to depot " : " to depot ") + printable(instance.depots[vehicle.end_depot].id);
  text += ": " + counted(route.stops.size(), "stop") + ", load ";
  for (int dimension = 0; dimension < figures.load.size(); ++dimension) {
    text += fmt::format("{}{}", dimension == 0 ? "" : " and ", figures.load[dimension]);
    if (vehicle.capacity[dimension] < kInfinity) text += fmt::format(" of {}", vehicle.capacity[dimension]);
  }
  text += ", length " + rounded(figures.distance);
  if (vehicle.max_distance < kInfinity) text += " of " + rounded(vehicle.max_distance);
  if (vehicle.max_duration < kInfinity || figures.duration != figures.distance)
    text += ", duration " + rounded(figures.duration);
  if (vehicle.max_duration < kInfinity) text += " of " + rounded(vehicle.max_duration);
  return text;
}

// A stop's own line, and one for the walks if anybody walks.
std::vector<std::string> lines_of_stop(const Instance& instance, const Stop& stop, std::size_t width,
                                       const std::vector<double>& walks) {
  std::string serves;
  std::string walkers;
  for (const int customer : stop.serves) {
    const std::string id = printable(instance.customers[customer].id);
    serves += (serves.empty() ? "serves " : ", ") + id;
    if (walks[customer] > 0 && walks[customer] < kInfinity)
      walkers += fmt::format("{} {} ({})", walkers.empty() ? "walks:" : ",", id, walk_text(instance, walks[customer]));
  }
  std::vector<std::string> lines{fmt::format("stop at {:{}}  {}", printable(instance.sites[stop.site].id), width,
                                             serves.empty() ? "serves nobody" : serves)};
  if (!walkers.empty()) lines.push_back(fmt::format("        {:{}}  {}", "", width, walkers));
  return lines;
}

std::size_t widest_site(const Instance& instance, const SolutionRoute& route) {
  std::size_t width = 0;
  for (const Stop& stop : route.stops) width = std::max(width, instance.sites[stop.site].id.size());
  return width;
}

std::vector<std::string> stop_lines(const Instance& instance, const SolutionRoute& route,
                                    const std::vector<double>& walks) {
  const std::size_t width = widest_site(instance, route);
  std::vector<std::string> lines;
  for (const Stop& stop : route.stops) {
    const std::vector<std::string> own = lines_of_stop(instance, stop, width, walks);
    lines.insert(lines.end(), own.begin(), own.end());
  }
  return lines;
}

// The lines of the stops, with their times in front and the depots around them.
std::vector<std::string> timetable_lines(const Instance& instance, const SolutionRoute& route,
                                         const RouteFigures& figures, const std::vector<double>& walks) {
  const auto clock = [&](double moment) { return moment_text(moment, instance.time_unit); };
  const Vehicle vehicle = vehicle_of(instance, route);
  const std::size_t site_width = widest_site(instance, route);
  std::vector<std::array<std::string, 4>> rows{{"arrival", "start", "departure", ""}};
  if (!vehicle.open_start)
    rows.push_back({"", "", clock(figures.departure), "leave depot " + printable(instance.depots[vehicle.depot].id)});
  for (int at = 0; at < count(route.stops); ++at) {
    const CallTimes& times = figures.stops[at];
    const std::vector<std::string> own = lines_of_stop(instance, route.stops[at], site_width, walks);
    rows.push_back({clock(times.arrival), clock(times.start), clock(times.departure), own.front()});
    if (own.size() > 1) rows.push_back({"", "", "", own.back()});
  }
  if (!vehicle.open_end)
    rows.push_back(
        {clock(figures.arrival), "", "", "end at depot " + printable(instance.depots[vehicle.end_depot].id)});
  std::size_t width = 0;
  for (const auto& row : rows) width = std::max({width, row[0].size(), row[1].size(), row[2].size()});
  std::vector<std::string> lines;
  lines.reserve(rows.size());
  for (const auto& row : rows)
    lines.push_back(fmt::format("{1:>{0}} {2:>{0}} {3:>{0}}{4}", width, row[0], row[1], row[2],
                                row[3].empty() ? "" : "  " + row[3]));
  return lines;
}

std::string unserved_text(const Instance& instance, const CheckReport& report) {
  if (report.unserved.empty()) return {};
  std::string text = "Unserved:\n";
  for (const auto& [index, reason] : report.unserved) {
    const Customer& customer = instance.customers[index];
    text += fmt::format("  {}: {} (prize {})\n", printable(customer.id), unserved_reason_words(reason),
                        rounded(instance.prize(customer)));
  }
  return text + '\n';
}

std::string cost_text(const CheckReport& report) {
  std::string parts;
  for (const auto& [name, value] : {std::pair("time costs", report.time_cost),
                                    {"cover costs", report.cover_cost},
                                    {"stop costs", report.stop_cost},
                                    {"vehicle costs", report.vehicle_cost},
                                    {"opening costs", report.opening_cost},
                                    {"lost prizes", report.lost_prizes},
                                    {"host's costs", report.host_cost}}) {
    if (value > 0) parts += fmt::format(" + {} {}", name, rounded(value));
  }
  const std::string text = "Cost " + rounded(report.cost());
  if (report.distance_cost != report.distance)
    return fmt::format("{} = distance costs {}{}\n", text, rounded(report.distance_cost), parts);
  return text + (parts.empty() ? "" : " = distance " + rounded(report.distance) + parts) + "\n";
}

std::string status_text(const Solution& solution, const CheckReport& report) {
  const Status status = checked_status(solution, report);
  std::string text = "Status: " + status_names()[static_cast<int>(status)];
  if (solution.lower_bound && status != Status::optimal) {
    text += ", lower bound " + rounded(*solution.lower_bound);
    if (status == Status::feasible)
      text += fmt::format(", gap {:.2f}%", 100 * relative_gap(report.cost(), *solution.lower_bound));
  }
  if (solution.stop_reason != StopReason::none) text += ". " + ending_text(solution.stop_reason, solution.seconds);
  return text + "\n";
}

}  // namespace

std::string write_solution_text(const Instance& instance, const Solution& solution, const CheckReport& report) {
  if (!solution.claims_plan()) return "No plan: " + printable(solution.reason) + ".\n" + status_text(solution, report);
  std::string text;
  const Shown shown(instance);
  for (int index = 0; index < count(solution.routes); ++index) {
    const SolutionRoute& route = solution.routes[index];
    const RouteFigures& figures = report.routes[index];
    text += route_heading(instance, index + 1, route, figures);
    for (const std::string& line : shown.timetable ? timetable_lines(instance, route, figures, report.walks)
                                                   : stop_lines(instance, route, report.walks))
      text.append("\n  ").append(line);
    text += "\n\n";
  }
  const auto [stops, served] = count_stops_and_served(solution);
  text += unserved_text(instance, report);
  text += fmt::format("{}, {}, {} served{}\n", counted(solution.routes.size(), "route"), counted(stops, "stop"),
                      counted(served, "customer"),
                      report.unserved.empty() ? "" : fmt::format(", {} unserved", report.unserved.size()));
  if (report.longest_walk > 0) {
    text += fmt::format("Distance to the stop: mean {}, longest {}\n", walk_text(instance, report.mean_walk),
                        walk_text(instance, report.longest_walk));
  }
  return text + cost_text(report) + status_text(solution, report);
}

}  // namespace covtour::core
