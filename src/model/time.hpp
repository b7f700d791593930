#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "model/basics.hpp"

namespace covtour::core {

// A moment is a sum of doubles: it may pass the close of a window by this share, the rounding error of such a sum.
constexpr double kWindowTolerance = 1e-12;

// The moments at which something may start.
struct Window {
  double opens = 0;
  double closes = kInfinity;

  bool is_always() const { return opens == 0 && closes == kInfinity; }
  bool is_empty() const { return opens > closes; }
  friend Window operator&(const Window& a, const Window& b) {
    return {std::max(a.opens, b.opens), std::min(a.closes, b.closes)};
  }
  // The least window that holds both.
  friend Window operator|(const Window& a, const Window& b) {
    return {std::min(a.opens, b.opens), std::max(a.closes, b.closes)};
  }
  friend bool operator==(const Window& a, const Window& b) { return a.opens == b.opens && a.closes == b.closes; }
};

// The values are the seconds in one unit.
enum class TimeUnit { unknown = 0, seconds = 1, minutes = 60, hours = 3600 };

constexpr std::array<TimeUnit, 3> kNamedTimeUnits{TimeUnit::seconds, TimeUnit::minutes, TimeUnit::hours};
// In the same order.
inline std::vector<std::string> time_unit_names() {
  return {"seconds", "minutes", "hours"};
}

// A time as people write it, such as 8:30 or 8:30:15; the plain number if the unit is unknown. Hours may pass 24.
std::string clock_text(double moment, TimeUnit unit);
// Seconds and their fractions are shown only if they are not 0, unless `always_seconds`.
std::string clock_of(std::int64_t milliseconds, bool always_seconds = false);

}  // namespace covtour::core
