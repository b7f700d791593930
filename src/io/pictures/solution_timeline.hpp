#pragma once

#include <string>

#include "model/checker.hpp"

namespace covtour::core {

// An SVG picture with a row for each route: bars for driving, waiting and serving along a time axis.
std::string write_solution_timeline(const Instance& instance, const Solution& solution, const CheckReport& report);

}  // namespace covtour::core
