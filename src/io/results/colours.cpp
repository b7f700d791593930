#include "io/results/colours.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "model/basics.hpp"

namespace covtour::core {

std::string route_colour(int route) {
  // The first few differ in lightness too, for eyes that confuse red and green.
  constexpr std::array kFirst{"#1668b8", "#e8710a", "#0f8f6b", "#c2307f", "#6b45b5",
                              "#8a5a2b", "#2aa7d6", "#b5a000", "#c62828", "#4a7a12"};
  if (route < count(kFirst)) return kFirst[route];
  // Then hues a golden angle apart, in three shades.
  const double hue = std::fmod(route * 0.618033988749895, 1) * 6;
  const double brightest = 150 + 35 * (route % 3);
  const auto channel = [&](double peak) {
    const double away = std::abs(std::remainder(hue - peak, 6));
    return std::lround(brightest * (1 - 0.8 * std::clamp(away - 1, 0.0, 1.0)));
  };
  return fmt::format("#{:02x}{:02x}{:02x}", channel(0), channel(2), channel(4));
}

}  // namespace covtour::core
