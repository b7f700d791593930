#pragma once

#include <vector>

#include "model/spatial_index.hpp"
#include "rules/ledger.hpp"
#include "run/random.hpp"
#include "search/regions/region.hpp"

namespace covtour::core {

// Cuts subproblems out of a complete plan: around a route that passes a limit, or a stop that has seldom been searched.
class Decomposition {
 public:
  Decomposition(const Problem& problem, int customers_each);

  // At least one. Fewer than `wanted` if the first ones leave too little. Once a plan has been feasible, the later
  // ones must be too.
  std::vector<Subproblem> next(const Plan& plan, int wanted, Random& random);

 private:
  void survey(const Plan& plan);
  int pick_centre(const Plan& plan, Random& random) const;
  Subproblem take_stops(const Plan& plan, int centre);
  void take_closed_sites(const Plan& plan, Subproblem& subproblem, Random& random);
  Problem::DepotLimits share_of_depot(const Plan& plan, const Subproblem& subproblem, int depot, int shares,
                                      int turn) const;
  void share_depots(const Plan& plan, std::vector<Subproblem>& subproblems, Random& random) const;

  const Problem& problem_;
  int customers_each_;
  SpatialIndex sites_;
  std::vector<int> searches_;  // by customer, the subproblems that it has been in
  bool is_feasible_ = false;

  // Of the plan in hand.
  std::vector<int> route_of_;     // by site
  std::vector<int> site_owner_;   // by site, the subproblem that has it
  std::vector<int> route_owner_;  // the same by route
  std::vector<Ledger::Supplies> route_supplies_;
  Ledger ledger_;
  std::vector<int> troubled_routes_;  // they break a rule, or their depot is overloaded
  int owner_ = 0;                     // the subproblem being made
};

}  // namespace covtour::core
