#pragma once

#include <vector>

#include "model/plan.hpp"

namespace covtour::core {

// Whether only loads limit a route, so that a plan for a coarse problem is one for the whole problem too.
bool can_coarsen(const Problem& problem);

// A smaller problem, in which each run of a plan's stops that lie close together is one customer, at the run's middle
// stop (the multilevel scheme of Walshaw 2002). A step then moves as much load as many steps would.
class Coarsening {
 public:
  // It has about so many customers; more if further runs would fill too much of a vehicle.
  Coarsening(const Problem& whole, const Plan& plan, int customers);

  const Problem& problem() const { return problem_; }
  const Plan& plan() const { return plan_; }
  // The whole problem's plan for a complete plan of the coarse one. Each run is driven in its better direction.
  Plan refined(const Plan& coarse) const;

 private:
  void add_run(const Plan& plan, Route run);
  std::vector<bool> directions(const Route& coarse) const;

  const Problem& whole_;
  std::vector<int> site_of_;  // of the whole plan
  std::vector<Route> runs_;   // by coarse customer
  Problem problem_;
  Plan plan_;
};

}  // namespace covtour::core
