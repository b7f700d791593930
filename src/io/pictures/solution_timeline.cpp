#include "io/pictures/solution_timeline.hpp"

#include <algorithm>
#include <array>

#include "io/base/text.hpp"
#include "io/pictures/svg.hpp"
#include "io/pictures/time_axis.hpp"
#include "io/results/colours.hpp"
#include "io/results/solution_views.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

constexpr double kAxisWidth = 900;
constexpr double kTimelineMargin = 20;
constexpr double kRowsTop = 104;
constexpr double kLetterWidth = 6.8;  // a wide letter of the rows' font
constexpr int kMostRoomyRows = 40;
constexpr int kRowsBetweenAxes = 50;

enum class Activity { driving, waiting, serving, late };

struct ActivityStyle {
  const char* name;
  const char* words;
  const char* colour;
  double thickness;  // as a share of the row, so that the bars differ without colour too
};

const ActivityStyle& style_of(Activity activity) {
  static constexpr std::array<ActivityStyle, 4> kStyles{{{"driving", "Driving", "#8fa3b5", 0.2},
                                                         {"waiting", "Waiting", "#f2c14e", 0.42},
                                                         {"serving", "Serving", "#1668b8", 0.7},
                                                         {"late", "Serving late", "#d00000", 0.7}}};
  return kStyles[static_cast<int>(activity)];
}

struct Bar {
  Activity activity;
  double from;
  double to;
  std::string tip;
  std::string label = {};
};

void add_stop_bars(const Instance& instance, const Stop& stop, const CallTimes& times, std::vector<Bar>& bars) {
  const Site& site = instance.sites[stop.site];
  Window window = site.window;
  std::string tip = "at " + site.id;
  for (const int& served : stop.serves) {
    window = window & instance.customers[served].window;
    tip += (&served == stop.serves.data() ? ", serving " : ", ") + instance.customers[served].id;
  }
  if (window.opens > 0) tip += "; opens " + clock_text(window.opens, instance.time_unit);
  if (window.closes < kInfinity) tip += "; closes " + clock_text(window.closes, instance.time_unit);
  bars.push_back({Activity::waiting, times.arrival, times.start, "waiting at " + site.id});
  bars.push_back({is_late(times.start, window.closes) ? Activity::late : Activity::serving, times.start,
                  times.departure, tip, site.id});
}

// They end where a leg has no travel time.
std::vector<Bar> bars_of(const Instance& instance, const SolutionRoute& route, const RouteFigures& figures) {
  std::vector<Bar> bars;
  double now = figures.departure;
  for (int at = 0; at < count(route.stops); ++at) {
    const CallTimes& times = figures.stops[at];
    bars.push_back({Activity::driving, now, times.arrival, "driving to " + instance.sites[route.stops[at].site].id});
    add_stop_bars(instance, route.stops[at], times, bars);
    now = times.departure;
  }
  const Vehicle vehicle = vehicle_of(instance, route);
  if (const std::vector<int> along = locations_along(instance, route); !vehicle.open_end && along.size() > 1) {
    const double back = now + instance.distances.time(along[along.size() - 2], along.back()) / vehicle.speed;
    const std::string& depot = instance.depots[vehicle.end_depot].id;
    bars.push_back({Activity::driving, now, back, "driving to depot " + depot});
    bars.push_back({Activity::waiting, back, figures.arrival, "waiting at depot " + depot});
  }
  erase_if(bars, [](const Bar& bar) {
    return bar.to == kInfinity || (bar.activity < Activity::serving && bar.to - bar.from <= bar.to * kWindowTolerance);
  });
  return bars;
}

TimeAxis axis_for(const std::vector<std::vector<Bar>>& rows, TimeUnit unit) {
  double first = kInfinity;
  double last = 0;
  for (const std::vector<Bar>& bars : rows) {
    for (const Bar& bar : bars) {
      first = std::min(first, bar.from);
      last = std::max(last, bar.to);
    }
  }
  return {std::min(first, last), last, unit, kAxisWidth};
}

std::vector<std::vector<Bar>> rows_of(const Instance& instance, const Solution& solution, const CheckReport& report) {
  std::vector<std::vector<Bar>> rows;
  rows.reserve(solution.routes.size());
  for (int route = 0; route < count(solution.routes); ++route)
    rows.push_back(bars_of(instance, solution.routes[route], report.routes[route]));
  return rows;
}

class Timeline {
 public:
  Timeline(const Instance& instance, const Solution& solution, const CheckReport& report)
      : instance_(instance),
        solution_(solution),
        report_(report),
        rows_(rows_of(instance, solution, report)),
        axis_(axis_for(rows_, instance.time_unit)),
        row_height_(count(rows_) <= kMostRoomyRows ? 28 : 15) {
    for (int route = 0; route < count(rows_); ++route)
      left_ = std::max(left_, kTimelineMargin + 34 + kLetterWidth * count(row_name(route)));
  }

  std::string svg() const {
    std::string svg =
        svg_start(left_ + kAxisWidth + 3 * kTimelineMargin,
                  (rows_.empty() ? kRowsTop - 40 : top_of(count(rows_) - 1) + row_height_) + kTimelineMargin, 12);
    svg += heading();
    if (!rows_.empty()) svg += key();
    for (int route = 0; route < count(rows_); ++route) {
      if (route % kRowsBetweenAxes == 0) svg += grid(route);
      svg += row(route);
    }
    return svg + "</svg>\n";
  }

 private:
  std::string clock(double moment) const { return moment_text(moment, instance_.time_unit); }
  double top_of(int route) const {
    const int axes_above = route / kRowsBetweenAxes;
    return kRowsTop + route * row_height_ + 30 * axes_above;
  }

  std::string row_name(int route) const {
    const std::string* type = type_id(instance_, solution_.routes[route]);
    return fmt::format("Route {}{}", route + 1, type == nullptr ? "" : ", " + shortened(*type, 20));
  }

  std::string heading() const {
    std::string svg =
        svg_text({kTimelineMargin, 30}, instance_.name.empty() ? "Timeline" : shortened(instance_.name, 60),
                 R"(font-size="16" font-weight="bold")");
    const Point at{kTimelineMargin, 52};
    if (!solution_.claims_plan())
      return svg + svg_text(at, "No plan: " + status_names()[static_cast<int>(solution_.status)]);
    const std::string totals =
        fmt::format("{}, {}, cost {}", counted(rows_.size(), "route"),
                    counted(count_stops_and_served(solution_).first, "stop"), rounded(report_.cost()));
    if (report_.violations.empty()) return svg + svg_text(at, totals);
    return svg + svg_text(at, "Not valid: " + counted(report_.violations.size(), "broken rule") + "; " + totals,
                          R"(fill="#d00" font-weight="bold")");
  }

  std::string key() const {
    const bool has_late = std::any_of(rows_.begin(), rows_.end(), [](const std::vector<Bar>& bars) {
      return std::any_of(bars.begin(), bars.end(), [](const Bar& bar) { return bar.activity == Activity::late; });
    });
    const int entries = has_late ? 4 : 3;
    std::string svg;
    for (int entry = 0; entry < entries; ++entry) {
      const ActivityStyle& style = style_of(static_cast<Activity>(entry));
      const double x = left_ + kAxisWidth - 100 * (entries - entry);
      svg += svg_box("key", {x, 48 - 10 * style.thickness}, 24, 20 * style.thickness, style.colour);
      svg += svg_text({x + 30, 52}, style.words);
    }
    return svg;
  }

  // For the rows from this one to the next axis.
  std::string grid(int route) const {
    const double top = top_of(route);
    const double height = std::min(kRowsBetweenAxes, count(rows_) - route) * row_height_;
    std::string svg;
    for (const double tick : axis_.ticks()) {
      const double x = left_ + axis_.pixel(tick);
      svg += fmt::format("<path d=\"M{:.1f} {:.1f}v{:.1f}\" stroke=\"#ddd\"/>\n", x, top - 4, height + 4);
      svg += svg_text({x, top - 9}, clock_text(tick, instance_.time_unit),
                      R"(class="tick" text-anchor="middle" fill="#555")");
    }
    return svg;
  }

  std::string row(int route) const {
    const double middle = top_of(route) + row_height_ / 2;
    std::string svg = "<g class=\"route\">\n" +
                      svg_box("colour", {kTimelineMargin, middle - 5}, 10, 10, route_colour(route)) +
                      svg_text({kTimelineMargin + 16, middle + 4}, row_name(route));
    // Stops come last, so that the next leg cannot hide a short one.
    for (const bool stops : {false, true}) {
      for (const Bar& bar : rows_[route]) {
        if ((bar.activity >= Activity::serving) == stops) svg += drawn(bar, middle);
      }
    }
    if (report_.routes[route].arrival == kInfinity) {
      const double end = rows_[route].empty() ? 0 : axis_.pixel(rows_[route].back().to);
      svg += svg_text({left_ + end + 6, middle + 4}, "no road", R"(fill="#d00")");
    }
    return svg + "</g>\n";
  }

  std::string drawn(const Bar& bar, double middle) const {
    const ActivityStyle& style = style_of(bar.activity);
    const double x = left_ + axis_.pixel(bar.from);
    const double width = axis_.pixel(bar.to) - axis_.pixel(bar.from);
    const double height = style.thickness * row_height_;
    // A gap keeps two stops in a row apart.
    std::string svg =
        svg_box(style.name, {x, middle - height / 2}, std::max(1.5, width - (bar.label.empty() ? 0 : 0.5)), height,
                style.colour, fmt::format("{} to {}: {}", clock(bar.from), clock(bar.to), bar.tip));
    const int room = static_cast<int>((width - 4) / kLetterWidth);
    if (bar.label.empty() || count(rows_) > kMostRoomyRows || room < std::min(4, count(bar.label))) return svg;
    return svg + svg_text({x + width / 2, middle + 4}, shortened(bar.label, room),
                          R"(text-anchor="middle" font-size="11" fill="#fff" pointer-events="none")");
  }

  const Instance& instance_;
  const Solution& solution_;
  const CheckReport& report_;
  std::vector<std::vector<Bar>> rows_;
  TimeAxis axis_;
  double row_height_;
  double left_ = kTimelineMargin;  // of the axis
};

}  // namespace

std::string write_solution_timeline(const Instance& instance, const Solution& solution, const CheckReport& report) {
  return Timeline(instance, solution, report).svg();
}

}  // namespace covtour::core
