#include "exact/routes/route_search.hpp"

#include "exact/model_rows.hpp"
#include "rules/evaluator.hpp"
#include "rules/infeasibility.hpp"
#include "run/random.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

const std::function<bool()> kNeverStop = [] { return false; };

// Each customer pays a prize to the route that serves it.
struct PrizeCollecting {
  PrizeCollecting(Instance given, const std::function<double()>& prize) : instance(std::move(given)) {
    const std::vector<Constraint> rows = basic_constraints(variables);
    for (int customer = 0; customer < problem.customer_count(); ++customer)
      prices.add(std::make_shared<const Constraint>(rows[customer]), 1, 1, prize());
  }

  void add_subset_row(Random& random) {
    Constraint cut;
    cut.subset = first_numbers(problem.customer_count());
    erase_if(cut.subset, [&](int /*customer*/) { return random.chance(0.4); });
    cut.inside.resize(problem.node_count());
    for (int site = problem.type_count(); site < problem.node_count(); ++site) {
      cut.inside[site] = random.chance(0.8) ? 1 : 0;
      if (cut.inside[site] != 0) cut.nodes.push_back(site);
    }
    if (!cut.subset.empty()) prices.add(std::make_shared<const Constraint>(cut), -kInfinity, 1, -30 * random.uniform());
  }

  // Every real route of the first type that keeps the rules.
  std::vector<Bundle> all_routes() const {
    std::vector<Bundle> routes;
    for (int site = problem.type_count(); site < problem.node_count(); ++site) add_stop({}, site, routes);
    return routes;
  }

  void add_stop(const std::vector<int>& before, int site, std::vector<Bundle>& routes) const {
    const std::vector<int>& services = variables.services_at(site);
    for (unsigned chosen = 0; chosen < 1U << services.size(); ++chosen) {
      std::vector<int> items = before;
      items.push_back(site);
      bool sound = std::count(before.begin(), before.end(), site) == 0 && (chosen != 0 || space.is_anchored(site));
      for (int at = 0; at < count(services); ++at) {
        const auto is_same = [&](int item) {
          return !variables.is_visit(item) && variables.about(item).customer == variables.about(services[at]).customer;
        };
        const bool in_routes = space.is_in_routes(services[at]);
        if ((chosen >> at & 1U) != 0) items.push_back(services[at]);
        sound = sound && ((chosen >> at & 1U) != 0 ? in_routes && std::none_of(before.begin(), before.end(), is_same)
                                                   : !in_routes || !variables.about(services[at]).forced);
      }
      if (!sound) continue;
      if (is_feasible(items)) routes.push_back(route_with(0, items, variables));
      for (int next = problem.type_count(); next < problem.node_count(); ++next) add_stop(items, next, routes);
    }
  }

  double load_of(const Bundle& route) const {
    Load load = 0;
    for (const int item : route.items)
      load += variables.is_visit(item) ? 0 : problem.customers[variables.about(item).customer].load;
    return static_cast<double>(load);
  }

  bool is_feasible(const std::vector<int>& items) const {
    Route route{0, {}};
    std::vector<int> site_of(problem.customer_count(), kNone);
    for (const int item : items) {
      if (variables.is_visit(item)) route.stops.push_back(item);
      if (!variables.is_visit(item)) site_of[variables.about(item).customer] = route.stops.back();
    }
    const Evaluator evaluator(problem);
    const Evaluator::Path path = evaluator.route(route, site_of);
    return evaluator.keeps_limits(path) && path.segment.load <= problem.depots[problem.types[0].depot].capacity;
  }

  Instance instance;
  Problem problem = prepare(instance);
  Variables variables{problem};
  Prices prices{variables};
  RouteSpace space{variables, {}};
};

Instance line_with_capacity(const std::vector<double>& positions, double capacity) {
  Instance instance = on_a_line(positions);
  instance.fleet.capacity = capacity;
  return instance;
}

TEST(RouteSearch, FindsTheRouteOfLeastReducedCost) {
  const PrizeCollecting pricing(line_with_capacity({-9, 1, 2, 4, 30}, 3), [] { return 10; });
  Allowance allowance(kInfinity, kNeverStop);
  const CheapRoutes found = find_cheap_routes({pricing.space, pricing.prices, 0}, {}, 0, allowance);
  EXPECT_DOUBLE_EQ(found.least, 2 * 4 - 3 * 10);
  EXPECT_DOUBLE_EQ(pricing.prices.bundle(found.routes.at(0)), found.least);
}

TEST(RouteSearch, MissesNoRouteAndRemovesNoLinkThatOneWithinTheGapHas) {
  int compared = 0;
  int removed = 0;
  for (int seed = 0; seed < rounds(400, 6000); ++seed) {
    Random random(seed);
    const TinyShape shape{true, true, true, 5, 5};
    const Instance instance = seed % 2 == 0 ? random_tiny_day(seed, shape) : random_tiny_instance(seed, shape);
    const Problem problem = prepare(instance);
    if (problem.customers.empty() || plain_infeasibility(instance, problem, kNeverStop) ||
        !RouteSpace::suits(problem, {}))
      continue;
    PrizeCollecting pricing(instance, [&] { return 100 * random.uniform() - 10; });
    for (int cut = random.below(4); cut > 0; --cut) pricing.add_subset_row(random);
    const Network network(pricing.space, pricing.prices, 0);
    Allowance allowance(1e8, kNeverStop);
    const CheapRoutes found = find_cheap_routes(network, {}, 0, allowance);
    const double gap = found.least + 40 * random.uniform();
    const std::vector<Link> unused = find_routes_within_gap(network, gap, allowance, nullptr).unused_links;
    if (allowance.is_spent()) continue;
    for (const Link link : unused) pricing.space.remove_link(0, link);
    removed += count(unused);
    ASSERT_NEAR(found.routes.empty() ? 0 : pricing.prices.bundle(found.routes[0]), found.least, 1e-7)
        << "seed " << seed;
    for (const Bundle& route : pricing.all_routes()) {
      const double cost = pricing.prices.bundle(route);
      ASSERT_GE(cost, found.least - 1e-7) << "seed " << seed;
      ASSERT_GE(cost, found.least_per_load * std::max(1e-9, pricing.load_of(route)) - 1e-7) << "seed " << seed;
      ASSERT_GE(cost, found.least_per_cost * std::max(1e-9, Prices(pricing.variables).bundle(route)) - 1e-7)
          << "seed " << seed;
      ASSERT_TRUE(cost > gap - 1e-7 || pricing.space.allows(route)) << "seed " << seed;
      ++compared;
    }
  }
  EXPECT_GT(compared, 1000);
  EXPECT_GT(removed, 100);
}

// A bound rests on a complete search, so one that was cut short must never pass for it.
TEST(RouteSearch, EndsAtOnceAndSpentWhicheverPollStopsIt) {
  const PrizeCollecting pricing(random_covering_instance(1, 25, 4, 40), [] { return 60; });
  const Network network(pricing.space, pricing.prices, 0);
  const auto polls_until = [&](int last) {
    int polls = 0;
    const std::function<bool()> should_stop = [&] { return ++polls >= last; };
    Allowance allowance(kInfinity, should_stop);
    find_cheap_routes(network, {}, 0, allowance);
    return allowance.is_spent() ? polls : -polls;
  };
  const int all_polls = -polls_until(std::numeric_limits<int>::max());
  ASSERT_GT(all_polls, 10);
  for (int last = 1; last <= all_polls; last += all_polls / 10) EXPECT_EQ(polls_until(last), last);
}

}  // namespace
}  // namespace covtour::core
