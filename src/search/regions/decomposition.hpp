#pragma once

#include <vector>

#include "model/spatial_index.hpp"
#include "rules/ledger.hpp"
#include "run/random.hpp"
#include "search/regions/region.hpp"

namespace covtour::core {

struct RegionShape {
  int customers;
  bool has_whole_routes = true;        // if they are short; else only those that pass a limit
  int most_discs = 1;                  // a region is the stops in one disc, or in up to so many
  double whole_routes_chance = 0;      // that a region takes long routes whole too
  int most_discs_of_whole_routes = 1;  // of such a region
};

// Cuts subproblems out of a complete plan: around a route that passes a limit, or a stop that has seldom been searched.
class Decomposition {
 public:
  explicit Decomposition(const Problem& problem);

  // Fewer than `wanted` if the first subproblems leave too little. After one feasible plan, all later plans must be
  // feasible too.
  std::vector<Subproblem> next(const Plan& plan, RegionShape shape, int wanted, Random& random);

 private:
  void survey(const Plan& plan);
  void find_infeasible_routes(const Plan& plan);
  int pick_centre(const Plan& plan, Random& random) const;
  Subproblem take_stops(const Plan& plan, int centre, Random& random);
  int pick_on_the_way(const Plan& plan, const Subproblem& subproblem, Random& random) const;
  void take_disc(const Plan& plan, int centre, int discs, Subproblem& subproblem, Random& random);
  void take_site(int site, Subproblem& subproblem);
  int take_customers(const Plan& plan, const Route& route, int site);
  int take_unserved(const Plan& plan, int site, Subproblem& subproblem);
  void take_repeated_sites(const Plan& plan, Subproblem& subproblem);
  bool can_add(const Plan& plan, int site) const;
  void take_other_sites(Subproblem& subproblem, const Plan& plan, Random& random);
  void share_sites(Subproblem& subproblem);
  Problem::DepotLimits share_of_depot(const Plan& plan, const Subproblem& subproblem, int depot, int shares,
                                      int turn) const;
  void share_depots(const Plan& plan, std::vector<Subproblem>& subproblems, Random& random) const;

  const Problem& problem_;
  SpatialIndex sites_;
  std::vector<int> searches_;  // by customer, the subproblems that it has been in
  bool is_feasible_ = false;

  // Of the plan that is being cut.
  RegionShape shape_{};
  std::vector<int> route_of_;                // by site, the first
  std::vector<std::vector<int>> routes_at_;  // by site, all of them; only for shared sites
  std::vector<int> site_owner_;              // by site, the last subproblem that has it
  std::vector<int> route_owner_;             // the same by route
  std::vector<int> customer_owner_;          // and by customer
  std::vector<int> customers_;               // of the subproblem being made
  std::vector<bool> spare_is_taken_;         // by site
  std::vector<Ledger::Supplies> route_supplies_;
  Ledger ledger_;
  std::vector<int> infeasible_routes_;  // they break a rule, or their depot or a site is overloaded
  int owner_ = 0;                       // the subproblem being made
  int longest_whole_route_ = 0;         // that it takes, in stops
};

}  // namespace covtour::core
