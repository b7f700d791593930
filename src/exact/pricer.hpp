#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "exact/prices.hpp"
#include "model/plan.hpp"

namespace covtour::core {

// A column of the LP: one variable, or all those of a route.
struct Bundle {
  int depot = 0;
  std::vector<Link> links;
  std::vector<int> items;
  double highest = kInfinity;
};

struct Pricing {
  std::vector<Bundle> bundles;  // of negative reduced cost
  std::optional<double> bound;  // on every plan below the cutoff that meets the constraints
  bool gave_up = false;
};

// What tells the edge relaxation from the route relaxation: the columns, and how to find those worth adding.
class Pricer {
 public:
  virtual ~Pricer() = default;
  virtual std::unique_ptr<Pricer> clone() const = 0;

  virtual std::vector<Constraint> own_constraints() const = 0;
  // Whether the columns themselves allow a service only with its visit.
  virtual bool ties_services_to_visits() const = 0;
  // The plan may have no routes.
  virtual std::vector<Bundle> first_bundles(const Plan& plan) const = 0;
  // Without `thorough` it may find nothing and give no bound.
  virtual Pricing price(const Prices& prices, const std::vector<Bundle>& present, double cutoff, bool thorough) = 0;
  // Whether a column that is dropped from the LP will be found again if it is needed.
  virtual bool can_find_again(const Bundle& bundle) const = 0;

  // Both may rule out columns for the whole tree, and return true if they did.
  virtual bool fix_by_reduced_cost(const Prices& root_prices, double cutoff) = 0;
  virtual bool tighten(const std::vector<const Bundle*>& in_use) = 0;
  virtual bool allows(const Bundle& bundle) const = 0;
};

}  // namespace covtour::core
