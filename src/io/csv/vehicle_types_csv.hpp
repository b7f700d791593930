#pragma once

#include "io/csv/sheet.hpp"
#include "model/instance.hpp"

namespace covtour::core {

// Replaces the instance's vehicle types with a table's rows, or throws and changes nothing.
void read_vehicle_types_csv(Instance& instance, const TableSource& source);

}  // namespace covtour::core
