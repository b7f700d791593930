#include "run/run.hpp"

#include <algorithm>

#include "rules/evaluator.hpp"

namespace covtour::core {
namespace {

constexpr double kNoticeInterval = 0.005;
constexpr double kProgressInterval = 0.1;

}  // namespace

StopReason Limits::target_reached(double cost, double lower_bound) const {
  if (cost < kInfinity && cost <= target_cost) return StopReason::target_cost;
  return target_gap > 0 && relative_gap(cost, lower_bound) <= target_gap ? StopReason::target_gap : StopReason::none;
}

Run::Run(const Problem& problem, Limits limits, Observers observers, const std::atomic<bool>* cancel, Stopwatch clock)
    : problem_(problem), limits_(limits), observers_(std::move(observers)), cancel_(cancel), clock_(clock) {}

bool Run::should_stop() {
  const double now = seconds();
  if (std::this_thread::get_id() == caller_ && now >= next_notice_) notify(false);
  if (cancel_ != nullptr && *cancel_) stop(StopReason::cancelled);
  if (const StopReason target = limits_.target_reached(best_cost_, lower_bound_); target != StopReason::none)
    stop(target);
  if (has_met_bound()) stop(StopReason::finished);
  if (now >= limits_.seconds) stop(StopReason::time_limit);
  if (iterations_ - improved_at_ >= limits_.stagnation) stop(StopReason::stagnation_limit);
  return stop_reason_ != StopReason::none;
}

void Run::stop(StopReason reason) {
  StopReason running = StopReason::none;
  stop_reason_.compare_exchange_strong(running, reason);
}

void Run::offer(const Plan& plan) {
  const double cost = feasible_cost(problem_, plan);
  if (cost == kInfinity || cost > best_cost_) return;
  const std::lock_guard lock(mutex_);
  if (cost > best_cost_) return;
  if (cost == best_cost_ && !(std::tie(plan.routes, plan.site_of) < std::tie(best_->routes, best_->site_of))) return;
  best_ = std::make_shared<const Plan>(plan);
  if (cost < best_cost_ * (1 - 1e-12)) note_improvement();
  best_cost_ = cost;
}

void Run::raise_bound(double bound) {
  const std::lock_guard lock(mutex_);
  lower_bound_ = std::max(lower_bound_.load(), bound);
}

Progress Run::progress() const {
  const std::lock_guard lock(mutex_);
  return {seconds(), iterations_, best_cost_, std::min(lower_bound_.load(), best_cost_.load()), best_};
}

void Run::log(std::string line) {
  if (!observers_.log) return;
  const std::lock_guard lock(mutex_);
  log_lines_.push_back(std::move(line));
}

void Run::flush() {
  notify(true);
}

void Run::notify(bool all) {
  const Progress now = progress();
  std::vector<std::string> lines;
  {
    const std::lock_guard lock(mutex_);
    lines.swap(log_lines_);
  }
  bool asked_to_stop = false;
  for (const std::string& line : lines) asked_to_stop |= observers_.log(now, line);
  if (observers_.new_best && now.cost < reported_cost_ * (1 - 1e-12)) {
    reported_cost_ = now.cost;
    asked_to_stop |= observers_.new_best(now);
  }
  if (observers_.progress && (all || now.seconds >= next_progress_)) {
    next_progress_ = now.seconds + kProgressInterval;
    asked_to_stop |= observers_.progress(now);
  }
  if (asked_to_stop) stop(StopReason::callback);
  next_notice_ = seconds() + kNoticeInterval;
}

std::function<bool()> stop_after(Run& run, double time_share) {
  return [&run, end = run.seconds() + time_share * run.seconds_left()] {
    return run.should_stop() || run.seconds() >= end;
  };
}

}  // namespace covtour::core
