#pragma once

#include "solve/methods.hpp"

namespace covtour::core {

bool solve_exact(const Task& task);

}  // namespace covtour::core
