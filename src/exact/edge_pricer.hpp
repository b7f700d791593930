#pragma once

#include "exact/pricer.hpp"

namespace covtour::core {

// The relaxation whose columns are the variables themselves. It starts with the links between near neighbours.
class EdgePricer : public Pricer {
 public:
  // Once `should_stop` is true, its results are incomplete and must not be used.
  EdgePricer(const Variables& variables, std::function<bool()> should_stop);
  std::unique_ptr<Pricer> clone() const override { return std::make_unique<EdgePricer>(*this); }

  std::vector<Constraint> own_constraints() const override;
  bool ties_services_to_visits() const override { return false; }
  std::vector<Bundle> first_bundles(const Plan& plan) const override;
  Pricing price(const Prices& prices, const std::vector<Bundle>& present, double cutoff, bool thorough) override;
  bool can_find_again(const Bundle& bundle) const override { return !bundle.links.empty(); }
  bool fix_by_reduced_cost(const Prices& root_prices, double cutoff) override;
  bool tighten(const std::vector<const Bundle*>& /*in_use*/) override { return false; }
  bool allows(const Bundle& bundle) const override;

 private:
  std::size_t index(int depot, Link link) const {
    return (static_cast<std::size_t>(depot) * problem_.node_count() + link.from) * problem_.node_count() + link.to;
  }
  double highest(Link link) const { return problem_.symmetric && problem_.is_depot(link.from) ? 2 : 1; }
  template <typename Visit>
  void for_each_link(Visit visit) const;
  double bound(const Prices& prices) const;

  const Variables& variables_;
  const Problem& problem_;
  std::function<bool()> should_stop_;
  std::vector<bool> link_allowed_;
  std::vector<std::vector<bool>> item_allowed_;  // by depot
};

}  // namespace covtour::core
