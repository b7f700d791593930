#pragma once

#include <string>
#include <vector>

#include "model/checker.hpp"

namespace covtour::core {

constexpr double kLegendWidth = 270;

// A line style for each vehicle type that a plan uses. The styles repeat after eight.
class TypeStyles {
 public:
  TypeStyles(const Instance& instance, const Solution& solution);

  const std::vector<int>& used_types() const { return used_; }
  // For a line of this width, with a space in front; empty for a solid line, and for kNone.
  std::string attribute(int type, double width) const;

 private:
  std::vector<int> used_;  // in rising order
};

// The totals, the key to the symbols and the list of routes, with the top left corner at the origin.
struct Legend {
  Legend(const Instance& instance, const Solution& solution, const CheckReport& report, bool has_unserved);

  std::string svg;
  double height = 0;
};

// With a unit, if it is known to be metres.
std::string length_text(double length, bool in_metres);

}  // namespace covtour::core
