#pragma once

#include "search/draft.hpp"

namespace covtour::core {

// Steers the penalties so that a wanted share of a search's steps keeps each limit. It steers gently: a penalty that
// swings lets the plan collapse into an overloaded one and then mends it at random, so that the search never cools.
class PenaltyControl {
 public:
  PenaltyControl(const Problem& problem, const Roads& roads);

  const Penalties& penalties() const { return penalties_; }
  void set(const Penalties& penalties) { penalties_ = penalties; }
  // So high that a plan passes a limit only where it must.
  Penalties prohibitive() const { return {1e6 * first_.load, 1e6 * first_.duration}; }

  void observe(const Score& score) {
    ++steps_;
    steps_within_load_ += score.overload == 0 ? 1 : 0;
    steps_within_duration_ += score.late_routes == 0 ? 1 : 0;
  }
  // By the steps observed since the last call. `urgent` is for a search that has no feasible plan yet.
  void adapt(double wanted_share, bool urgent);

 private:
  Penalties first_;
  Penalties penalties_;
  int steps_ = 0;
  int steps_within_load_ = 0;
  int steps_within_duration_ = 0;
};

}  // namespace covtour::core
