#pragma once

#include <string>
#include <string_view>

#include "model/instance.hpp"

namespace covtour::core {

// Rows of customer, site and an optional cost, by id. They replace the covers of the customers that they name. Such a
// customer keeps its home, and the site of its own id and location, at no cost unless a row gives one.
// A failure changes nothing.
void read_covers_csv(Instance& instance, std::string_view text, const std::string& file);

}  // namespace covtour::core
