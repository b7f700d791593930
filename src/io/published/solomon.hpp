#pragma once

#include "io/base/text.hpp"
#include "model/instance.hpp"

namespace covtour::core {

// Whether the headings VEHICLE and NUMBER CAPACITY come first, or after a name.
bool looks_like_solomon(const std::vector<Line>& lines);
// Solomon's text format for time windows, which Gehring and Homberger's files share.
Instance read_solomon(const std::vector<Line>& lines);

}  // namespace covtour::core
