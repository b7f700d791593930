#include "io/pictures/front_svg.hpp"

#include <algorithm>
#include <cmath>

#include "io/base/text.hpp"
#include "io/pictures/solution_svg.hpp"
#include "io/pictures/svg.hpp"
#include "io/pictures/time_axis.hpp"
#include "io/results/front_table.hpp"
#include "io/results/solution_views.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

constexpr double kFrontWidth = 1040;
constexpr double kFrontMargin = 24;
constexpr Point kCurveCorner{100, 104};
constexpr double kCurveWidth = kFrontWidth - kCurveCorner.x - 2 * kFrontMargin;
constexpr double kCurveHeight = 280;
constexpr double kMapsTop = kCurveCorner.y + kCurveHeight + 84;
constexpr int kMostMaps = 4;
constexpr double kMapPitch = (kFrontWidth - kFrontMargin) / kMostMaps;
constexpr double kMapSide = kMapPitch - kFrontMargin;
constexpr const char* kCurveColour = "#1f5fa8";
constexpr const char* kSmallPrint = R"(font-size="12" fill="#555")";

// The first, the last, and between them those that split the saving most evenly.
std::vector<int> mapped_points(const RadiusFront& front) {
  const int points = count(front.points);
  if (points <= kMostMaps) return first_numbers(points);
  std::vector<int> chosen{0};
  for (int map = 1; map < kMostMaps; ++map) {
    const double wanted = saving_of(front, front.points.back()) * map / (kMostMaps - 1);
    const auto is_nearer = [&](const FrontPoint& one, const FrontPoint& other) {
      return std::abs(saving_of(front, one) - wanted) < std::abs(saving_of(front, other) - wanted);
    };
    const auto first = front.points.begin();
    chosen.push_back(
        std::min_element(first + chosen.back() + 1, front.points.end() - (kMostMaps - 1 - map), is_nearer) - first);
  }
  return chosen;
}

class FrontPicture {
 public:
  FrontPicture(const Instance& instance, const RadiusFront& front)
      : instance_(instance),
        front_(front),
        radii_(0, front.widest_radius, TimeUnit::unknown, kCurveWidth),
        costs_(front.points.empty() ? 0 : front.points.back().cost(),
               front.points.empty() ? 0 : front.points.front().cost(), TimeUnit::unknown, kCurveHeight),
        mapped_(instance.distances.points().empty() ? std::vector<int>() : mapped_points(front)) {}

  std::string svg() const {
    double height = kMapsTop - kFrontMargin;
    std::string maps;
    for (int map = 0; map < count(mapped_); ++map) maps += small_map(map, height);
    const std::string name = instance_.name.empty() ? "Cost" : shortened(instance_.name, 50) + ": cost";
    return svg_start(kFrontWidth, height) +
           svg_text({kFrontMargin, 32}, name + " against the longest walk", R"(font-size="16" font-weight="bold")") +
           svg_text({kFrontMargin, 52}, summary(), kSmallPrint) + svg_text({kFrontMargin, 68}, key(), kSmallPrint) +
           axes() + misses() + curve() + maps + "</svg>\n";
  }

 private:
  Point at(double radius, double cost) const {
    return {kCurveCorner.x + radii_.pixel(std::min(radius, front_.widest_radius)),
            kCurveCorner.y + kCurveHeight - costs_.pixel(cost)};
  }
  std::string walk(double distance) const { return walk_text(instance_, distance); }
  static std::string letter(int map) { return {static_cast<char>('A' + map)}; }

  std::string summary() const {
    std::string text = front_.points.empty() ? "No plan was found. " : "";
    if (front_.points.size() > 1) {
      text += fmt::format("Walks of up to {} instead of {} save {}. ", walk(front_.points.back().radius()),
                          walk(front_.points.front().radius()), saving_text(front_, front_.points.back()));
    }
    return text + ending_text(front_.stop_reason, front_.seconds);
  }

  std::string key() const {
    const auto is_optimal = [](const FrontPoint& point) { return point.status == Status::optimal; };
    std::string text;
    if (std::any_of(front_.points.begin(), front_.points.end(), is_optimal))
      text += "A filled point is optimal within its radius. ";
    if (!front_.misses.empty()) text += "A cross is a radius without a plan. ";
    return text;
  }

  std::string axes() const {
    const double bottom = kCurveCorner.y + kCurveHeight;
    const auto rule = [](Point from, const char* direction, double length) {
      return fmt::format("<path d=\"M{:.1f} {:.1f}{}{}\" stroke=\"#e2e2e2\"/>\n", from.x, from.y, direction, length);
    };
    std::string svg;
    for (const double radius : radii_.ticks()) {
      const double x = kCurveCorner.x + radii_.pixel(radius);
      svg += rule({x, kCurveCorner.y}, "v", kCurveHeight) +
             svg_text({x, bottom + 20}, fmt::format("{:.10g}", radius), R"(text-anchor="middle")");
    }
    for (const double cost : front_.points.empty() ? std::vector<double>() : costs_.ticks()) {
      const double y = at(0, cost).y;
      svg += rule({kCurveCorner.x, y}, "h", kCurveWidth) +
             svg_text({kCurveCorner.x - 12, y + 4}, fmt::format("{:.10g}", cost), R"(text-anchor="end")");
    }
    return svg + svg_text({kCurveCorner.x - 12, kCurveCorner.y - 14}, "cost", R"(text-anchor="end" fill="#555")") +
           svg_text({kCurveCorner.x + kCurveWidth / 2, bottom + 42},
                    instance_.distances.are_in_metres() ? "longest walk, in metres" : "longest walk",
                    R"(text-anchor="middle" fill="#555")");
  }

  std::string misses() const {
    std::string svg;
    for (const FrontMiss& miss : front_.misses) {
      svg += unserved_symbol({at(miss.radius, 0).x, kCurveCorner.y}, 5,
                             fmt::format("No plan within {}: {}", walk(miss.radius), miss.reason));
    }
    return svg;
  }

  // Steps, since a plan is the best known until the next point's radius.
  std::string curve() const {
    if (front_.points.empty()) return {};
    std::string path;
    std::string marks;
    for (const FrontPoint& point : front_.points) {
      const Point place = at(point.radius(), point.cost());
      path += fmt::format(path.empty() ? "M{:.1f} {:.1f}" : "H{:.1f}V{:.1f}", place.x, place.y);
      marks += fmt::format(
          "<circle class=\"point\" cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"4\" fill=\"{}\" stroke=\"{}\" "
          "stroke-width=\"2\">{}</circle>\n",
          place.x, place.y, point.status == Status::optimal ? kCurveColour : "#fff", kCurveColour,
          svg_title(heading(point) + ", " + fleet(point)));
    }
    for (int map = 0; map < count(mapped_); ++map) {
      const Point place = at(front_.points[mapped_[map]].radius(), front_.points[mapped_[map]].cost());
      marks += svg_text({place.x + 7, place.y - 7}, letter(map), R"(font-weight="bold")");
    }
    return fmt::format("<path class=\"front\" d=\"{}H{:.1f}\" fill=\"none\" stroke=\"{}\" stroke-width=\"2\"/>\n{}",
                       path, at(front_.widest_radius, 0).x, kCurveColour, marks);
  }

  std::string heading(const FrontPoint& point) const {
    return fmt::format("within {}: cost {}", walk(point.radius()), rounded(point.cost()));
  }
  static std::string fleet(const FrontPoint& point) {
    return counted(point.solution.routes.size(), "vehicle") + ", " +
           counted(count_stops_and_served(point.solution).first, "stop");
  }

  // Raises `height` if the map needs more.
  std::string small_map(int map, double& height) const {
    constexpr double kCaption = 34;
    const FrontPoint& point = front_.points[mapped_[map]];
    const SmallMap drawn = draw_small_map(instance_, point.solution, point.report, kMapSide);
    const double left = kFrontMargin + map * kMapPitch;
    height = std::max(height, kMapsTop + kCaption + drawn.height + kFrontMargin);
    return svg_text({left, kMapsTop}, letter(map) + ", " + heading(point), R"(font-size="12" font-weight="bold")") +
           svg_text({left, kMapsTop + 16}, fleet(point), kSmallPrint) +
           fmt::format("<g class=\"map\" transform=\"translate({:.0f} {:.0f})\" stroke-linejoin=\"round\">\n{}</g>\n",
                       left, kMapsTop + kCaption, drawn.svg);
  }

  const Instance& instance_;
  const RadiusFront& front_;
  TimeAxis radii_;  // without a unit of time, it is a scale of round numbers
  TimeAxis costs_;
  std::vector<int> mapped_;  // the points that have a map
};

}  // namespace

std::string write_front_svg(const Instance& instance, const RadiusFront& front) {
  return FrontPicture(instance, front).svg();
}

}  // namespace covtour::core
