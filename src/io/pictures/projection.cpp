#include "io/pictures/projection.hpp"

#include <cmath>

namespace covtour::core {
namespace {

// The longitude east of the widest gap, so that a region across the antimeridian stays in one piece.
double western_edge(std::vector<double> longitudes) {
  std::sort(longitudes.begin(), longitudes.end());
  double edge = longitudes.front();
  double widest = longitudes.front() + 360 - longitudes.back();
  for (std::size_t at = 1; at < longitudes.size(); ++at) {
    if (const double gap = longitudes[at] - longitudes[at - 1]; gap > widest) {
      widest = gap;
      edge = longitudes[at];
    }
  }
  return edge;
}

}  // namespace

Projection::Projection(const Map& map, const std::vector<int>& locations, double most_width, double most_height)
    : map_(map) {
  if (locations.empty()) return;
  if (map.is_geographic()) {
    std::vector<double> longitudes;
    double south = kInfinity;
    double north = -kInfinity;
    for (const int location : locations) {
      longitudes.push_back(map.at(location).x);
      south = std::min(south, map.at(location).y);
      north = std::max(north, map.at(location).y);
    }
    west_ = western_edge(std::move(longitudes));
    shrink_ = std::cos((south + north) / 2 * kRadiansPerDegree);
  }
  Point low = flat(locations.front());
  Point high = low;
  for (const int location : locations) {
    const Point point = flat(location);
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  corner_ = {low.x, high.y};
  const double units = std::max((high.x - low.x) / most_width, (high.y - low.y) / most_height);
  scale_ = units > 1 / kLargestQuantity ? 1 / units : 1;
  width_ = (high.x - low.x) * scale_;
  height_ = (high.y - low.y) * scale_;
}

Point Projection::flat(int location) const {
  const Point point = map_.at(location);
  if (!map_.is_geographic()) return point;
  const double east = point.x - west_ + (point.x < west_ ? 360 : 0);
  return {east * shrink_ * kRadiansPerDegree * kMeanEarthRadiusMetres,
          point.y * kRadiansPerDegree * kMeanEarthRadiusMetres};
}

Point Projection::at(int location) const {
  const Point point = flat(location);
  return {(point.x - corner_.x) * scale_, (corner_.y - point.y) * scale_};
}

}  // namespace covtour::core
