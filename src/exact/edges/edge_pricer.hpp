#pragma once

#include <functional>

#include "exact/prices.hpp"
#include "model/plan.hpp"

namespace covtour::core {

// The relaxation whose columns are the variables themselves. It starts with the links between near neighbours.
class EdgePricer {
 public:
  // Once `should_stop` is true, its results are incomplete and must not be used.
  EdgePricer(const Variables& variables, std::function<bool()> should_stop);

  std::vector<Constraint> constraints() const;
  // The plan may have no routes.
  std::vector<Bundle> first_bundles(const Plan& plan) const;
  // Some links of negative reduced cost that are not in the LP.
  std::vector<Bundle> price(const Prices& prices, const std::vector<Bundle>& present, double cutoff) const;
  // The Lagrangian bound: it holds for every plan below the cutoff that meets the constraints.
  double bound(const Prices& prices) const;
  // Rules out variables for the whole tree, and returns true if it did.
  bool fix_by_reduced_cost(const Prices& root_prices, double cutoff);
  bool allows(const Bundle& bundle) const;

 private:
  double highest(Link link) const { return !variables_.directed() && problem_.is_depot(link.from) ? 2 : 1; }
  template <typename Visit>
  void for_each_link(Visit visit) const;

  const Variables& variables_;
  const Problem& problem_;
  std::function<bool()> should_stop_;
  std::vector<bool> link_allowed_;               // by Variables::link_index
  std::vector<std::vector<bool>> item_allowed_;  // by type
};

}  // namespace covtour::core
