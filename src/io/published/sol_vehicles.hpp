#pragma once

#include <cstdint>
#include <vector>

#include "model/solution.hpp"

namespace covtour::core {

// Where every vehicle type has a count, a .sol file numbers the vehicles from 1, through the types in their order, and
// gives each route the number of its vehicle.
class VehicleNumbers {
 public:
  explicit VehicleNumbers(const Instance& instance);

  bool exist() const { return !before_.empty(); }
  std::int64_t total() const { return before_.back(); }
  // kNone if there is no such vehicle.
  int type_at(int number) const;
  // By route, the number of its vehicle. Empty if such numbers would not tell the whole plan, or need too many lines.
  std::vector<int> of_routes(const Solution& solution) const;

 private:
  const Instance& instance_;
  std::vector<std::int64_t> before_;  // by type, the vehicles of all earlier types; then those of all
};

}  // namespace covtour::core
