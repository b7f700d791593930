#pragma once

#include <optional>

#include "exact/routes/allowance.hpp"
#include "exact/routes/front.hpp"

namespace covtour::core {

// None of these results holds once the allowance is spent.

struct CheapRoutes {
  std::vector<Bundle> routes;  // cheapest first
  // After a full search, no route has a lower reduced cost, or a lower one for each unit of its real cost or of its
  // load. None is above 0.
  double least = 0;
  double least_per_cost = 0;
  double least_per_load = -kInfinity;
};

// Some routes whose reduced cost is below a value.
CheapRoutes find_cheap_routes(const Network& network, Breadth breadth, double below, Allowance& allowance);

// A request to enumerate routes.
struct Listing {
  int most_paths;
  bool ignore_services;  // no row tells apart two routes that differ only in where they serve their customers
  Allowance allowance;
};
struct RoutesWithinGap {
  std::vector<Link> unused_links;
  std::optional<std::vector<Bundle>> routes;  // if they were asked for, and are few enough
};

// Looks at all routes whose reduced cost is below a value. `listing` may be null.
RoutesWithinGap find_routes_within_gap(const Network& network, double below, Allowance& allowance, Listing* listing);

}  // namespace covtour::core
