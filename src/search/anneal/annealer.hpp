#pragma once

#include <functional>
#include <memory>

#include "run/run.hpp"
#include "search/anneal/budget.hpp"
#include "search/anneal/penalty_control.hpp"
#include "search/anneal/scored_plan.hpp"
#include "search/anneal/stepper.hpp"
#include "search/tuning.hpp"

namespace covtour::core {

using tuning::Cooling;

// Ruin and recreate under simulated annealing, on one thread. The limits may be passed at penalties, which adapt so
// that the plan is seldom feasible while hot, and mostly when cold.
class Annealer {
 public:
  Annealer(const Tables& tables, Random random, const Parts& parts);

  // Takes a sound plan, and serves whoever it leaves unserved.
  void start_from(const Plan& plan);
  // Calls `on_best` now and then, if the best plan has changed since the last call or the start.
  // `latest` gets the last feasible plan that it looks at, if there is one. Returns the number of steps.
  std::int64_t anneal(Cooling cooling, const Slice& slice, Run& run,
                      const std::function<void(const ScoredPlan&)>& on_best, ScoredPlan* latest = nullptr);

  // The best plan so far, which may be the start.
  const ScoredPlan& best() const { return best_; }
  PenaltyControl& control() { return control_; }

 private:
  void make_steps(std::int64_t steps, double temperature, double arc_cost, Run& run);
  void keep_if_best();

  const Tables& tables_;
  bool soft_limits_;
  bool has_large_prizes_;  // such prizes outweigh a limit's penalty until that has risen far
  int steps_per_poll_;
  std::unique_ptr<Stepper> stepper_;
  PenaltyControl control_;
  ScoredPlan best_;
  bool best_is_new_ = false;  // to `on_best`
};

}  // namespace covtour::core
