#pragma once

#include <string>

#include "model/instance.hpp"

namespace covtour::core {

// The instance in the covering extension of TSPLIB. Throws, naming the feature, if the format would lose one.
std::string write_tsplib(const Instance& instance);

}  // namespace covtour::core
