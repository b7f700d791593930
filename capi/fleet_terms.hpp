#pragma once

// The parameters that the fleet and the vehicle types have in common, besides the capacity.
#include <cstdint>
#include <string>

#include "model/fleet.hpp"

namespace covtour::core {

// Null if the parameter is none of them.
const TermInfo* find_term(std::int32_t parameter);

// `type_id` is empty for the fleet.
void require_term(const TermInfo& info, double value, const std::string& type_id = {});

}  // namespace covtour::core
