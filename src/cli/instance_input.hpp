#pragma once

#include <covtour/covtour.hpp>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace covtour::cli {

// A file, and the flags that complete or overrule it.
struct InstanceArguments {
  std::string file;
  std::string matrix;
  std::string times;
  std::string covers;
  std::string vehicle_types;
  std::string time_unit;
  std::vector<std::string> columns;  // each as ROLE=HEADING
  std::vector<std::string> sheets;   // each as ROLE=NAME
  std::vector<std::string> depots;
  std::string rounding;
  bool shared_sites = false;
  Reals capacity;  // by dimension
  std::map<std::int32_t, double> parameters;
  std::optional<std::int32_t> vehicles;
  std::optional<double> cover_radius;
  std::optional<std::int32_t> cover_nearest;

  // The files that the instance is read from, and these others.
  std::vector<std::string> files_and(std::vector<std::string> others) const;
};

std::map<std::string, std::int32_t> roundings_by_name();

// Prints its warnings to standard error.
Instance read_instance(const InstanceArguments& arguments);

}  // namespace covtour::cli
