#include "cli/instance_input.hpp"

#include <algorithm>

namespace covtour::cli {
namespace {

// Where only some depots have a number of their own, those keep it.
void set_vehicles(Instance& instance, std::int32_t vehicles) {
  Indices by_depot(instance.count(COVTOUR_PART_DEPOT));
  for (std::size_t depot = 0; depot < by_depot.size(); ++depot)
    by_depot[depot] = instance.integer(COVTOUR_DEPOT_VEHICLES, static_cast<std::int32_t>(depot));
  const bool all_have_one = std::count(by_depot.begin(), by_depot.end(), COVTOUR_NONE) == 0;
  for (std::int32_t& own : by_depot) own = all_have_one || own == COVTOUR_NONE ? vehicles : own;
  instance.set_integers(COVTOUR_DEPOT_VEHICLES, by_depot);
}

}  // namespace

Instance read_instance(const InstanceArguments& arguments) {
  Instance instance = Instance::read(arguments.file);
  if (!arguments.matrix.empty()) instance.read_matrix(arguments.matrix);
  if (!arguments.rounding.empty())
    instance.set_rounding(arguments.rounding == "none" ? COVTOUR_ROUNDING_NONE : COVTOUR_ROUNDING_NEAREST);
  for (const auto& [parameter, value] : arguments.parameters) instance.set_parameter(parameter, value);
  if (arguments.vehicles) set_vehicles(instance, *arguments.vehicles);
  if (arguments.cover_radius) instance.cover_by_radius(*arguments.cover_radius);
  if (arguments.cover_nearest) instance.cover_by_nearest(*arguments.cover_nearest);
  if (!arguments.covers.empty()) instance.read_covers(arguments.covers);
  return instance;
}

}  // namespace covtour::cli
