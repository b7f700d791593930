// Holds every route rule to the checker, which shares no code with them.
#include "model/checker.hpp"
#include "rules/evaluator.hpp"
#include "rules/ledger.hpp"
#include "run/random.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

// How the checker's report on one route gives a rule's excess; negative where it cannot tell. A new rule needs its own.
double checked_excess(const LoadRule& /*rule*/, const Instance& instance, const CheckReport& report) {
  const LoadScale scale(instance);
  return std::max<Load>(0, scale.demand(report.routes[0].load[0]) - scale.capacity(instance.fleet.capacity[0]));
}

double checked_excess(const DurationRule& /*rule*/, const Instance& instance, const CheckReport& report) {
  if (report.routes[0].distance == kInfinity) return -1;
  const bool late = std::any_of(report.violations.begin(), report.violations.end(),
                                [](const Violation& each) { return each.rule == Rule::duration; });
  return late ? report.routes[0].duration - instance.fleet.max_duration : 0;
}

double checked_excess(const RoadRule& /*rule*/, const Instance& /*instance*/, const CheckReport& report) {
  return std::count_if(report.violations.begin(), report.violations.end(), [](const Violation& each) {
    return each.rule == Rule::no_road && each.message.find("drives") != std::string::npos;
  });
}

template <typename Set>
struct TypesOf;
template <typename... Each>
struct TypesOf<RuleSet<Each...>> {
  using Types = testing::Types<Each...>;
};

// One random route of a random instance, with its stops as the rule sees them.
template <typename OneRule>
struct RandomRoute {
  using Segment = typename OneRule::Segment;

  explicit RandomRoute(int seed) : random(seed), instance(random_tiny_instance(seed)) {
    if (problem.depots.empty() || problem.site_count() == 0) return;
    std::vector<int> sites = first_numbers(problem.site_count());
    random.shuffle(sites);
    sites.resize(random.between(1, count(sites)));
    for (int& site : sites) site += problem.depot_count();
    const int depot = random.below(problem.depot_count());
    plan.routes.push_back({depot, sites});
    nodes = sites;
    nodes.insert(nodes.begin(), depot);
    nodes.push_back(depot);
    for (const int node : nodes) {
      stops.push_back(rule.stop(node));
      for (const int customer : problem.nodes[node].covered) {
        if (plan.site_of[customer] != kNone || random.chance(0.3)) continue;
        plan.site_of[customer] = node;
        stops.back() = rule.with(stops.back(), customer);
      }
    }
  }

  // Joins the stops from one position to another in a random order.
  Segment joined(int first, int last) {
    if (first == last) return stops[first];
    const int cut = random.between(first, last - 1);
    const Segment head = joined(first, cut);
    return rule.join(head, leg_between(problem, nodes[cut], nodes[cut + 1]), joined(cut + 1, last));
  }
  Segment whole() { return joined(0, count(nodes) - 1); }

  Random random;
  Instance instance;
  Problem problem = prepare(instance);
  OneRule rule{problem};
  Plan plan = empty_plan(problem);
  std::vector<int> nodes;
  std::vector<Segment> stops;
};

template <typename OneRule>
class EveryRule : public testing::Test {};
TYPED_TEST_SUITE(EveryRule, TypesOf<AllRules>::Types, );

TYPED_TEST(EveryRule, GivesTheCheckersExcessInAnyOrderOfJoins) {
  int kept = 0;
  int broken = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    RandomRoute<TypeParam> route(seed);
    if (route.nodes.empty()) continue;
    Solution solution;
    solution.routes = to_solution_routes(route.problem, route.plan);
    const double expected = checked_excess(route.rule, route.instance, check(route.instance, solution));
    if (expected < 0) continue;
    ++(expected > 0 ? broken : kept);
    EXPECT_TRUE(expected == 0 || route.problem.has(TypeParam::kFeature)) << "seed " << seed;
    for (int order = 0; order < 4; ++order) {
      const double excess = route.rule.excess(route.whole());
      EXPECT_NEAR(excess, expected, 1e-8) << "seed " << seed;
      EXPECT_EQ(excess > 0, expected > 0) << "seed " << seed;
    }
  }
  EXPECT_GT(kept, 50);
  EXPECT_GT(broken, 50);
}

// The scans rule routes out by this bound.
TYPED_TEST(EveryRule, OneMoreCustomerAddsAtLeastTheExcessThatItsUseAndTheRoomImply) {
  for (int seed = 0; seed < 500; ++seed) {
    RandomRoute<TypeParam> route(seed);
    if (route.nodes.empty()) continue;
    const TypeParam& rule = route.rule;
    const auto before = route.whole();
    const int customer = route.random.below(route.problem.customer_count());
    const double use = rule.use(rule.with({}, customer));
    auto& stop = route.stops[route.random.between(1, count(route.stops) - 2)];
    stop = rule.with(stop, customer);
    const auto after = route.whole();
    EXPECT_GE(rule.excess(after) - rule.excess(before), std::clamp(use - rule.room(before), 0.0, use) - 1e-9);
    if constexpr (!TypeParam::kOrdered) {
      EXPECT_EQ(rule.room(rule.without(after, rule.with({}, customer))), rule.room(before));
    }
  }
}

TEST(Ledger, CountsVehiclesAndOverloadAndUndoesThem) {
  Instance instance = on_a_line({1, 2, 3});
  instance.depots[0] = {"0", 0, 2, 4};
  const Problem problem = prepare(instance);
  Ledger ledger(problem);
  ledger.book_route(0, {3});
  ledger.commit();
  EXPECT_EQ(ledger.added_excess(0, {3}, {6}), 2);
  ledger.book_route(0, {4});
  EXPECT_FALSE(ledger.has_vehicle(0));
  EXPECT_EQ(ledger.excess(), 3);
  EXPECT_EQ(ledger.added_excess(0, {4}, {0}), -3);
  ledger.undo();
  EXPECT_TRUE(ledger.has_vehicle(0));
  EXPECT_EQ(ledger.excess(), 0);
  EXPECT_EQ(ledger.spare(0).capacity, 1);
}

}  // namespace
}  // namespace covtour::core
