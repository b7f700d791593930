#pragma once

#include <string>

#include "model/instance.hpp"

namespace covtour::core {

// Refuses an instance that would not read back the same, naming what the table cannot hold.
std::string write_instance_csv(const Instance& instance);

}  // namespace covtour::core
