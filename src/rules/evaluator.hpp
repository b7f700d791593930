#pragma once

#include <vector>

#include "model/plan.hpp"
#include "rules/all_rules.hpp"
#include "rules/ledger.hpp"

namespace covtour::core {

// Judges stops, routes and plans from scratch, under all rules but the host's. For code outside the search's inner
// loop.
class Evaluator {
 public:
  // A stretch of a route.
  struct Path {
    int first;  // node
    int last;
    double cost;  // of its stops and their covers
    AllRules::Segment segment;
  };

  explicit Evaluator(const Problem& problem) : problem_(problem), rules_(problem) {}

  // The two ends of a type's routes.
  Path start(int type) const { return {type, type, 0, rules_.start(type)}; }
  Path end(int type) const { return {type, type, 0, rules_.end(type)}; }
  // A stop that serves nobody yet.
  Path stop(int node) const { return {node, node, problem_.nodes[node].stop_cost, rules_.stop(node)}; }
  // A stop with one more customer.
  Path with(const Path& stop, int customer) const;
  // A route's stop, with the customers that it serves there.
  Path stop(const Route& route, int site, const std::vector<int>& site_of) const;
  Path join(int type, const Path& head, const Path& tail) const;
  // The path through some of a route's stops, of which there is at least one.
  Path path(const Route& route, const std::vector<int>& stops, const std::vector<int>& site_of) const;
  // The same for any stops. `for_each_customer(site, visit)` visits the customers of one.
  template <typename ForEachCustomer>
  Path path_through(int type, const std::vector<int>& sites, ForEachCustomer for_each_customer) const {
    Path whole{};
    for (int at = 0; at < count(sites); ++at) {
      Path next = stop(sites[at]);
      for_each_customer(sites[at], [&](int customer) { next = with(next, customer); });
      whole = at == 0 ? next : join(type, whole, next);
    }
    return whole;
  }
  // The whole route of a vehicle along the path.
  Path round_trip(int type, const Path& path) const { return join(type, join(type, start(type), path), end(type)); }
  Path route(const Route& route, const std::vector<int>& site_of) const {
    return round_trip(route.type, path(route, route.stops, site_of));
  }

  // The rest is for whole routes, whose first node is their type.
  bool keeps_limits(const Path& route) const { return rules_.keeps_limits(route.segment, route.first); }
  AllRules::Figures excesses(const Path& route) const { return rules_.excesses(route.segment, route.first); }
  // Whether a route that is still growing passes no limit but those that more stops could repair.
  bool can_grow_feasible(const Path& route) const {
    return excesses(route) == rules_.repairable_excesses(route.segment, route.first);
  }
  // The route's cost with its vehicle's, whether or not it keeps the rules.
  double any_cost_of(const Path& route) const {
    return route.cost + rules_.cost(route.segment, route.first) + problem_.types[route.first].vehicle_cost;
  }
  // The same, but infinite if it breaks one.
  double cost_of(const Path& route) const { return keeps_limits(route) ? any_cost_of(route) : kInfinity; }

 private:
  const Problem& problem_;
  AllRules rules_;
};

// Books what a sound plan serves at its sites.
void book_sites(const Problem& problem, const Plan& plan, Ledger& ledger);

// The cost of a sound plan; infinite if it leaves out a customer that has no prize, breaks a rule, be it the host's, or
// passes a limit of the ledger.
double feasible_cost(const Problem& problem, const Plan& plan);

}  // namespace covtour::core
