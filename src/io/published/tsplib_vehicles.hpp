#pragma once

#include "io/published/tsplib_file.hpp"
#include "model/instance.hpp"

namespace covtour::core {

// The fleet, the number of vehicles, and the vehicle types that the per-vehicle sections of PyVRP's dialect give. The
// instance has its depots and sites already.
void read_tsplib_vehicles(TsplibFile& file, Instance& instance);

}  // namespace covtour::core
