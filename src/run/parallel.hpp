#pragma once

#include <tbb/parallel_sort.h>

#include <algorithm>
#include <functional>
#include <vector>

// All use of TBB goes through here, so that a solve can do without it.
namespace covtour::core {

// Does the work with at most so many threads, in a TBB arena of its own. One thread needs no arena, and neither does a
// child that was forked after a solve: its TBB has no threads, and may hold locks that nobody will release.
void run_on_threads(int threads, const std::function<void()>& work);

// Inside run_on_threads: the most threads that may take part, and the caller's number among them.
int thread_limit();
int thread_index();

inline int running_at_once(int workers) {
  return std::min(workers, thread_limit());
}

// Calls `body(first, end)` on ranges that make up [0, size), of at least about `grain` numbers each. While it waits,
// the calling thread takes up no other work, which could be another worker's whole slice.
void parallel_ranges(int size, int grain, const std::function<void(int, int)>& body);

template <typename Body>
void parallel_for(int size, Body body) {
  parallel_ranges(size, 1, [&](int first, int end) {
    for (int at = first; at < end; ++at) body(at);
  });
}

template <typename Item, typename Less>
void parallel_sort(std::vector<Item>& items, Less less) {
  thread_limit() == 1 ? std::sort(items.begin(), items.end(), less) : tbb::parallel_sort(items, less);
}

}  // namespace covtour::core
