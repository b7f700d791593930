#include "model/timetable.hpp"

namespace covtour::core {
namespace {

std::vector<CallTimes> times_from(double departure, const std::vector<Call>& calls) {
  std::vector<CallTimes> times;
  times.reserve(calls.size());
  for (const Call& call : calls) {
    const double arrival = departure + call.drive;
    const double start = std::max(arrival, call.window.opens);
    departure = start + call.length;
    times.push_back({arrival, start, departure});
  }
  return times;
}

}  // namespace

std::vector<CallTimes> schedule(const std::vector<Call>& calls, const Window& shift) {
  if (calls.empty()) return {};
  const double earliest = std::max(shift.opens, calls.front().window.opens);
  std::vector<CallTimes> times = times_from(earliest, calls);
  if (times.back().departure == kInfinity) return times;
  // Setting out later saves waiting, until a call reaches its close (the forward slack of Savelsbergh 1992).
  double waiting = 0;
  double slack = kInfinity;
  for (int at = 0; at < count(calls); ++at) {
    if (is_late(times[at].start, calls[at].window.closes)) return times;
    waiting += times[at].start - times[at].arrival;
    slack = std::min(slack, waiting + std::max(0.0, calls[at].window.closes - times[at].start));
  }
  const double delay = is_late(times.back().departure, shift.closes) ? 0 : std::min(waiting, slack);
  return delay > 0 ? times_from(earliest + delay, calls) : times;
}

}  // namespace covtour::core
