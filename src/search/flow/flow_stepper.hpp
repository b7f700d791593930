#pragma once

#include <memory>

#include "search/anneal/stepper.hpp"

namespace covtour::core {

// Whether many customers that differ only in their covers go to few sites, and a route's one limit is its seats.
bool suits_flow(const Problem& problem);

// Its step edits the stops alone, and a maximum flow tells who rides which route. So the time of a step depends on the
// number of stops, and everybody gets a seat whenever the routes allow it.
std::unique_ptr<Stepper> make_flow_stepper(const Tables& tables, Random random);

}  // namespace covtour::core
