#pragma once

#include "io/base/text.hpp"
#include "model/instance.hpp"

namespace covtour::core {

// TSPLIB and CVRPLIB files, GVRP files, PyVRP's dialect for windows and mixed fleets, and the covering extension.
Instance read_tsplib(const std::vector<Line>& lines);

}  // namespace covtour::core
