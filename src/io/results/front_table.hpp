#pragma once

#include <string>

#include "model/front.hpp"

namespace covtour::core {

std::string write_front_text(const Instance& instance, const RadiusFront& front);
std::string write_front_csv(const RadiusFront& front);

// Against the first point.
double saving_of(const RadiusFront& front, const FrontPoint& point);
// Such as "120.50 (9.3%)".
std::string saving_text(const RadiusFront& front, const FrontPoint& point);

}  // namespace covtour::core
