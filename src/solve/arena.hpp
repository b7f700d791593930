#pragma once

#include <functional>

namespace covtour::core {

// Does the work in a TBB arena that nothing else uses meanwhile, with at most so many threads.
void run_in_own_arena(int threads, const std::function<void()>& work);

}  // namespace covtour::core
