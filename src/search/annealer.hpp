#pragma once

#include <functional>

#include "run/run.hpp"
#include "search/budget.hpp"
#include "search/recreate.hpp"
#include "search/route_moves.hpp"
#include "search/ruin.hpp"
#include "search/slide.hpp"

namespace covtour::core {

// Temperatures, as multiples of a plan's mean cost for each arc.
struct Cooling {
  double hot;
  double cold;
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
// may be passed at a penalty, which adapts so that the plan is feasible for a fair share of the time.
class Annealer {
 public:
  Annealer(const Problem& problem, const Roads& roads, Random random);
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
  Penalties& penalties() { return penalties_; }
  Random& random() { return random_; }

 private:
  void step(double temperature);
  void reshape_routes(int site, double temperature);
  bool recreate(double threshold, int favourite);
  void keep_if_best();
  void adapt_penalties();
  double mean_arc_cost() const;

  const Problem& problem_;
  Random random_;
  Penalties penalties_;
  Penalties first_penalties_;
  Draft draft_;
  Neighbours neighbours_;
  Ruin ruin_;
  Recreate recreate_;
  RouteMoves route_moves_;
  std::vector<int> freed_;

  double arc_cost_ = 0;
  ScoredPlan best_;
  bool best_is_new_ = false;
  int steps_observed_ = 0;
  int steps_within_load_ = 0;
  int steps_within_duration_ = 0;
};

}  // namespace covtour::core
