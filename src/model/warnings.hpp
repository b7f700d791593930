#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"

namespace covtour::core {

// For a valid instance: what its readers ignored, and what in it looks like a mistake.
std::vector<std::string> warnings_about(const Instance& instance);

}  // namespace covtour::core
