#include "model/time.hpp"

#include <fmt/format.h>

#include <cmath>

namespace covtour::core {

std::string clock_text(double moment, TimeUnit unit) {
  constexpr double kLatestSecond = 3.6e7;  // beyond 10,000 hours it is a date, not a time of day
  const double seconds = std::round(moment * static_cast<int>(unit));
  if (unit == TimeUnit::unknown || !(seconds < kLatestSecond)) return fmt::format("{:.12g}", moment);
  const int whole = static_cast<int>(seconds);
  const std::string text = fmt::format("{}:{:02}", whole / 3600, whole / 60 % 60);
  return whole % 60 == 0 ? text : fmt::format("{}:{:02}", text, whole % 60);
}

}  // namespace covtour::core
