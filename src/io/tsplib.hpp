#pragma once

#include "io/text.hpp"
#include "model/instance.hpp"

namespace covtour::core {

// TSPLIB and CVRPLIB files, GVRP files, and the covering extension.
Instance read_tsplib(const std::vector<Line>& lines);

}  // namespace covtour::core
