#pragma once

#include <cstdint>

namespace covtour::core {

// How often this thread has called operator new.
std::int64_t allocations_so_far();
// Over all threads.
std::int64_t live_allocations();

// While it lives, an allocation by covtour's own code fails once so many allocations have passed; if `lasting`, all
// later ones fail too. COIN-OR's allocations never fail: it leaks when they do.
class FailingAllocations {
 public:
  FailingAllocations(std::int64_t passing, bool lasting);
  ~FailingAllocations();
  FailingAllocations(const FailingAllocations&) = delete;
  FailingAllocations& operator=(const FailingAllocations&) = delete;

  static bool any_failed();
};

}  // namespace covtour::core
