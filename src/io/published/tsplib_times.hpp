#pragma once

#include "io/published/tsplib_file.hpp"
#include "model/instance.hpp"

namespace covtour::core {

// Service times and windows, for an instance that has its depots, sites and customers already. A node's row goes to its
// depot or its customer, or else to its site.
void read_tsplib_times(TsplibFile& file, Instance& instance);

}  // namespace covtour::core
