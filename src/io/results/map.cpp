#include "io/results/map.hpp"

#include <cmath>

#include "model/error.hpp"

namespace covtour::core {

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

}  // namespace covtour::core
