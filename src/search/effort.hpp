#pragma once

#include <cstdint>

#include "run/run.hpp"
#include "search/parts.hpp"

namespace covtour::core {

// What a search works on and with. It offers its plans to the run.
struct Effort {
  const Problem& problem;
  Parts parts;
  int workers;
  std::uint64_t seed;
  Run& run;
};

}  // namespace covtour::core
