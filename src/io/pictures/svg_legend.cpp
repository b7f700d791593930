#include "io/pictures/svg_legend.hpp"

#include <algorithm>
#include <cmath>

#include "io/base/text.hpp"
#include "io/pictures/svg.hpp"
#include "io/results/colours.hpp"
#include "io/results/solution_views.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

constexpr int kMostListedRoutes = 20;
constexpr int kMostListedTypes = 8;
constexpr double kLineHeight = 19;
constexpr double kSymbolSize = 5;
constexpr double kIndent = 30;
constexpr const char* kKeyColour = "#555";

class LegendLines {
 public:
  explicit LegendLines(Legend& legend) : legend_(legend) {}

  void text(const std::string& line, const char* attributes = "") {
    legend_.svg += svg_text({0, legend_.height += kLineHeight}, line, attributes);
  }
  // Where the symbol of the next entry goes.
  Point symbol(double east = 11) const { return {east, legend_.height + kLineHeight - 4.5}; }
  void entry(const std::string& drawn, const std::string& line, double indent = kIndent) {
    legend_.svg += drawn + svg_text({indent, legend_.height += kLineHeight}, line);
  }
  void note(const std::string& line) {
    legend_.svg +=
        svg_text({kIndent, legend_.height += 0.75 * kLineHeight}, shortened(line, 40), R"(font-size="11" fill="#555")");
  }
  void gap() { legend_.height += kLineHeight * 0.6; }

 private:
  Legend& legend_;
};

void add_totals(LegendLines& lines, const Solution& solution, const CheckReport& report, bool in_metres) {
  if (!solution.claims_plan()) return lines.text("No plan: " + status_names()[static_cast<int>(solution.status)]);
  if (!report.violations.empty())
    lines.text("Not valid: " + counted(report.violations.size(), "broken rule"), R"(fill="#d00" font-weight="bold")");
  const auto [stops, served] = count_stops_and_served(solution);
  lines.text(counted(solution.routes.size(), "route") + ", " + counted(stops, "stop") + ", " +
             counted(served, "customer"));
  lines.text("Distance " + length_text(report.distance, in_metres));
  if (report.distance_cost != report.distance) lines.text("Distance costs " + rounded(report.distance_cost));
  if (report.time_cost > 0) lines.text("Time costs " + rounded(report.time_cost));
  if (report.opening_cost > 0) lines.text("Opening costs " + rounded(report.opening_cost));
  if (report.host_cost > 0) lines.text("Host's costs " + rounded(report.host_cost));
  if (!report.unserved.empty())
    lines.text(fmt::format("{} unserved, prizes {}", report.unserved.size(), rounded(report.lost_prizes)));
  if (report.longest_walk > 0) {
    lines.text("To the stop: mean " + length_text(report.mean_walk, in_metres) + ", most " +
               length_text(report.longest_walk, in_metres));
  }
  lines.text("Cost " + rounded(report.cost()) +
             (checked_status(solution, report) == Status::optimal ? ", proven optimal" : ""));
}

void add_types(LegendLines& lines, const Instance& instance, const TypeStyles& styles) {
  const std::vector<int>& types = styles.used_types();
  const int listed = std::min(count(types), kMostListedTypes);
  for (int at = 0; at < listed; ++at) {
    lines.entry(fmt::format("<path class=\"vehicle-type\" d=\"M0 {:.1f}h50\" stroke=\"{}\" stroke-width=\"2.5\"{}/>\n",
                            lines.symbol().y, kKeyColour, styles.attribute(types[at], 2.5)),
                shortened(instance.vehicle_types[types[at]].id, 24), 2 * kIndent);
  }
  if (listed < count(types)) lines.text("and " + counted(types.size() - listed, "more vehicle type"));
  if (listed > 0) lines.gap();
}

// The vehicle, the hours and the ends of a route, as far as there is something to say.
std::string route_note(const Instance& instance, const SolutionRoute& route, const RouteFigures& figures,
                       bool with_times) {
  const Vehicle vehicle = vehicle_of(instance, route);
  std::vector<std::string> parts;
  if (const std::string* type = type_id(instance, route)) parts.push_back(shortened(*type, 14));
  if (with_times && figures.arrival < kInfinity)
    parts.push_back(moment_text(figures.departure, instance.time_unit) + "–" +
                    moment_text(figures.arrival, instance.time_unit));
  if (vehicle.open_start) parts.emplace_back(vehicle.open_end ? "both ends open" : "open start");
  if (vehicle.open_end && !vehicle.open_start) parts.emplace_back("open end");
  if (!vehicle.open_end && vehicle.end_depot != vehicle.depot)
    parts.push_back("to " + instance.depots[vehicle.end_depot].id);
  return joined(parts, ", ");
}

std::string loads_text(const Amounts& loads) {
  std::string text;
  for (const double load : loads) text.append(text.empty() ? "" : "/").append(rounded(load));
  return loads.size() == 1 ? text : shortened(text, 14);
}

}  // namespace

TypeStyles::TypeStyles(const Instance& instance, const Solution& solution) {
  for (const SolutionRoute& route : solution.routes) {
    if (const int type = type_of(instance, route); type != kNone) used_.push_back(type);
  }
  sort_unique(used_);
}

std::string TypeStyles::attribute(int type, double width) const {
  // Dashes and gaps in turn, in widths of the line.
  static const std::vector<std::vector<double>> patterns{{},     {4, 1.5},           {1, 1}, {5, 1.2, 1, 1.2},
                                                         {9, 2}, {5, 1, 1, 1, 1, 1}, {2, 3}, {1, 1, 1, 4}};
  if (type == kNone) return {};
  const std::size_t rank = std::lower_bound(used_.begin(), used_.end(), type) - used_.begin();
  std::string lengths;
  for (const double length : patterns[rank % patterns.size()])
    lengths += fmt::format("{}{:.1f}", lengths.empty() ? "" : " ", length * width);
  return lengths.empty() ? "" : fmt::format(R"( stroke-dasharray="{}")", lengths);
}

std::string length_text(double length, bool in_metres) {
  if (!in_metres) return rounded(length);
  return length < 1000 ? fmt::format("{:.3g} m", std::min(length, 999.0))
                       : rounded(std::round(length / 10) / 100) + " km";
}

Legend::Legend(const Instance& instance, const Solution& solution, const CheckReport& report, bool has_unserved) {
  const bool in_metres = instance.distances.are_in_metres();
  LegendLines lines(*this);
  lines.text(instance.name.empty() ? "Plan" : shortened(instance.name, 24), R"(font-size="16" font-weight="bold")");
  add_totals(lines, solution, report, in_metres);
  lines.gap();
  lines.entry(depot_symbol(lines.symbol(), kSymbolSize), "Depot");
  lines.entry(stop_symbol(lines.symbol(), kSymbolSize, kKeyColour), "Stop");
  lines.entry(assignment_line(lines.symbol(2), lines.symbol(22), kSymbolSize, kKeyColour) +
                  customer_symbol(lines.symbol(2), kSymbolSize, kKeyColour),
              "Customer, joined to its stop");
  lines.entry(unused_site_symbol(lines.symbol(), kSymbolSize), "Unused site");
  if (has_unserved) lines.entry(unserved_symbol(lines.symbol(), kSymbolSize), "Unserved customer");
  lines.gap();
  add_types(lines, instance, TypeStyles(instance, solution));
  const Shown shown(instance);
  const int listed = std::min(count(solution.routes), kMostListedRoutes);
  for (int route = 0; route < listed; ++route) {
    const RouteFigures& figures = report.routes[route];
    lines.entry(fmt::format("<path d=\"M0 {:.1f}h22\" stroke=\"{}\" stroke-width=\"3\"/>\n", lines.symbol().y,
                            route_colour(route)),
                fmt::format("Route {}: load {}, {}{}", route + 1, loads_text(figures.load), in_metres ? "" : "length ",
                            length_text(figures.distance, in_metres)));
    const std::string note = route_note(instance, solution.routes[route], figures, shown.timetable);
    if (!note.empty()) lines.note(note);
  }
  if (listed < count(solution.routes)) lines.text("and " + counted(solution.routes.size() - listed, "more route"));
}

}  // namespace covtour::core
