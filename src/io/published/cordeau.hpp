#pragma once

#include "io/base/text.hpp"
#include "model/instance.hpp"

namespace covtour::core {

// Whether the first line is four numbers.
bool looks_like_cordeau(const std::vector<Line>& lines);
Instance read_cordeau(const std::vector<Line>& lines);

}  // namespace covtour::core
