#pragma once

#include <atomic>
#include <functional>

#include "model/solution.hpp"
#include "search/parts.hpp"
#include "solve/options.hpp"

namespace covtour::core {

// In the order of the C ABI's constants.
enum class EventKind { progress, new_best, log };

struct Event {
  EventKind kind;
  const Progress& progress;
  const std::string& message;
  std::function<Solution()> best_solution;
};

struct Request {
  Options options;
  const Solution* warm_start = nullptr;
  const std::atomic<bool>* cancel = nullptr;
  // Runs on the calling thread, and returns true to stop.
  std::function<bool(const Event&)> on_event;
  Parts parts = {};
};

// Any plan in the result has passed the checker.
Solution solve(const Instance& instance, const Request& request);

}  // namespace covtour::core
