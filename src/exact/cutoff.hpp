#pragma once

#include "run/run.hpp"

namespace covtour::core {

// Turns the best plan's cost into the bound that ends a search, and a raw bound into one fit to report.
class Cutoff {
 public:
  Cutoff(const Problem& problem, const Run& run);

  // A part of the search whose bound reaches this holds no better plan: none at all if costs are whole numbers or
  // tenths below 1e8, else none that is better by more than one part in ten million.
  double value() const;
  // `bound` holds for the plans below value().
  double reportable(double bound) const;

 private:
  const Run& run_;
  double ceiling_;
  double units_;  // in a cost of 1, if every plan costs a whole number of them; else 0
};

}  // namespace covtour::core
