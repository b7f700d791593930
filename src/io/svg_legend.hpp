#pragma once

#include <string>

#include "model/checker.hpp"

namespace covtour::core {

constexpr double kLegendWidth = 270;

// The totals, the key to the symbols and the list of routes, with the top left corner at the origin.
struct Legend {
  Legend(const Instance& instance, const Solution& solution, const CheckReport& report, bool has_unserved);

  std::string svg;
  double height = 0;
};

// With a unit, if it is known to be metres.
std::string length_text(double length, bool in_metres);

}  // namespace covtour::core
