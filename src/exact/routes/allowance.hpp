#pragma once

#include <cstdint>
#include <functional>

namespace covtour::core {

// The work that one pricing search may take. Work is counted, not timed, so that runs repeat; a unit is about 1 ns.
class Allowance {
 public:
  Allowance(double most_work, const std::function<bool()>& should_stop)
      : most_work_(most_work), should_stop_(&should_stop) {}

  std::int64_t& work() { return work_; }
  void give_up() { spent_ = true; }
  // Once true it stays true, and the search proves nothing.
  bool is_spent() {
    constexpr std::int64_t kWorkPerPoll = 50'000;
    if (work_ >= next_poll_) {
      next_poll_ = work_ + kWorkPerPoll;
      spent_ = spent_ || static_cast<double>(work_) > most_work_ || (*should_stop_)();
    }
    return spent_;
  }

 private:
  double most_work_;
  const std::function<bool()>* should_stop_;
  std::int64_t work_ = 0;
  std::int64_t next_poll_ = 0;
  bool spent_ = false;
};

}  // namespace covtour::core
