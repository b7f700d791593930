#pragma once

#include <string>

#include "model/checker.hpp"

namespace covtour::core {

// The solution for a person to read. The layout is no contract.
std::string write_solution_text(const Instance& instance, const Solution& solution, const CheckReport& report);

}  // namespace covtour::core
