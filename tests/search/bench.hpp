#pragma once

#include <algorithm>

#include "model/checker.hpp"
#include "rules/evaluator.hpp"
#include "search/moves/context.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {

// A draft to try moves on. With one depot, node 0 is the depot, and sites are numbered as the covers first name them.
template <typename Rules = AllRules>
struct Bench {
  explicit Bench(Instance made, std::uint64_t seed = 0)
      : instance(std::move(made)), context(tables, pick_kernels(true), Random(seed)) {
    context.penalties.fill(1000);
    draft.load(empty_plan(problem));
  }
  Bench(Instance made, const Plan& start, std::uint64_t seed = 0) : Bench(std::move(made), seed) { draft.load(start); }

  Plan plan() const {
    Plan stored;
    draft.store(stored);
    return stored;
  }
  double cost() const { return feasible_cost(problem, plan()); }
  // Of the stop at a site that is not shared.
  Place place_at(int site) const { return draft.place_of_stop(draft.stops().at(site)); }
  void reroute(int route, std::vector<int> sites) {
    for (int& site : sites) site = draft.stops().at(site);
    draft.reroute(route, 0, sites);
  }
  void open(int customer, int site, int route, int after_position) {
    draft.open(customer, tables.covers.entry_of(customer, site), route, after_position);
  }

  Instance instance;
  Problem problem = prepare(instance);
  Tables tables{problem};
  Context<Rules> context;
  Draft<Rules>& draft = context.draft;
};

inline bool is_searchable(const Instance& instance) {
  const Problem problem = prepare(instance);
  return !problem.depots.empty() && !problem.customers.empty() &&
         std::none_of(problem.customers.begin(), problem.customers.end(),
                      [](const Problem::Customer& each) { return each.cover.empty(); });
}

// Only the limits that a search may pass for a while can be broken.
inline void expect_sound(const Instance& instance, const Problem& problem, const Plan& plan) {
  Solution solution;
  solution.routes = to_solution_routes(problem, plan);
  for (const Violation& violation : check(instance, solution).violations) {
    EXPECT_THAT(violation.rule, testing::AnyOf(Rule::vehicle_capacity, Rule::depot_capacity, Rule::duration,
                                               Rule::no_road, Rule::window, Rule::shift, Rule::distance,
                                               Rule::stop_count, Rule::site_barred, Rule::site_capacity))
        << violation.message;
  }
}

inline bool operator==(const Plan& a, const Plan& b) {
  return a.site_of == b.site_of && !(a.routes < b.routes) && !(b.routes < a.routes);
}

}  // namespace covtour::core
