#pragma once

#include "model/instance.hpp"

namespace covtour::core {

// Above any sum of demands, and low enough that adding one to it cannot overflow.
constexpr Load kUnlimitedLoad = Load{1} << 62;

// Counts demands in whole units of a power of ten, so that 0.1 and 0.2 fit in 0.3. A double stands for the shortest
// decimal that gives it. Digits more than 18 places below the total demand's first are dropped.
class LoadScale {
 public:
  explicit LoadScale(const Instance& instance, int dimension = 0);

  Load demand(double value) const;
  Load capacity(double value) const;
  double to_double(Load load) const;

 private:
  int decimals_ = 0;
};

// Returns the total demand; throws if it is too large to count.
double require_countable_demand(const Instance& instance, int dimension);

// One for each dimension.
std::vector<LoadScale> load_scales(const Instance& instance);

}  // namespace covtour::core
