#pragma once

#include <covtour/covtour.hpp>
#include <map>
#include <optional>
#include <string>

namespace covtour::cli {

// A file, and the flags that complete or overrule it.
struct InstanceArguments {
  std::string file;
  std::string matrix;
  std::string covers;
  std::string rounding;
  std::map<std::int32_t, double> parameters;
  std::optional<std::int32_t> vehicles;
  std::optional<double> cover_radius;
  std::optional<std::int32_t> cover_nearest;
};

Instance read_instance(const InstanceArguments& arguments);

}  // namespace covtour::cli
