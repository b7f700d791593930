#include "cli/instance_input.hpp"

#include <algorithm>
#include <cstdio>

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

void set_fleet(Instance& instance, const InstanceArguments& arguments) {
  for (const auto& [parameter, value] : arguments.parameters) instance.set_parameter(parameter, value);
  if (arguments.capacity.size() == 1) instance.set_parameter(COVTOUR_VEHICLE_CAPACITY, arguments.capacity.front());
  if (arguments.capacity.size() > 1)
    instance.set_loads(COVTOUR_VEHICLE_CAPACITY, static_cast<std::int32_t>(arguments.capacity.size()),
                       arguments.capacity);
}

// A flag is the types' default. Where every type has a value of its own, that would leave it without effect.
void overrule_types(Instance& instance, std::int32_t parameter) {
  const std::int32_t types = instance.count(COVTOUR_PART_VEHICLE_TYPE);
  for (std::int32_t type = 0; type < types; ++type) {
    if (instance.type_parameter(type, parameter) == COVTOUR_NONE) return;
  }
  for (std::int32_t type = 0; type < types; ++type) instance.set_type_parameter(type, parameter, COVTOUR_NONE);
}

}  // namespace

std::map<std::string, std::int32_t> roundings_by_name() {
  return {{"none", COVTOUR_ROUNDING_NONE},
          {"nearest", COVTOUR_ROUNDING_NEAREST},
          {"up", COVTOUR_ROUNDING_UP},
          {"down", COVTOUR_ROUNDING_DOWN},
          {"tenths_down", COVTOUR_ROUNDING_TENTHS_DOWN}};
}

std::vector<std::string> InstanceArguments::files_and(std::vector<std::string> others) const {
  others.insert(others.end(), {file, matrix, times, covers, vehicle_types});
  return others;
}

Instance read_instance(const InstanceArguments& arguments) {
  std::vector<std::string> settings;
  if (!arguments.time_unit.empty()) settings.push_back("time_unit=" + arguments.time_unit);
  for (const std::string& column : arguments.columns) settings.emplace_back("column=").append(column);
  for (const std::string& sheet : arguments.sheets) settings.emplace_back("sheet=").append(sheet);
  for (const std::string& depot : arguments.depots) settings.emplace_back("depot=").append(depot);
  Instance instance = Instance::read(arguments.file, settings);
  if (!arguments.matrix.empty()) instance.read_matrix(arguments.matrix);
  if (!arguments.times.empty()) instance.read_times(arguments.times);
  if (!arguments.rounding.empty()) instance.set_rounding(roundings_by_name().at(arguments.rounding));
  set_fleet(instance, arguments);
  if (!arguments.vehicle_types.empty()) instance.read_vehicle_types(arguments.vehicle_types);
  if (!arguments.capacity.empty()) overrule_types(instance, COVTOUR_VEHICLE_CAPACITY);
  for (const auto& given : arguments.parameters) {
    if (given.first != COVTOUR_COVER_COST_FACTOR && given.first != COVTOUR_PRIZE) overrule_types(instance, given.first);
  }
  if (arguments.shared_sites) instance.set_integers(COVTOUR_SITE_SHARED, Indices(instance.count(COVTOUR_PART_SITE), 1));
  if (arguments.vehicles) set_vehicles(instance, *arguments.vehicles);
  if (arguments.cover_radius) instance.cover_by_radius(*arguments.cover_radius);
  if (arguments.cover_nearest) instance.cover_by_nearest(*arguments.cover_nearest);
  if (!arguments.covers.empty()) instance.read_covers(arguments.covers);
  for (const std::string& warning : instance.warnings())
    std::fprintf(stderr, "covtour: warning: %s\n", warning.c_str());
  return instance;
}

}  // namespace covtour::cli
