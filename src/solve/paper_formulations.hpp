#pragma once

#include "solve/methods.hpp"

namespace covtour::core {

bool solve_ccsp1(const Task& task);
bool solve_ccsp2(const Task& task);
bool solve_ccsp1s(const Task& task);
bool solve_mdctvrp(const Task& task);

}  // namespace covtour::core
