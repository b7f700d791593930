#pragma once

#include <cstdint>

namespace covtour::core {

// How often this thread has called operator new.
std::int64_t allocations_so_far();

}  // namespace covtour::core
