#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/time.hpp"

namespace covtour::core {

// What a caller says of a file that its content does not tell.
struct ReadSettings {
  // From "name=value".
  void set(std::string_view setting);

  struct ColumnRole {
    std::string role;
    std::string heading;
  };
  struct SheetChoice {
    std::string role;
    std::string name;
  };

  TimeUnit time_unit = TimeUnit::unknown;
  std::vector<ColumnRole> columns = {};
  std::vector<std::string> depots = {};  // ids, for a table without a type column
  std::vector<SheetChoice> sheets = {};
};

}  // namespace covtour::core
