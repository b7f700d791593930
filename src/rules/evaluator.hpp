#pragma once

#include <vector>

#include "model/plan.hpp"
#include "rules/all_rules.hpp"

namespace covtour::core {

// Judges stops, routes and plans from scratch, under all rules. For code outside the search's inner loop.
class Evaluator {
 public:
  // A stretch of a route.
  struct Path {
    int first;  // node
    int last;
    double cost;  // of its legs, its stops and their covers
    AllRules::Segment segment;
  };

  explicit Evaluator(const Problem& problem) : problem_(problem), rules_(problem) {}

  // A depot, or a stop that serves nobody yet.
  Path stop(int node) const { return {node, node, problem_.nodes[node].stop_cost, rules_.stop(node)}; }
  // A stop with one more customer.
  Path with(const Path& stop, int customer) const;
  // A stop with the customers that a plan serves there.
  Path stop(int site, const std::vector<int>& site_of) const;
  Path join(const Path& head, const Path& tail) const;
  // At least one stop.
  Path path(const std::vector<int>& stops, const std::vector<int>& site_of) const;
  // The whole route from a depot, along the path, and back.
  Path round_trip(int depot, const Path& path) const;
  Path route(const Route& route, const std::vector<int>& site_of) const {
    return round_trip(route.depot, path(route.stops, site_of));
  }

  bool keeps_limits(const Path& route) const { return rules_.keeps_limits(route.segment); }
  // Whether a route that is still growing passes no limit but those that more stops could mend.
  bool can_grow_feasible(const Path& route) const {
    return rules_.excesses(route.segment) == rules_.mendable_excesses(route.segment);
  }
  // With the vehicle's; infinite if the route breaks a rule.
  double cost_of(const Path& route) const {
    return keeps_limits(route) ? route.cost + problem_.vehicle_cost : kInfinity;
  }

 private:
  const Problem& problem_;
  AllRules rules_;
};

// The cost of a sound plan; infinite if it leaves a customer unserved, breaks a rule or passes a depot's limits.
double feasible_cost(const Problem& problem, const Plan& plan);

}  // namespace covtour::core
