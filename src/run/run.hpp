#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "model/plan.hpp"
#include "model/solution.hpp"

namespace covtour::core {

constexpr std::int64_t kNoLimit = std::numeric_limits<std::int64_t>::max();

struct Limits {
  double seconds = kInfinity;
  std::int64_t iterations = kNoLimit;
  std::int64_t stagnation = kNoLimit;
  double target_cost = -kInfinity;
  double target_gap = 0;

  // Whether the length of the work is known beforehand.
  bool has_budget() const { return seconds < kInfinity || iterations != kNoLimit; }
  // StopReason::none if neither is.
  StopReason target_reached(double cost, double lower_bound) const;
};

struct Progress {
  double seconds = 0;
  std::int64_t iterations = 0;
  double cost = kInfinity;
  double lower_bound = -kInfinity;
  std::shared_ptr<const Plan> best;
};

// Each returns true to stop the solve.
struct Observers {
  std::function<bool(const Progress&)> progress;
  std::function<bool(const Progress&)> new_best;
  std::function<bool(const Progress&, const std::string&)> log;
};

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

// What the threads of one solve share: the clock, the limits, the best plan and the bound. Any thread may call any
// member but `flush`; observers are called only on the thread that made the Run.
class Run {
 public:
  Run(const Problem& problem, Limits limits, Observers observers = {}, const std::atomic<bool>* cancel = nullptr,
      Stopwatch clock = {});

  const Limits& limits() const { return limits_; }
  double seconds() const { return clock_.seconds(); }
  double seconds_left() const { return limits_.seconds - seconds(); }

  // To be polled every millisecond or so. The iteration limit is left to the methods, which must share it out among
  // their threads in a repeatable way.
  bool should_stop();
  // Only the first reason is kept.
  void stop(StopReason reason);
  StopReason stop_reason() const { return stop_reason_; }

  void count_iterations(std::int64_t done) { iterations_ += done; }
  std::int64_t iterations() const { return iterations_; }

  // Keeps a sound plan if it is feasible and the best so far. The outcome does not depend on the order of offers.
  void offer(const Plan& plan);
  // For a gain that is not offered yet, so that it counts against the stagnation limit.
  void note_improvement() { improved_at_ = iterations_.load(); }
  double best_cost() const { return best_cost_; }
  // The bound must hold for every feasible plan.
  void raise_bound(double bound);
  // Whether the best plan costs no more than the lower bound, or than the prizes that no plan can win.
  bool has_met_bound() const {
    return best_cost_ < kInfinity && best_cost_ <= std::max(lower_bound_.load(), problem_.lost_prizes);
  }
  Progress progress() const;

  void log(std::string line);
  // Passes on what the observers have not seen yet.
  void flush();

 private:
  void notify(bool all);

  const Problem& problem_;
  Limits limits_;
  Observers observers_;
  const std::atomic<bool>* cancel_;
  Stopwatch clock_;
  std::thread::id caller_ = std::this_thread::get_id();

  std::atomic<StopReason> stop_reason_{StopReason::none};
  std::atomic<std::int64_t> iterations_{0};
  std::atomic<std::int64_t> improved_at_{0};
  std::atomic<double> best_cost_{kInfinity};
  std::atomic<double> lower_bound_{-kInfinity};
  mutable std::mutex mutex_;
  std::shared_ptr<const Plan> best_;
  std::vector<std::string> log_lines_;

  double next_notice_ = 0;
  double next_progress_ = 0;
  double reported_cost_ = kInfinity;
};

// Stops with the run, or when a share of the time now left has passed.
std::function<bool()> stop_after(Run& run, double time_share);

}  // namespace covtour::core
