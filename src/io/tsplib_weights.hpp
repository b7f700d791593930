#pragma once

#include "io/tsplib_file.hpp"
#include "model/distances.hpp"

namespace covtour::core {

// The coordinates or the matrix of a TSPLIB-style file, in any of its weight types and layouts.
Distances read_tsplib_distances(TsplibFile& file);

}  // namespace covtour::core
