#pragma once

#include "solve/methods.hpp"

namespace covtour::core {

bool solve_brkga(const Task& task);
bool solve_matheuristic(const Task& task);

}  // namespace covtour::core
