#pragma once

#include <vector>

#include "model/time.hpp"

namespace covtour::core {

// A scale of round moments that holds a span of time.
class TimeAxis {
 public:
  // Both moments are finite. `width` is in pixels.
  TimeAxis(double first, double last, TimeUnit unit, double width);

  const std::vector<double>& ticks() const { return ticks_; }
  double pixel(double moment) const { return (moment - ticks_.front()) / (ticks_.back() - ticks_.front()) * width_; }

 private:
  std::vector<double> ticks_;
  double width_;
};

}  // namespace covtour::core
