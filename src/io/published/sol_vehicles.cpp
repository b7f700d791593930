#include "io/published/sol_vehicles.hpp"

#include <algorithm>

namespace covtour::core {

VehicleNumbers::VehicleNumbers(const Instance& instance) : instance_(instance) {
  const std::vector<VehicleType>& types = instance.vehicle_types;
  const auto is_unlimited = [](const VehicleType& type) { return type.count == kUnlimitedVehicles; };
  if (types.empty() || std::any_of(types.begin(), types.end(), is_unlimited)) return;
  before_.resize(types.size() + 1);
  for (int type = 0; type < count(types); ++type) before_[type + 1] = before_[type] + types[type].count;
}

int VehicleNumbers::type_at(int number) const {
  if (number < 1 || number > total()) return kNone;
  return static_cast<int>(std::lower_bound(before_.begin(), before_.end(), number) - before_.begin()) - 1;
}

std::vector<int> VehicleNumbers::of_routes(const Solution& solution) const {
  constexpr int kMostListedVehicles = 10'000;  // each unused one takes a line
  if (!exist() || total() > kMostListedVehicles) return {};
  std::vector<std::int64_t> last = before_;
  std::vector<int> numbers;
  numbers.reserve(solution.routes.size());
  for (const SolutionRoute& route : solution.routes) {
    const int type = type_of(instance_, route);
    if (type == kNone || route.stops.empty() || route.depot != instance_.vehicle_types[type].depot ||
        last[type] == before_[type + 1])
      return {};
    numbers.push_back(static_cast<int>(++last[type]));
  }
  return numbers;
}

}  // namespace covtour::core
