#pragma once

#include "run/run.hpp"

namespace covtour::core {

// Turns the best plan's cost into the bound that ends a search, and a raw bound into one fit to report.
class Cutoff {
 public:
  Cutoff(const Problem& problem, const Run& run);

  // A part of the search whose bound reaches this holds no better plan: none at all if costs are whole numbers below
  // 1e9, else none that is better by more than one part in ten million.
  double value() const;
  // `bound` holds for the plans below value().
  double reportable(double bound) const;

 private:
  const Run& run_;
  double ceiling_;
  bool whole_costs_ = true;
};

}  // namespace covtour::core
