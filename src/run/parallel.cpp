#include "run/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <thread>
#include <utility>

#include "run/cores.hpp"

namespace covtour::core {
namespace {

thread_local bool is_without_tbb = false;

// Restores the former choice, since a callback may start a solve of its own.
class TbbChoice {
 public:
  explicit TbbChoice(bool uses_tbb) : was_without_(std::exchange(is_without_tbb, !uses_tbb)) {}
  ~TbbChoice() { is_without_tbb = was_without_; }
  TbbChoice(const TbbChoice&) = delete;
  TbbChoice& operator=(const TbbChoice&) = delete;

 private:
  bool was_without_;
};

// False in a child that was forked after its parent had used TBB here.
bool claim_tbb() {
  static std::atomic<int> owner{0};
  int former = 0;
  return owner.compare_exchange_strong(former, getpid()) || former == getpid();
}

// TBB frees an arena only when one of its threads has looked into it, so those of many short solves could pile up.
// Keeping arenas for later solves instead would make the host's tbb::finalize fail.
std::atomic<int> unfreed_arenas{0};

bool may_make_arena() {
  constexpr int kMostUnfreed = 32;
  constexpr int kMostNaps = 10;
  for (int naps = 0; naps < kMostNaps && unfreed_arenas >= kMostUnfreed; ++naps)
    std::this_thread::sleep_for(std::chrono::microseconds(100));
  return unfreed_arenas < kMostUnfreed;
}

int threads_to_ask_for(int wanted) {
  const int threads = wanted > 1 ? std::min(wanted, usable_cores()) : 1;
  if (threads == 1 || !claim_tbb() || !may_make_arena()) return 1;
  // TBB prints a warning if an arena asks for more threads than it allows.
  const std::size_t allowed = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  return static_cast<int>(std::min<std::size_t>(threads, allowed));
}

}  // namespace

void run_on_threads(int threads, const std::function<void()>& work) {
  threads = threads_to_ask_for(threads);
  const TbbChoice choice(threads > 1);
  if (threads == 1) return work();
  tbb::task_arena arena(threads);
  arena.execute(work);
  arena.enqueue([] { --unfreed_arenas; });
  ++unfreed_arenas;
}

int thread_limit() {
  return is_without_tbb ? 1 : tbb::this_task_arena::max_concurrency();
}

int thread_index() {
  return is_without_tbb ? 0 : tbb::this_task_arena::current_thread_index();
}

void parallel_ranges(int size, int grain, const std::function<void(int, int)>& body) {
  if (is_without_tbb) return body(0, size);
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(tbb::blocked_range<int>(0, size, grain),
                      [&](const tbb::blocked_range<int>& range) { body(range.begin(), range.end()); });
  });
}

}  // namespace covtour::core
