#include "io/svg_legend.hpp"

#include <cmath>

#include "io/colours.hpp"
#include "io/solution_views.hpp"
#include "io/svg.hpp"
#include "io/text.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

constexpr int kMostListedRoutes = 20;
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
  void entry(const std::string& drawn, const std::string& line) {
    legend_.svg += drawn + svg_text({kIndent, legend_.height += kLineHeight}, line);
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
  lines.text("Cost " + rounded(report.cost()) +
             (checked_status(solution, report) == Status::optimal ? ", proven optimal" : ""));
}

}  // namespace

std::string length_text(double length, bool in_metres) {
  if (!in_metres) return rounded(length);
  return length < 1000 ? fmt::format("{:.3g} m", std::min(length, 999.0))
                       : rounded(std::round(length / 10) / 100) + " km";
}

Legend::Legend(const Instance& instance, const Solution& solution, const CheckReport& report, bool has_unserved) {
  const bool in_metres = instance.distances.metric() == Metric::great_circle && !instance.distances.has_matrix();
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
  const int listed = std::min(count(solution.routes), kMostListedRoutes);
  for (int route = 0; route < listed; ++route) {
    const RouteFigures& figures = report.routes[route];
    lines.entry(fmt::format("<path d=\"M0 {:.1f}h22\" stroke=\"{}\" stroke-width=\"3\"/>\n", lines.symbol().y,
                            route_colour(route)),
                fmt::format("Route {}: load {}, {}{}", route + 1, rounded(figures.load[0]), in_metres ? "" : "length ",
                            length_text(figures.distance, in_metres)));
  }
  if (listed < count(solution.routes)) lines.text("and " + counted(solution.routes.size() - listed, "more route"));
}

}  // namespace covtour::core
