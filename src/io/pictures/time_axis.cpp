#include "io/pictures/time_axis.hpp"

#include <algorithm>
#include <cmath>

namespace covtour::core {
namespace {

constexpr int kMostTickSteps = 10;

// A step that a clock shows as round, or else 1, 2 or 5 times a power of ten.
double round_step(double least, TimeUnit unit) {
  if (unit != TimeUnit::unknown) {
    for (const double seconds : {1, 5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400}) {
      if (const double step = seconds / static_cast<int>(unit); step >= least) return step;
    }
  }
  const double power = std::pow(10, std::floor(std::log10(least)));
  return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

}  // namespace

TimeAxis::TimeAxis(double first, double last, TimeUnit unit, double width) : width_(width) {
  // The steps must stay far above the rounding error of the moments.
  const double span = std::max({last > first ? last - first : 1, 1e-9 * last, 1e-9});
  const double step = round_step(span / kMostTickSteps, unit);
  const double start = std::floor(first / step);
  const int steps = std::max(1, static_cast<int>(std::ceil(last / step) - start));
  ticks_.reserve(steps + 1);
  for (int at = 0; at <= steps; ++at) ticks_.push_back((start + at) * step);
}

}  // namespace covtour::core
