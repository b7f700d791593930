#pragma once

#include <string>
#include <string_view>

#include "model/instance.hpp"

namespace covtour::core {

// Replaces the instance's vehicle types with a table's rows, or throws and changes nothing.
void read_vehicle_types_csv(Instance& instance, std::string_view text, const std::string& file);

}  // namespace covtour::core
