#pragma once

#include <string>

#include "model/checker.hpp"

namespace covtour::core {

// A row for each customer, in driving order; and one without a customer for a stop that serves nobody.
std::string write_solution_csv(const Instance& instance, const Solution& solution, const CheckReport& report);

}  // namespace covtour::core
