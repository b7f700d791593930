#include "io/pictures/solution_svg.hpp"

#include <cmath>
#include <optional>

#include "io/base/text.hpp"
#include "io/pictures/projection.hpp"
#include "io/pictures/svg.hpp"
#include "io/pictures/svg_labels.hpp"
#include "io/pictures/svg_legend.hpp"
#include "io/results/colours.hpp"
#include "io/results/solution_views.hpp"

namespace covtour::core {
namespace {

constexpr double kMargin = 36;
constexpr double kNarrowestMap = 240;
constexpr double kWidening = 1.15;  // a map may be so much wider than high
constexpr int kMostLabelledPlaces = 60;
constexpr int kMostRings = 4;
constexpr int kMostBoldRoutes = 12;  // beyond these, the legs to and from a depot would hide everything near it

std::vector<int> locations_in_use(const Instance& instance) {
  std::vector<bool> used(instance.distances.size());
  for (const Depot& depot : instance.depots) used[depot.location] = true;
  for (const Site& site : instance.sites) used[site.location] = true;
  for (const Customer& customer : instance.customers) {
    if (customer.location != kNone) used[customer.location] = true;
  }
  std::vector<int> locations = first_numbers(count(used));
  erase_if(locations, [&](int location) { return !used[location]; });
  return locations;
}

class Picture {
 public:
  Picture(const Instance& instance, const Solution& solution, const CheckReport& report,
          std::optional<double> width = {})
      : instance_(instance),
        solution_(solution),
        report_(report),
        map_(instance, "a picture"),
        locations_(locations_in_use(instance)),
        side_(width ? *width / kWidening : std::clamp(34 * std::sqrt(count(locations_)), 640.0, 2400.0)),
        projection_(map_, locations_, kWidening * side_, side_),
        size_(std::clamp((width ? 0.16 : 0.11) * side_ / std::sqrt(1 + count(locations_)), 1.5, width ? 4.0 : 6.0)),
        left_out_(instance, solution),
        shown_(instance),
        styles_(instance, solution) {}

  std::string svg() const {
    const Legend legend(instance_, solution_, report_, !left_out_.customers.empty());
    const double zoom = std::max(1.0, side_ / 1000);
    const double legend_left = std::max(projection_.width(), kNarrowestMap) + 2.5 * kMargin;
    const double width = legend_left + zoom * kLegendWidth;
    const double height = std::max(projection_.height() + kMargin, zoom * legend.height) + 1.5 * kMargin;
    std::string svg =
        svg_start(width, height) +
        fmt::format("<g class=\"map\" transform=\"translate({0} {0})\" stroke-linejoin=\"round\">\n", kMargin);
    svg += places();
    if (count(locations_) <= kMostLabelledPlaces) svg += labels(legend_left - 1.2 * kMargin);
    svg += scale_bar(height - 1.5 * kMargin);
    return svg +
           fmt::format("</g>\n<g class=\"legend\" transform=\"translate({:.0f} {}) scale({:.2f})\">\n{}</g>\n</svg>\n",
                       legend_left, kMargin / 2, zoom, legend.svg);
  }

  SmallMap small_map() const { return {places(), projection_.height()}; }

 private:
  Point at(int location) const { return projection_.at(location); }

  std::string places() const {
    std::string svg;
    for (const int index : left_out_.sites)
      svg += unused_site_symbol(at(instance_.sites[index].location), size_, "Unused site " + instance_.sites[index].id);
    for (int route = 0; route < count(solution_.routes); ++route) svg += line_of(route);
    std::vector<int> later_stops(instance_.sites.size());
    for (const SolutionRoute& route : solution_.routes) {
      for (const Stop& stop : route.stops) ++later_stops[stop.site];
    }
    for (int route = 0; route < count(solution_.routes); ++route) svg += stops_of(route, later_stops);
    const std::vector<const UnservedReason*> reasons = reasons_by_customer(instance_, report_);
    for (const int index : left_out_.customers) {
      const Customer& customer = instance_.customers[index];
      const std::string why =
          reasons[index] == nullptr ? "" : std::string(": ") + unserved_reason_words(*reasons[index]);
      if (customer.location != kNone)
        svg += unserved_symbol(at(customer.location), size_, "Unserved customer " + customer.id + why);
    }
    for (const Depot& depot : instance_.depots) svg += depot_symbol(at(depot.location), size_, "Depot " + depot.id);
    return svg;
  }

  std::string line_of(int route) const {
    const std::vector<int> along = locations_along(instance_, solution_.routes[route]);
    const Vehicle vehicle = vehicle_of(instance_, solution_.routes[route]);
    const std::string* type = type_id(instance_, solution_.routes[route]);
    const std::string title = svg_title(fmt::format("Route {}{}", route + 1, type == nullptr ? "" : ", " + *type));
    const std::string dashes = styles_.attribute(type_of(instance_, solution_.routes[route]), 0.45 * size_);
    const auto polyline = [&](const char* kind, bool with_depots, double opacity) {
      const int end = count(along) - (with_depots || vehicle.open_end ? 0 : 1);
      std::string points;
      for (int index = with_depots || vehicle.open_start ? 0 : 1; index < end; ++index)
        points += fmt::format("{}{:.1f},{:.1f}", points.empty() ? "" : " ", at(along[index]).x, at(along[index]).y);
      return fmt::format(
                 R"(<polyline class="{}" points="{}" fill="none" stroke="{}" stroke-width="{:.2f}" opacity="{}"{}>{}</polyline>)",
                 kind, points, route_colour(route), 0.45 * size_, opacity, dashes, title) +
             '\n';
    };
    if (count(solution_.routes) <= kMostBoldRoutes) return polyline("route", true, 1) + arrow(along, route);
    return polyline("route", true, std::max(0.08, 1.5 / std::sqrt(count(solution_.routes)))) +
           polyline("between-stops", false, 1);
  }

  // Halfway along the first leg.
  std::string arrow(const std::vector<int>& along, int route) const {
    if (along.size() < 2 || (along.size() <= 3 && along.front() == along.back())) return {};
    const Point from = at(along[0]);
    const Point to = at(along[1]);
    if (std::hypot(to.x - from.x, to.y - from.y) < 6 * size_) return {};
    return fmt::format(
               R"svg(<path d="M1.2 0L-1 .9V-.9z" fill="{}" transform="translate({:.1f} {:.1f}) rotate({:.0f}) scale({:.1f})"/>)svg",
               route_colour(route), (from.x + to.x) / 2, (from.y + to.y) / 2,
               std::atan2(to.y - from.y, to.x - from.x) / kRadiansPerDegree, size_) +
           '\n';
  }

  // Each further stop at a shared site is drawn smaller, so that every route leaves a ring. `later_stops` has, by site,
  // how many are still to be drawn.
  std::string stops_of(int route, std::vector<int>& later_stops) const {
    const std::string colour = route_colour(route);
    std::string svg;
    int order = 0;
    for (const Stop& stop : solution_.routes[route].stops) {
      const Site& site = instance_.sites[stop.site];
      std::string tip = fmt::format("Route {}, stop {}: {}", route + 1, ++order, site.id);
      for (const int& served : stop.serves) {
        const Customer& customer = instance_.customers[served];
        tip += (&served == stop.serves.data() ? "; serves " : ", ") + customer.id;
        if (customer.location == kNone || customer.location == site.location) continue;
        svg += assignment_line(at(customer.location), at(site.location), size_, colour);
        svg += customer_symbol(
            at(customer.location), size_, colour,
            fmt::format(
                "Customer {}, served at {}{}", customer.id, site.id,
                report_.walks[served] < kInfinity ? ", " + walk_text(instance_, report_.walks[served]) + " away" : ""));
      }
      if (shown_.timetable) {
        const CallTimes& times = report_.routes[route].stops[order - 1];
        const TimeUnit unit = instance_.time_unit;
        tip += fmt::format("; arrival {}, start {}, departure {}", moment_text(times.arrival, unit),
                           moment_text(times.start, unit), moment_text(times.departure, unit));
      }
      svg += stop_symbol(at(site.location), size_ * (1 + 0.55 * std::min(--later_stops[stop.site], kMostRings)), colour,
                         tip);
    }
    return svg;
  }

  void avoid_lines(Labels& labels, const SolutionRoute& route) const {
    const std::vector<int> along = locations_along(instance_, route);
    for (std::size_t leg = 1; leg < along.size(); ++leg) labels.avoid_line(at(along[leg - 1]), at(along[leg]));
    for (const Stop& stop : route.stops) {
      for (const int served : stop.serves) {
        const int location = instance_.customers[served].location;
        if (location != kNone) labels.avoid_line(at(location), at(instance_.sites[stop.site].location));
      }
    }
  }

  // One for each location: a depot's first, then a stop's, a customer's and an unused site's.
  std::string labels(double right_edge) const {
    Labels labels(-kMargin, right_edge);
    for (const int location : locations_) labels.avoid_symbol(at(location), size_);
    for (const SolutionRoute& route : solution_.routes) avoid_lines(labels, route);
    std::vector<bool> done(instance_.distances.size());
    std::string svg;
    const auto add = [&](const auto& element, bool bold, const char* colour) {
      if (element.location == kNone || done[element.location]) return;
      done[element.location] = true;
      svg += labels.place(at(element.location), size_ + 4, element.id, bold, colour);
    };
    for (const Depot& depot : instance_.depots) add(depot, true, "#111");
    for (const SolutionRoute& route : solution_.routes) {
      for (const Stop& stop : route.stops) add(instance_.sites[stop.site], true, "#111");
    }
    for (const Customer& customer : instance_.customers) add(customer, false, "#333");
    for (const Site& site : instance_.sites) add(site, false, "#777");
    return svg;
  }

  // 1, 2 or 5 times a power of ten.
  std::string scale_bar(double top) const {
    const double longest = 0.2 * side_ * projection_.units_per_pixel();
    double length = std::pow(10, std::floor(std::log10(longest)));
    length *= 5 * length <= longest ? 5 : 2 * length <= longest ? 2 : 1;
    const double pixels = length / projection_.units_per_pixel();
    return fmt::format("<path d=\"M0 {:.1f}v4h{:.1f}v-4\" fill=\"none\" stroke=\"#555\"/>\n", top - 4, pixels) +
           svg_text({pixels + 6, top + 1}, length_text(length, map_.is_geographic()), R"(font-size="11" fill="#555")");
  }

  const Instance& instance_;
  const Solution& solution_;
  const CheckReport& report_;
  Map map_;
  std::vector<int> locations_;
  double side_;  // pixels
  Projection projection_;
  double size_;
  LeftOut left_out_;
  Shown shown_;
  TypeStyles styles_;
};

}  // namespace

std::string write_solution_svg(const Instance& instance, const Solution& solution, const CheckReport& report) {
  return Picture(instance, solution, report).svg();
}

SmallMap draw_small_map(const Instance& instance, const Solution& solution, const CheckReport& report, double width) {
  return Picture(instance, solution, report, width).small_map();
}

}  // namespace covtour::core
