#pragma once

#include <string>

#include "model/checker.hpp"

namespace covtour::core {

// Features for routes, the ways from customers to their stops, depots, stops, unused sites and customers.
std::string write_solution_geojson(const Instance& instance, const Solution& solution, const CheckReport& report);

}  // namespace covtour::core
