// Setting and getting an instance's locations, distances and travel times.
#include <tuple>

#include "handles.hpp"

using namespace covtour::core;

namespace {

void export_table(const Distances& source, double (Distances::*entry)(int, int) const, int32_t location_count,
                  double* table, const char* name) {
  if (location_count != source.size())
    fail(ErrorKind::argument, "the instance has {} locations, not {}", source.size(), location_count);
  require_array(table, location_count, name);
  for (int from = 0; from < location_count; ++from) {
    for (int to = 0; to < location_count; ++to)
      table[static_cast<std::size_t>(from) * location_count + to] = (source.*entry)(from, to);
  }
}

}  // namespace

covtour_error covtour_instance_set_coordinates(covtour_instance* instance, int32_t count, const double* x,
                                               const double* y, int32_t metric) {
  return guarded([&] {
    require_array(x, count, "x");
    require_array(y, count, "y");
    if (metric != COVTOUR_METRIC_EUCLIDEAN && metric != COVTOUR_METRIC_GREAT_CIRCLE)
      fail(ErrorKind::argument, "{} is not COVTOUR_METRIC_EUCLIDEAN or COVTOUR_METRIC_GREAT_CIRCLE", metric);
    std::vector<Point> points(count);
    for (int at = 0; at < count; ++at) points[at] = {x[at], y[at]};
    required(instance, "instance")
        .edit()
        .distances.set_points(std::move(points),
                              metric == COVTOUR_METRIC_EUCLIDEAN ? Metric::euclidean : Metric::great_circle);
  });
}

covtour_error covtour_instance_set_matrix(covtour_instance* instance, int32_t location_count, const double* distances) {
  return guarded([&] {
    require_array(distances, location_count, "distances");
    Distances& target = required(instance, "instance").edit().distances;
    target.require_matrix_size(location_count);  // first, since a wrong count would read past the array
    target.set_matrix(location_count,
                      {distances, distances + static_cast<std::size_t>(location_count) * location_count});
  });
}

covtour_error covtour_instance_set_times(covtour_instance* instance, int32_t location_count, const double* times) {
  return guarded([&] {
    require_array(times, location_count, "times");
    Distances& target = required(instance, "instance").edit().distances;
    target.require_times_size(location_count);
    target.set_times(location_count, {times, times + static_cast<std::size_t>(location_count) * location_count});
  });
}

covtour_error covtour_instance_set_rounding(covtour_instance* instance, int32_t rounding) {
  return guarded([&] {
    if (rounding < COVTOUR_ROUNDING_NONE || rounding > COVTOUR_ROUNDING_DOWN)
      fail(ErrorKind::argument, "{} is no COVTOUR_ROUNDING constant", rounding);
    required(instance, "instance")
        .edit()
        .distances.set_rounding(static_cast<Rounding>(rounding - COVTOUR_ROUNDING_NONE));
  });
}

covtour_error covtour_instance_get_coordinates(const covtour_instance* instance, int32_t first, int32_t count,
                                               double* x, double* y) {
  return guarded([&] {
    const std::vector<Point>& points = required(instance, "instance").view().distances.points();
    if (points.empty()) fail(ErrorKind::state, "the instance has no coordinates");
    require_range(first, count, covtour::core::count(points), "location");
    require_array(x, count, "x");
    require_array(y, count, "y");
    for (int at = 0; at < count; ++at) std::tie(x[at], y[at]) = std::pair(points[first + at].x, points[first + at].y);
  });
}

covtour_error covtour_instance_get_distance(const covtour_instance* instance, int32_t from_location,
                                            int32_t to_location, double* distance) {
  return guarded([&] {
    const Distances& distances = required(instance, "instance").view().distances;
    require_index(from_location, distances.size(), "location");
    require_index(to_location, distances.size(), "location");
    required(distance, "distance") = distances.between(from_location, to_location);
  });
}

covtour_error covtour_instance_get_matrix(const covtour_instance* instance, int32_t location_count, double* distances) {
  return guarded([&] {
    export_table(required(instance, "instance").view().distances, &Distances::between, location_count, distances,
                 "distances");
  });
}

covtour_error covtour_instance_get_times(const covtour_instance* instance, int32_t location_count, double* times) {
  return guarded([&] {
    export_table(required(instance, "instance").view().distances, &Distances::time, location_count, times, "times");
  });
}

covtour_error covtour_instance_get_metric(const covtour_instance* instance, int32_t* metric) {
  return guarded([&] {
    const Metric kind = required(instance, "instance").view().distances.metric();
    required(metric, "metric") = kind == Metric::euclidean      ? COVTOUR_METRIC_EUCLIDEAN
                                 : kind == Metric::great_circle ? COVTOUR_METRIC_GREAT_CIRCLE
                                                                : COVTOUR_METRIC_OTHER;
  });
}

covtour_error covtour_instance_get_rounding(const covtour_instance* instance, int32_t* rounding) {
  return guarded([&] {
    required(rounding, "rounding") =
        COVTOUR_ROUNDING_NONE + static_cast<int32_t>(required(instance, "instance").view().distances.rounding());
  });
}
