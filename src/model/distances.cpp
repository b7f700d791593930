#include "model/distances.hpp"

#include <algorithm>
#include <cmath>

#include "model/error.hpp"

namespace covtour::core {
namespace {

constexpr double kTsplibEarthRadius = 6378.388;

// TSPLIB's published optima rest on this short value of pi.
double tsplib_radians(double angle) {
  return 3.141592 * from_degrees_and_minutes(angle) / 180;
}

double tsplib_geo(const Point& a, const Point& b) {
  const double q1 = std::cos(tsplib_radians(a.y) - tsplib_radians(b.y));
  const double q2 = std::cos(tsplib_radians(a.x) - tsplib_radians(b.x));
  const double q3 = std::cos(tsplib_radians(a.x) + tsplib_radians(b.x));
  return kTsplibEarthRadius * std::acos(std::clamp(0.5 * ((1 + q1) * q2 - (1 - q1) * q3), -1.0, 1.0));
}

double haversine(const Point& a, const Point& b) {
  const double north = std::sin((a.y - b.y) * kRadiansPerDegree / 2);
  const double east = std::sin((a.x - b.x) * kRadiansPerDegree / 2);
  const double shrink = std::cos(a.y * kRadiansPerDegree) * std::cos(b.y * kRadiansPerDegree);
  return 2 * kMeanEarthRadiusMetres * std::asin(std::min(1.0, std::sqrt(north * north + shrink * east * east)));
}

Point on_sphere(double latitude, double longitude, double radius) {
  const double ring = radius * std::cos(latitude);
  return {ring * std::cos(longitude), ring * std::sin(longitude), radius * std::sin(latitude)};
}

inline double measure(Metric metric, const Point& a, const Point& b) {
  const double dx = std::abs(a.x - b.x);
  const double dy = std::abs(a.y - b.y);
  const double dz = std::abs(a.z - b.z);
  switch (metric) {
    case Metric::euclidean: return std::sqrt(dx * dx + dy * dy + dz * dz);
    case Metric::great_circle: return haversine(a, b);
    case Metric::manhattan: return dx + dy + dz;
    case Metric::maximum: return std::max({dx, dy, dz});
    case Metric::tsplib_att: return std::sqrt((dx * dx + dy * dy) / 10);
    case Metric::tsplib_geo: return tsplib_geo(a, b);
    case Metric::tsplib_xray1: return 100 * std::max({std::min(dx, std::abs(dx - 360)), dy, dz});
    case Metric::tsplib_xray2: return 100 * std::max({std::min(dx, std::abs(dx - 360)) / 1.25, dy / 1.5, dz / 1.15});
  }
  return kInfinity;
}

// std::floor for a value from 0 to 2^51, in a form that a compiler can vectorize for any x86-64.
double rounded_down(double value) {
  const double nearest = (value + 0x1p52) - 0x1p52;
  return nearest + std::copysign(0.5, value - nearest) - 0.5;
}

std::vector<double> euclidean_table(const std::vector<Point>& points, const std::vector<int>& from,
                                    const std::vector<int>& to, Rounding rounding) {
  const std::size_t width = to.size();
  std::vector<double> x(width);
  std::vector<double> y(width);
  std::vector<double> z(width);
  for (std::size_t at = 0; at < width; ++at) {
    x[at] = points[to[at]].x;
    y[at] = points[to[at]].y;
    z[at] = points[to[at]].z;
  }
  std::vector<double> table(from.size() * width);
  double* row = table.data();
  for (const int location : from) {
    const Point start = points[location];
    for (std::size_t at = 0; at < width; ++at) row[at] = measure(Metric::euclidean, start, {x[at], y[at], z[at]});
    for (std::size_t at = 0; rounding == Rounding::nearest && at < width; ++at) row[at] = rounded_down(row[at] + 0.5);
    for (std::size_t at = 0; rounding == Rounding::tenths_down && at < width; ++at)
      row[at] = rounded_down(10 * row[at]) / 10;
    for (std::size_t at = 0; rounding == Rounding::down && at < width; ++at) row[at] = rounded_down(row[at]);
    row += width;
  }
  return table;
}

void require_within(double value, double limit, const char* what, int location) {
  if (!(std::abs(value) <= limit)) {
    fail(ErrorKind::argument, "the {} of location {}, counted from 0, is {}; it must lie between -{} and {}", what,
         location, value, limit, limit);
  }
}

// Clears the diagonal, refuses an entry out of range, and returns whether the matrix is symmetric.
bool survey_matrix(std::size_t size, std::vector<double>& row_major, const char* what) {
  bool symmetric = true;
  for (std::size_t from = 0; from < size; ++from) {
    row_major[from * size + from] = 0;
    for (std::size_t to = 0; to < size; ++to) {
      const double entry = row_major[from * size + to];
      if (!(entry >= 0 && (entry <= kLargestQuantity || entry == kInfinity))) {
        fail(ErrorKind::argument,
             "the {} from location {} to {}, counted from 0, is {}; it must lie between 0 and {}, or be infinite "
             "for no road",
             what, from, to, entry, kLargestQuantity);
      }
      symmetric = symmetric && (to >= from || entry == row_major[to * size + from]);
    }
  }
  return symmetric;
}

}  // namespace

std::vector<std::string> rounding_names() {
  return {"none", "nearest", "up", "tenths_down", "down"};
}

double from_degrees_and_minutes(double angle) {
  const double degrees = std::trunc(angle);
  return degrees + 5 * (angle - degrees) / 3;
}

void Distances::set_points(std::vector<Point> points, Metric metric) {
  if (has_matrix() && !points.empty() && count(points) != size_) {
    fail(ErrorKind::argument, "{} coordinates do not fit a matrix of {} locations", points.size(), size_);
  }
  if (!has_matrix()) require_size_of_times(count(points));
  const bool degrees = metric == Metric::great_circle;
  for (int at = 0; at < count(points); ++at) {
    require_within(points[at].x, degrees ? kLargestLongitude : kLargestQuantity, degrees ? "longitude" : "x", at);
    require_within(points[at].y, degrees ? kLargestLatitude : kLargestQuantity, degrees ? "latitude" : "y", at);
    require_within(points[at].z, kLargestQuantity, "z", at);
  }
  if (!has_matrix()) size_ = count(points);
  points_ = std::move(points);
  metric_ = metric;
}

void Distances::require_matrix_size(int size) const {
  if (!points_.empty() && size != size_ && size != 0)
    fail(ErrorKind::argument, "a matrix of {} locations does not fit {} coordinates", size, size_);
}

void Distances::set_matrix(int size, std::vector<double> row_major) {
  require_matrix_size(size);
  require_size_of_times(size == 0 ? count(points_) : size);
  const bool symmetric = survey_matrix(size, row_major, "distance");
  matrix_ = size == 0 ? nullptr : std::make_shared<const std::vector<double>>(std::move(row_major));
  size_ = size == 0 ? count(points_) : size;
  symmetric_ = symmetric;
}

void Distances::require_size_of_times(int size) const {
  if (times_ && size != size_)
    fail(ErrorKind::argument, "{} locations do not fit the travel times of {}; remove those first", size, size_);
}

void Distances::require_times_size(int size) const {
  if (size == size_ || size == 0) return;
  if (size_ == 0) fail(ErrorKind::state, "travel times need locations: set the coordinates or the matrix first");
  fail(ErrorKind::argument, "travel times for {} locations do not fit the instance's {}", size, size_);
}

void Distances::set_times(int size, std::vector<double> row_major) {
  require_times_size(size);
  const bool symmetric = survey_matrix(size, row_major, "travel time");
  times_ = size == 0 ? nullptr : std::make_shared<const std::vector<double>>(std::move(row_major));
  symmetric_times_ = symmetric;
}

double Distances::unrounded(int from, int to) const {
  if (matrix_) return (*matrix_)[static_cast<std::size_t>(from) * size_ + to];
  return from == to ? 0 : measure(metric_, points_[from], points_[to]);
}

double Distances::between(int from, int to) const {
  const double distance = unrounded(from, to);
  if (rounding_ == Rounding::none || from == to) return distance;
  if (rounding_ == Rounding::nearest) return std::floor(distance + 0.5);
  if (rounding_ == Rounding::down) return std::floor(distance);
  if (rounding_ == Rounding::tenths_down) return std::floor(10 * distance) / 10;
  return metric_ == Metric::tsplib_geo && !matrix_ ? std::floor(distance + 1) : std::ceil(distance);
}

std::vector<double> Distances::table(const std::vector<int>& from, const std::vector<int>& to) const {
  const auto is_moderate = [&](int location) { return measure(Metric::maximum, {}, points_[location]) < 0x1p44; };
  if (!matrix_ && metric_ == Metric::euclidean && rounding_ != Rounding::up &&
      std::all_of(from.begin(), from.end(), is_moderate) && std::all_of(to.begin(), to.end(), is_moderate))
    return euclidean_table(points_, from, to, rounding_);
  const bool mirrored = symmetric_ && !matrix_ && from == to;  // a sphere's distances are slow
  std::vector<double> table(from.size() * to.size());
  for (std::size_t row = 0; row < from.size(); ++row) {
    for (std::size_t column = 0; column < to.size(); ++column) {
      table[row * to.size() + column] =
          mirrored && column < row ? table[column * to.size() + row] : between(from[row], to[column]);
    }
  }
  return table;
}

bool Distances::can_embed() const {
  return !has_matrix() && metric_ != Metric::tsplib_xray1 && metric_ != Metric::tsplib_xray2;
}

Point Distances::embedded(int location) const {
  const Point& point = points_[location];
  if (metric_ == Metric::great_circle) {
    return on_sphere(point.y * kRadiansPerDegree, point.x * kRadiansPerDegree, kMeanEarthRadiusMetres);
  }
  if (metric_ == Metric::tsplib_geo)
    return on_sphere(tsplib_radians(point.x), tsplib_radians(point.y), kTsplibEarthRadius);
  return point;
}

double Distances::embedded_reach(double distance) const {
  if (metric_ == Metric::maximum) return distance * std::sqrt(3.0);
  if (metric_ == Metric::tsplib_att) return distance * std::sqrt(10.0);
  return distance;
}

}  // namespace covtour::core
