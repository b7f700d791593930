#pragma once

#include <string>

#include "model/front.hpp"

namespace covtour::core {

// The curve and, if the instance has coordinates, small maps of a few of its points.
std::string write_front_svg(const Instance& instance, const RadiusFront& front);

}  // namespace covtour::core
