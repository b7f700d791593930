#pragma once

namespace covtour::core {

// The parts of the default method. benchmarks/ablation.cpp switches them off to see what each gives, and a front
// does without some where it only improves a plan.
struct Parts {
  bool soft_limits = true;  // without it, the penalties stay prohibitive
  bool cross_exchange = true;
  bool route_moves = true;
  bool ejection_chains = true;
  bool repicking = true;
  bool flow = true;
  bool lin_kernighan = true;
  bool evolution = true;
  bool route_exchange = true;
  bool regions = true;  // after an evolution; a problem too large for one always has them
  bool coarse_levels = true;
  bool proof = true;
  bool vector_scans = true;  // without it, the same plans come more slowly
};

}  // namespace covtour::core
