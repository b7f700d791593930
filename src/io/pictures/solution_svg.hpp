#pragma once

#include <string>

#include "model/checker.hpp"

namespace covtour::core {

// A map of the plan with a legend. It has no style sheet, script or id, so it can stand inside a web page.
std::string write_solution_svg(const Instance& instance, const Solution& solution, const CheckReport& report);

}  // namespace covtour::core
