#include "io/map.hpp"

#include <array>
#include <cmath>

#include "model/error.hpp"

namespace covtour::core {
namespace {

double from_degrees_and_minutes(double angle) {
  return std::trunc(angle) + (angle - std::trunc(angle)) * 5 / 3;
}

}  // namespace

Map::Map(const Instance& instance, const char* purpose) : distances_(instance.distances) {
  if (distances_.points().empty())
    fail(ErrorKind::unsupported, "{} needs coordinates, and the instance has only a distance matrix", purpose);
}

bool Map::is_geographic() const {
  return distances_.metric() == Metric::great_circle || distances_.metric() == Metric::tsplib_geo;
}

Point Map::at(int location) const {
  Point point = distances_.points()[location];
  if (distances_.metric() == Metric::tsplib_geo)
    point = {from_degrees_and_minutes(point.y), from_degrees_and_minutes(point.x)};
  if (is_geographic()) point.x = std::remainder(point.x, 360);
  return point;
}

LeftOut::LeftOut(const Instance& instance, const Solution& solution)
    : sites(first_numbers(count(instance.sites))), customers(first_numbers(count(instance.customers))) {
  for (const SolutionRoute& route : solution.routes) {
    for (const Stop& stop : route.stops) {
      sites[stop.site] = kNone;
      for (const int customer : stop.serves) customers[customer] = kNone;
    }
  }
  for (std::vector<int>* indices : {&sites, &customers}) erase_if(*indices, [](int index) { return index == kNone; });
}

std::vector<int> locations_along(const Instance& instance, const SolutionRoute& route) {
  std::vector<int> locations(route.stops.size() + 2, instance.depots[route.depot].location);
  for (int at = 0; at < count(route.stops); ++at) locations[at + 1] = instance.sites[route.stops[at].site].location;
  return locations;
}

std::string route_colour(int route) {
  // The first few differ in lightness too, for eyes that confuse red and green.
  constexpr std::array kFirst{"#1668b8", "#e8710a", "#0f8f6b", "#c2307f", "#6b45b5",
                              "#8a5a2b", "#2aa7d6", "#b5a000", "#c62828", "#4a7a12"};
  if (route < count(kFirst)) return kFirst[route];
  // Then hues a golden angle apart, in three shades.
  const double hue = std::fmod(route * 0.618033988749895, 1) * 6;
  const double brightest = 150 + 35 * (route % 3);
  const auto channel = [&](double peak) {
    const double away = std::abs(std::remainder(hue - peak, 6));
    return std::lround(brightest * (1 - 0.8 * std::clamp(away - 1, 0.0, 1.0)));
  };
  return fmt::format("#{:02x}{:02x}{:02x}", channel(0), channel(2), channel(4));
}

}  // namespace covtour::core
