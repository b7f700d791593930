#pragma once

#include "solve/methods.hpp"

namespace covtour::core {

// Runs the BRKGA, and Lin-Kernighan on its best routes, for this share of the time left.
void run_brkga(const Task& task, double time_share);

bool solve_brkga(const Task& task);
bool solve_matheuristic(const Task& task);

}  // namespace covtour::core
