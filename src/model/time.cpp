#include "model/time.hpp"

#include <fmt/format.h>

#include <cmath>

namespace covtour::core {

std::string clock_text(double moment, TimeUnit unit) {
  constexpr double kLatestSecond = 3.6e7;  // beyond 10,000 hours it is a date, not a time of day
  const double seconds = std::round(moment * static_cast<int>(unit));
  if (unit == TimeUnit::unknown || !(seconds < kLatestSecond)) return fmt::format("{:.12g}", moment);
  return clock_of(1000 * static_cast<std::int64_t>(seconds));
}

std::string clock_of(std::int64_t milliseconds, bool always_seconds) {
  std::string text = fmt::format("{}:{:02}", milliseconds / 3'600'000, milliseconds / 60'000 % 60);
  if (milliseconds % 60'000 != 0 || always_seconds) text += fmt::format(":{:02}", milliseconds / 1000 % 60);
  if (milliseconds % 1000 != 0) text += fmt::format(".{:03}", milliseconds % 1000);
  return text;
}

}  // namespace covtour::core
