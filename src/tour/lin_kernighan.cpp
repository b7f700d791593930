#include "tour/lin_kernighan.hpp"

#include <algorithm>
#include <array>

namespace covtour::core {
namespace {

constexpr int kDeepest = 30;
// Alternatives are tried at the first depths only.
constexpr std::array<int, 3> kBreadth{5, 3, 2};

}  // namespace

class LinKernighan::BestSteps {
 public:
  explicit BestSteps(int depth) : wanted_(depth < count(kBreadth) ? kBreadth[depth] : 1) {}

  void add(const Step& step) {
    int at = size_;
    for (; at > 0 && steps_[at - 1].gain < step.gain; --at) steps_[at] = steps_[at - 1];
    steps_[at] = step;
    size_ = std::min(size_ + 1, wanted_);
  }
  const Step* begin() const { return steps_.data(); }
  const Step* end() const { return steps_.data() + size_; }

 private:
  int wanted_;
  int size_ = 0;
  std::array<Step, kBreadth[0] + 1> steps_{};
};

double LinKernighan::improve_from(int city, std::vector<int>& changed) {
  start_ = tour_.next(city);
  best_gain_ = graph_.least_gain();
  best_loose_end_ = kNone;
  added_.clear();
  extend(city, graph_.distance(city, start_), 0);
  if (best_loose_end_ == kNone) return 0;
  tour_.undo_to(best_mark_);
  changed.insert(changed.end(), {start_, best_loose_end_});
  for (const auto& [from, to] : best_added_) changed.insert(changed.end(), {from, to});
  return best_gain_;
}

bool LinKernighan::was_added(int from, int to) const {
  return std::any_of(added_.begin(), added_.end(), [&](const std::pair<int, int>& arc) {
    return arc == std::pair(from, to) || (graph_.symmetric() && arc == std::pair(to, from));
  });
}

void LinKernighan::list_reversals(int loose_end, double gain, BestSteps& steps) const {
  for (const auto& [target, distance] : graph_.candidates(loose_end)) {
    if (distance >= gain) break;
    const int freed = tour_.next(target);
    if (freed != loose_end && target != start_ && !was_added(target, freed))
      steps.add({gain - distance + graph_.distance(target, freed), target, kNone});
  }
}

void LinKernighan::list_exchanges(int loose_end, double gain, BestSteps& steps) const {
  for (const auto& [target, distance] : graph_.candidates(loose_end)) {
    if (distance >= gain) break;
    const int middle = tour_.previous(target);
    if (target == start_ || was_added(middle, target)) continue;
    // The path from the target to the loose end is now a cycle, which the second arc must break into.
    const double halfway = gain - distance + graph_.distance(middle, target);
    const int cycle_length = tour_.steps(target, loose_end);
    for (const auto& [second, second_distance] : graph_.candidates(middle)) {
      if (second_distance >= halfway) break;
      if (second == target || tour_.steps(target, second) > cycle_length) continue;
      const int freed = tour_.previous(second);
      if (!was_added(freed, second))
        steps.add({halfway - second_distance + graph_.distance(freed, second), target, second});
    }
  }
}

void LinKernighan::extend(int loose_end, double gain, int depth) {
  BestSteps steps(depth);
  if (graph_.symmetric()) list_reversals(loose_end, gain, steps);
  if (!graph_.symmetric() || depth == 0) list_exchanges(loose_end, gain, steps);
  const int mark = tour_.mark();
  const std::size_t added = added_.size();
  for (const Step& step : steps) {
    added_.emplace_back(loose_end, step.target);
    int freed = kNone;
    if (step.second_target == kNone) {
      freed = tour_.next(step.target);
      tour_.reverse(freed, loose_end);
    } else {
      freed = tour_.previous(step.second_target);
      added_.emplace_back(tour_.previous(step.target), step.second_target);
      tour_.exchange(step.target, step.second_target, loose_end);
    }
    if (const double closed = step.gain - graph_.distance(freed, start_); closed > best_gain_) {
      best_gain_ = closed;
      best_mark_ = tour_.mark();
      best_added_ = added_;
      best_loose_end_ = freed;
    }
    if (depth < kDeepest) extend(freed, step.gain, depth + 1);
    if (best_loose_end_ != kNone) return;
    tour_.undo_to(mark);
    added_.resize(added);
  }
}

}  // namespace covtour::core
