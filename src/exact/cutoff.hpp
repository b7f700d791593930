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
  // A bound for the user, from one that holds only for the plans cheaper than value().
  double reportable(double bound) const;

 private:
  const Run& run_;
  double ceiling_;  // above the cost of any plan; it stands in for the best cost until there is a plan
  double units_;    // 1 or 10 if all costs are whole numbers or tenths; else 0
};

}  // namespace covtour::core
