#pragma once

#include <string>
#include <string_view>

#include "model/instance.hpp"

namespace covtour::core {

// The one format that holds the whole model. docs/instance.schema.json describes it.
Instance read_instance_json(std::string_view text, const std::string& file);
std::string write_instance_json(const Instance& instance);

}  // namespace covtour::core
