#pragma once

#include "search/state/score.hpp"

namespace covtour::core {

// Steers the penalties so that a wanted share of a search's steps keeps each limit. It steers gently: a penalty that
// swings lets the plan collapse into an overloaded one and then repairs it at random, so that the search never cools.
class PenaltyControl {
 public:
  explicit PenaltyControl(const Penalties& first);

  const Penalties& penalties() const { return penalties_; }
  void set(const Penalties& penalties) { penalties_ = penalties; }
  // The initial penalties. They do not change, so they can compare the violations of plans from different moments.
  const Penalties& first() const { return first_; }
  // Each penalty divided by its initial value. These ratios carry over to a similar problem.
  Penalties factors() const;
  void set_factors(const Penalties& factors);
  void scale(double factor);
  // So high that a plan passes a limit only where it must.
  Penalties prohibitive() const;

  void observe(const Score& score) {
    ++steps_;
    for (int limit = 0; limit < kLimitCount; ++limit) steps_within_[limit] += score.broken[limit] == 0 ? 1 : 0;
  }
  // Uses the steps observed since the last call. `urgent` is for a search that has no feasible plan yet.
  void adapt(double wanted_share, bool urgent);
  // For a search with no feasible plan yet. A penalty that dwarfs the plan's cost can win nothing more, and only holds
  // the plan where it is stuck. It starts again from a low value.
  void release_if_stuck(const Score& score);

 private:
  Penalties first_;
  Penalties penalties_;
  int steps_ = 0;                                // observed since the last adapt()
  std::array<int, kLimitCount> steps_within_{};  // by limit, those of them that kept it
};

}  // namespace covtour::core
