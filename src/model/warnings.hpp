#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"

namespace covtour::core {

// For a valid instance: what its readers passed over, and what in it is more likely a mistake than meant.
std::vector<std::string> warnings_about(const Instance& instance);

}  // namespace covtour::core
