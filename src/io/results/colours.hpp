#pragma once

#include <string>

namespace covtour::core {

// "#rrggbb", dark enough for a white ground.
std::string route_colour(int route);

}  // namespace covtour::core
