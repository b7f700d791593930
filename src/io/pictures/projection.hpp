#pragma once

#include <vector>

#include "io/results/map.hpp"

namespace covtour::core {

// Fits a map's locations into a box of pixels, with north up and one scale both ways. For latitudes and longitudes that
// holds at the middle latitude.
class Projection {
 public:
  Projection(const Map& map, const std::vector<int>& locations, double most_width, double most_height);

  Point at(int location) const;
  double width() const { return width_; }
  double height() const { return height_; }
  // Metres, for latitudes and longitudes.
  double units_per_pixel() const { return 1 / scale_; }

 private:
  Point flat(int location) const;

  const Map& map_;
  double west_ = 0;
  double shrink_ = 1;
  Point corner_;
  double scale_ = 1;
  double width_ = 0;
  double height_ = 0;
};

}  // namespace covtour::core
