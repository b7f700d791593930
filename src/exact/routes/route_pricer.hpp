#pragma once

#include "exact/routes/route_list.hpp"
#include "exact/routes/route_search.hpp"
#include "exact/tree/crew.hpp"

namespace covtour::core {

// The columns of the route relaxation at a node: whole routes, omissions, and the services of those who ride free.
// Changes to a copy leave the original as it is.
class RoutePricer {
 public:
  struct Pricing {
    std::vector<Bundle> routes;
    double bound = -kInfinity;  // after a full search that was not cut short
    double work = 0;
  };
  // One for each type, made when first needed. They refer to the prices and to this pricer's links and memories.
  struct Networks {
    const Prices& prices;
    std::vector<std::optional<Network>> by_type = {};
  };

  RoutePricer(const Variables& variables, const Plan& plan, Crew& crew, std::function<bool()> should_stop);

  std::vector<Constraint> constraints() const;
  std::vector<Bundle> first_bundles(const Plan& plan) const;

  // All of the bound but the routes' part.
  double bound_without_routes(const Prices& prices) const;
  // Looks for routes with a reduced cost below `below`, which is near 0.
  Pricing search(Networks& networks, Breadth breadth, double below, double cutoff, double most_work) const;
  // The same by inspection, once the routes are enumerated. It forgets those that cost too much for a better plan.
  Pricing inspect(const Prices& prices, double below, double cutoff);

  // Reduced-cost fixing: removes the links that no route with a reduced cost below `room` has. With a `listing`, it
  // also tries to enumerate those routes. Returns the work.
  double narrow(const Prices& prices, double room, double most_work, const Listing* listing);
  bool can_list() const;
  bool has_list() const { return list_.has_value(); }

  RouteSpace& space() { return space_; }
  bool allows(const Bundle& bundle) const;
  double bytes() const { return space_.bytes() + (list_ ? 16.0 * list_->size() : 0); }

 private:
  const Variables& variables() const { return space_.variables(); }
  const Problem& problem() const { return variables().problem(); }
  int most_routes(int type) const;

  RouteSpace space_;
  Crew* crew_;
  std::function<bool()> should_stop_;
  std::vector<Bundle> singles_;  // the columns that are not routes
  std::optional<RouteList> list_;
};

}  // namespace covtour::core
