#pragma once

#include <string>

#include "model/front.hpp"

namespace covtour::core {

std::string write_front_json(const Instance& instance, const RadiusFront& front);

}  // namespace covtour::core
