#pragma once

#include <functional>

namespace covtour::core {

// The workers of a search that goes in rounds. An arena's size is only an upper limit: a busy host may hold TBB's
// threads. Against the clock, the workers are therefore the threads that really come.
class Team {
 public:
  Team(int workers, bool is_timed);

  int largest_size() const { return largest_size_; }
  // Those who took part in the last round, for whom the next should be planned.
  int size() const { return size_; }
  // Calls `work` with each worker's number. In a timed round that is once on each thread that comes, with numbers from
  // 0 on; there may be more or fewer than in the last.
  void run_round(const std::function<void(int worker)>& work);

 private:
  bool is_timed_;
  int largest_size_;
  int size_ = largest_size_;
};

}  // namespace covtour::core
