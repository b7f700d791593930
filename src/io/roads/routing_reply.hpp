#pragma once

#include <string>
#include <string_view>

#include "model/instance.hpp"

namespace covtour::core {

// Each takes the saved reply of the matrix service of OSRM, Valhalla or openrouteservice. Its places are the instance's
// locations in their order, or only those of the depots and sites.

// In metres, with the travel times if the reply has them.
void read_reply_distances(Instance& instance, std::string_view text, const std::string& file);
void read_reply_times(Instance& instance, std::string_view text, const std::string& file);

}  // namespace covtour::core
