#pragma once

#include <functional>

namespace covtour::core {

// The workers of a search that goes in rounds. An arena's size is only an upper limit: a busy host may hold TBB's
// threads. So under a time limit, the workers of a round are the threads that really take part in it.
class Team {
 public:
  Team(int workers, bool is_timed);

  int largest_size() const { return largest_size_; }
  // The number of workers in the last round. The next round should be planned for as many.
  int size() const { return size_; }
  // Calls `work` with each worker's number. In a timed round that is once on each thread that takes part, with numbers
  // from 0 on; there may be more or fewer than size().
  void run_round(const std::function<void(int worker)>& work);

 private:
  bool is_timed_;
  int largest_size_;
  int size_ = largest_size_;
};

}  // namespace covtour::core
