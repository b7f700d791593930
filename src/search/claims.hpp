#pragma once

#include <vector>

#include "model/spatial_index.hpp"
#include "run/random.hpp"
#include "search/region.hpp"

namespace covtour::core {

// Cuts claims out of a complete plan, each around an overloaded route or a stop that has seldom been searched.
class Claims {
 public:
  Claims(const Problem& problem, int customers_each);

  // At least one claim. Fewer than `wanted` if the first ones leave too little.
  std::vector<Claim> next(const Plan& plan, int wanted, Random& random);

 private:
  void survey(const Plan& plan);
  int pick_centre(const Plan& plan, Random& random) const;
  Claim claim_stops(const Plan& plan, int centre);
  void claim_closed_sites(const Plan& plan, Claim& claim, Random& random);
  void share_depots(const Plan& plan, std::vector<Claim>& claims, Random& random) const;

  const Problem& problem_;
  int customers_each_;
  SpatialIndex sites_;
  std::vector<int> searches_;  // by customer
  std::vector<int> route_of_;
  std::vector<int> site_owner_;
  std::vector<int> route_owner_;
  std::vector<Load> route_load_;
  std::vector<int> troubled_routes_;
  int owner_ = 0;
};

}  // namespace covtour::core
