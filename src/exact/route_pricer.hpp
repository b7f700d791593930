#pragma once

#include "exact/labeling.hpp"

namespace covtour::core {

// The relaxation whose columns are whole routes. It is much the stronger one where routes are short.
class RoutePricer : public Pricer {
 public:
  // Whether labeling can be expected to finish. The plan may have no routes.
  static bool suits(const Problem& problem, const Plan& plan);

  RoutePricer(const Variables& variables, std::function<bool()> should_stop);
  std::unique_ptr<Pricer> clone() const override { return std::make_unique<RoutePricer>(*this); }

  std::vector<Constraint> own_constraints() const override { return {}; }
  bool ties_services_to_visits() const override { return true; }
  std::vector<Bundle> first_bundles(const Plan& plan) const override;
  Pricing price(const Prices& prices, const std::vector<Bundle>& present, double cutoff, bool thorough) override;
  bool can_find_again(const Bundle& /*bundle*/) const override { return true; }
  bool fix_by_reduced_cost(const Prices& /*root_prices*/, double /*cutoff*/) override { return false; }
  // Makes sites remember the customers that routes in use serve twice.
  bool tighten(const std::vector<const Bundle*>& in_use) override;
  bool allows(const Bundle& bundle) const override;

 private:
  // Adds the routes that the search finds under `guide` and that have a negative reduced cost under `prices`.
  void search(const Prices& guide, const Prices& prices, Labeling::Breadth breadth, double cutoff, Pricing& pricing);

  const Variables& variables_;
  const Problem& problem_;
  std::function<bool()> should_stop_;
  std::vector<CustomerSet> memory_;  // by site
  std::optional<Prices> smoothed_;
  std::int64_t labels_until_bound_ = 0;
  int most_routes_ = 0;
};

}  // namespace covtour::core
