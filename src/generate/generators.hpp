#pragma once

#include <cstdint>

#include "model/instance.hpp"

namespace covtour::core {

// The recipe of Maziero et al., section 4.1. The first `customers` customers of a CVRP instance keep their demand, and
// each site covers the `cover_size` nearest sites' customers, counting itself; ties go to the lower index.
Instance generate_ccsp(const Instance& cvrp, int customers, int cover_size);

struct MdctvrpRecipe {
  int customers;
  int depots;
  double capacity;
  double cover_cost_factor;
  std::uint64_t seed;
};

// Points on a 100 by 100 grid, demands from 1 to 30, about four other sites in reach of each customer, and depots that
// hold 1.4 times the demand between them.
Instance generate_mdctvrp(const MdctvrpRecipe& recipe);

}  // namespace covtour::core
