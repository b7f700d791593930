#pragma once

#include <map>
#include <vector>

#include "model/front.hpp"
#include "solve/front_walks.hpp"

namespace covtour::core {

// What the solves of a front have found. A plan serves every radius from its own up, and a bound or a proof every
// radius from its own down.
class Findings {
 public:
  Findings(const Instance& instance, const Walks& walks) : instance_(instance), walks_(walks) {}

  // Keeps a plan unless another is as cheap and has no longer walks. Returns false if it is not valid.
  bool add_plan(const Solution& solution);
  // The result of a solve of the instance cut to a level.
  void add_result(double level, const Solution& result);

  // Each is null if there is none, and lasts until the next plan is added.
  const FrontPoint* best_within(double radius) const;
  const FrontPoint* first_beyond(double radius) const;
  // Infinite without a plan.
  double cost_within(double radius) const;
  double bound_within(double level) const;
  // Whether the best plan within the level is optimal there, or there is none.
  bool is_proven(double level) const;
  // Why the last solve at the level ended; none if there was no solve.
  StopReason ending(double level) const;

  // The best plan within each of the radii, which rise, or else why there is none.
  RadiusFront front(const std::vector<double>& radii) const;

 private:
  struct Outcome {
    double bound = -kInfinity;
    double optimum = -kInfinity;  // if proven; infinite if there is no plan
    StopReason ending = StopReason::none;
    std::string reason;
  };

  double highest(double Outcome::*figure, double level) const;
  FrontPoint with_claims(FrontPoint point) const;
  FrontMiss miss(double radius) const;

  const Instance& instance_;
  const Walks& walks_;
  std::vector<FrontPoint> plans_;       // by rising radius and strictly falling cost
  std::map<double, Outcome> outcomes_;  // by level
};

}  // namespace covtour::core
