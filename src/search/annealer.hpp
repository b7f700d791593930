#pragma once

#include <functional>

#include "run/run.hpp"
#include "search/budget.hpp"
#include "search/penalty_control.hpp"
#include "search/stepper.hpp"

namespace covtour::core {

// Temperatures, as multiples of a plan's mean cost for each arc.
struct Cooling {
  double hot;
  double cold;
  // The share of feasible steps that the penalties aim at first. Passing the limits is how routes change their shape.
  double feasible_while_hot = 0.15;
};

struct ScoredPlan {
  Plan plan;
  Score score;

  // Feasible plans come first, then those nearest to it.
  bool better_than(const ScoredPlan& other) const { return rank() < other.rank(); }
  std::tuple<int, Load, double, double> rank() const {
    return {score.roadless_routes, score.overload, score.late_routes > 0 ? score.overtime : 0, score.cost};
  }
};

// Ruin and recreate under simulated annealing, on one thread, for a problem with a matrix. Limits on load and duration
// may be passed at a penalty, which adapts so that the plan is seldom feasible while hot, and mostly when cold.
class Annealer {
 public:
  Annealer(const Problem& problem, const Roads& roads, Random random, const Parts& parts);
  Annealer(const Annealer&) = delete;
  Annealer& operator=(const Annealer&) = delete;

  // Takes a sound plan, and serves whoever it leaves unserved.
  void start_from(const Plan& plan);
  // Calls `on_best` now and then with the best feasible plan since the start, if that has changed.
  // Returns the number of steps.
  std::int64_t anneal(Cooling cooling, const Slice& slice, Run& run,
                      const std::function<void(const Plan&)>& on_best = {});

  // The best feasible plan since the start; failing that, the present one.
  ScoredPlan best() const;
  PenaltyControl& control() { return control_; }
  Random& random() { return random_; }

 private:
  void step(double temperature);
  void keep_if_best();
  double mean_arc_cost() const;

  bool soft_limits_;
  int steps_per_poll_;
  Random random_;
  PenaltyControl control_;
  Draft draft_;
  Stepper stepper_;

  double arc_cost_ = 0;
  ScoredPlan best_;
  bool best_is_new_ = false;
};

}  // namespace covtour::core
