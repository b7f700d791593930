#pragma once

#include <vector>

#include "model/time.hpp"

namespace covtour::core {

// A route's call at a depot or a stop.
struct Call {
  double drive = 0;   // the travel time from the call before
  Window window;      // for its start
  double length = 0;  // from its start to its departure
};

struct CallTimes {
  double arrival = 0;
  double start = 0;
  double departure = 0;
};

// The timetable of least duration that begins within the shift, and of those the earliest. If the windows or the shift
// cannot be kept, the route sets out as early as it may, and the late calls start after their windows.
std::vector<CallTimes> schedule(const std::vector<Call>& calls, const Window& shift);

inline bool is_late(double moment, double closes) {
  return moment > closes * (1 + kWindowTolerance);
}

}  // namespace covtour::core
