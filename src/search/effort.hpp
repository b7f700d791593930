#pragma once

#include <cstdint>

#include "run/run.hpp"
#include "run/team.hpp"
#include "search/parts.hpp"

namespace covtour::core {

// What a search works on and with. It offers its plans to the run.
struct Effort {
  const Problem& problem;
  Parts parts;
  Team& team;
  std::uint64_t seed;
  Run& run;

  // In steps. A plan must get the chance to cool before a stagnation limit ends the search.
  double longest_cooling() const { return static_cast<double>(run.limits().stagnation) / (2 * team.size()); }
};

}  // namespace covtour::core
