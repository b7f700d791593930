#pragma once

// What several writers derive from a solution.
#include <utility>
#include <vector>

#include "model/solution.hpp"

namespace covtour::core {

std::pair<std::size_t, std::size_t> count_stops_and_served(const Solution& solution);

// The sites that no route visits, and the customers that none serves.
struct LeftOut {
  LeftOut(const Instance& instance, const Solution& solution);

  std::vector<int> sites;
  std::vector<int> customers;
};

// From the depot and back to it.
std::vector<int> locations_along(const Instance& instance, const SolutionRoute& route);

}  // namespace covtour::core
