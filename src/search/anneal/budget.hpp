#pragma once

#include <cstdint>

#include "run/run.hpp"

namespace covtour::core {

// The work that one thread may spend on one task: a number of steps, until a time of the run's clock, or both.
struct Slice {
  std::int64_t steps = kNoLimit;
  double end = kInfinity;

  // The share that is used up by a task that began at `start`: 1 or more when it must end.
  double used(std::int64_t steps_done, double start, double now) const;
  // For one of several tasks in a row, which begins now.
  Slice part(int index, int parts, double now) const;
};

// Shares a search's work out in rounds. With an iteration limit the rounds are counted in steps, so that a run repeats
// exactly; with a time limit alone they are timed, so that no thread waits for another.
class Budget {
 public:
  Budget(const Run& run, std::int64_t steps, double seconds);
  // What is left of the run's own limits.
  explicit Budget(const Run& run);

  // A share of what is left, starting now.
  Budget rest(double share) const;
  // From 0 to 1.
  double used() const;
  bool exhausted() const { return used() >= 1; }
  bool is_timed() const { return steps_ == kNoLimit; }
  // For a timed budget, an estimate from the speed so far.
  double total_steps() const;
  // A slice for each worker, for a round of about `steps_each` steps.
  std::vector<Slice> slices(double steps_each, int workers) const;

 private:
  std::int64_t steps_done() const { return run_.iterations() - first_step_; }

  const Run& run_;
  std::int64_t first_step_;
  std::int64_t steps_;
  double start_;
  double seconds_;
};

}  // namespace covtour::core
