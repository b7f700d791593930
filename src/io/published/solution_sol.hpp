#pragma once

#include <string>
#include <vector>

#include "io/base/text.hpp"
#include "model/checker.hpp"

namespace covtour::core {

// CVRPLIB's solution format, which names nodes by their location, from 0. "Depot", "Type" and "Serves" lines are added
// where the routes alone would not say enough.
std::string write_solution_sol(const Instance& instance, const Solution& solution, const CheckReport& report);
Solution read_solution_sol(const Instance& instance, const std::vector<Line>& lines);

}  // namespace covtour::core
