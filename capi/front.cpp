// Reading a front.
#include "handles.hpp"
#include "io/base/files.hpp"
#include "io/formats.hpp"

using namespace covtour::core;

namespace {

std::string formatted_front(const covtour_front* front, const char* format) {
  const covtour_front& handle = required(front, "front");
  return format_front(*handle.instance, handle.data, required_text(format, "format"));
}

}  // namespace

void covtour_front_destroy(covtour_front* front) {
  delete front;
}

covtour_error covtour_front_get_counts(const covtour_front* front, int32_t* points, int32_t* misses) {
  return guarded([&] {
    const RadiusFront& data = required(front, "front").data;
    set_if_wanted(points, count(data.points));
    set_if_wanted(misses, count(data.misses));
  });
}

covtour_error covtour_front_get_point(const covtour_front* front, int32_t index, double* radius, int32_t* status,
                                      double* lower_bound, covtour_solution** solution) {
  return guarded([&] {
    set_if_wanted<covtour_solution*>(solution, nullptr);
    const RadiusFront& data = required(front, "front").data;
    require_index(index, count(data.points), "point");
    const FrontPoint& point = data.points[index];
    if (solution != nullptr) *solution = new covtour_solution(front->instance, point.solution, point.report);
    set_if_wanted(radius, point.radius());
    set_if_wanted(status, status_constant(point.status));
    set_if_wanted(lower_bound, point.lower_bound);
  });
}

covtour_error covtour_front_get_miss(const covtour_front* front, int32_t index, double* radius, int32_t* status,
                                     const char** reason) {
  return guarded([&] {
    const RadiusFront& data = required(front, "front").data;
    require_index(index, count(data.misses), "miss");
    const FrontMiss& miss = data.misses[index];
    set_if_wanted(radius, miss.radius);
    set_if_wanted(status, status_constant(miss.status));
    set_if_wanted(reason, miss.reason.c_str());
  });
}

covtour_error covtour_front_get_stop_reason(const covtour_front* front, int32_t* stop_reason) {
  return guarded(
      [&] { required(stop_reason, "stop_reason") = static_cast<int32_t>(required(front, "front").data.stop_reason); });
}

covtour_error covtour_front_format(const covtour_front* front, const char* format, char** text) {
  return guarded([&] {
    char*& made = cleared(text, "text");
    made = export_text(formatted_front(front, format));
  });
}

covtour_error covtour_front_write(const covtour_front* front, const char* format, const char* path) {
  return guarded([&] { write_file(required_text(path, "path"), formatted_front(front, format)); });
}
