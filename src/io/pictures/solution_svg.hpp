#pragma once

#include <string>

#include "model/checker.hpp"

namespace covtour::core {

// A map of the plan with a legend. It has no style sheet, script or id, so it can stand inside a web page.
std::string write_solution_svg(const Instance& instance, const Solution& solution, const CheckReport& report);

// The places and routes alone, with their top left corner at the origin.
struct SmallMap {
  std::string svg;
  double height = 0;
};
SmallMap draw_small_map(const Instance& instance, const Solution& solution, const CheckReport& report, double width);

}  // namespace covtour::core
