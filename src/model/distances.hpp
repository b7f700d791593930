#pragma once

#include <memory>
#include <string>
#include <vector>

#include "model/basics.hpp"

namespace covtour::core {

constexpr double kPi = 3.14159265358979323846;
constexpr double kRadiansPerDegree = kPi / 180;
constexpr double kMeanEarthRadiusMetres = 6371008.8;

enum class Metric { euclidean, great_circle, manhattan, maximum, tsplib_att, tsplib_geo, tsplib_xray1, tsplib_xray2 };
enum class Rounding { none, nearest, up, tenths_down, down };

// In the order of the enumeration.
std::vector<std::string> rounding_names();

// In degrees, either side of 0. Longitudes from 180 to 360 are allowed.
constexpr double kLargestLatitude = 90;
constexpr double kLargestLongitude = 360;

// TSPLIB writes an angle as degrees.minutes.
double from_degrees_and_minutes(double angle);

// For great_circle, x is the longitude and y the latitude, in degrees.
struct Point {
  double x = 0;
  double y = 0;
  double z = 0;
};

// The locations of an instance and the distance from each to each. A matrix, where there is one, overrules the points.
// Travel times are a matrix of their own, or else the distances.
class Distances {
 public:
  // Empty points, or a size of 0, remove the points or the matrix.
  void set_points(std::vector<Point> points, Metric metric);
  void set_matrix(int size, std::vector<double> row_major);
  void require_matrix_size(int size) const;
  // The locations must be set first, and their number cannot change while there are times.
  void set_times(int size, std::vector<double> row_major);
  void require_times_size(int size) const;
  void set_rounding(Rounding rounding) { rounding_ = rounding; }

  int size() const { return size_; }
  bool has_matrix() const { return matrix_ != nullptr; }
  bool has_times() const { return times_ != nullptr; }
  const std::vector<Point>& points() const { return points_; }
  Metric metric() const { return metric_; }
  Rounding rounding() const { return rounding_; }
  bool symmetric() const { return symmetric_; }
  bool has_symmetric_times() const { return times_ ? symmetric_times_ : symmetric_; }
  bool are_in_metres() const { return metric_ == Metric::great_circle && !has_matrix(); }
  bool obeys_triangle_inequality() const {
    return !has_matrix() && !has_times() && (rounding_ == Rounding::none || rounding_ == Rounding::up);
  }

  double between(int from, int to) const;
  double unrounded(int from, int to) const;
  // At a speed of 1; infinite where there is no road.
  double time(int from, int to) const {
    return times_ ? (*times_)[static_cast<std::size_t>(from) * size_ + to] : between(from, to);
  }
  // What between() gives from each of some locations to each of others, row by row, at a fraction of its cost.
  std::vector<double> table(const std::vector<int>& from, const std::vector<int>& to) const;

  // A spatial index works on embedded(): two locations at most `distance` apart are at most embedded_reach(distance)
  // apart there, in a straight line.
  bool can_embed() const;
  Point embedded(int location) const;
  double embedded_reach(double distance) const;

 private:
  void require_size_of_times(int size) const;

  int size_ = 0;
  std::vector<Point> points_;
  std::shared_ptr<const std::vector<double>> matrix_;  // shared, so that copying an instance stays cheap
  std::shared_ptr<const std::vector<double>> times_;
  Metric metric_ = Metric::euclidean;
  Rounding rounding_ = Rounding::none;
  bool symmetric_ = true;
  bool symmetric_times_ = true;
};

}  // namespace covtour::core
