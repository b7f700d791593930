#pragma once

#include "mip/formulations/formulation.hpp"

namespace covtour::core {

// (24) for many paths at once, at any point of a formulation on arcs (Bektaş, Gouveia and Santos 2017). A route that
// goes from its depot into a set of sites leaves the set for another site or for that depot.
std::vector<Row> path_cuts(const Problem& problem, const Formulation& formulation, const double* values);

}  // namespace covtour::core
