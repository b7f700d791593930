#include "run/team.hpp"

#include <atomic>
#include <utility>
#include <vector>

#include "run/parallel.hpp"

namespace covtour::core {

Team::Team(int workers, bool is_timed)
    : is_timed_(is_timed), largest_size_(is_timed ? running_at_once(workers) : workers) {}

void Team::run_round(const std::function<void(int)>& work) {
  if (!is_timed_) return parallel_for(size_, work);
  std::vector<char> has_come(thread_limit());
  std::atomic<int> arrivals{0};
  parallel_for(largest_size_, [&](int /*task*/) {
    if (std::exchange(has_come[thread_index()], 1) == 0) work(arrivals++);
  });
  size_ = arrivals;
}

}  // namespace covtour::core
