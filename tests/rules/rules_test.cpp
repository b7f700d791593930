// Holds every route rule to the checker, which shares no code with them.
#include "model/checker.hpp"
#include "rules/evaluator.hpp"
#include "rules/ledger.hpp"
#include "run/random.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

// One route, as the checker sees it.
struct Checked {
  const Instance& instance;
  Vehicle vehicle;
  CheckReport report;

  const RouteFigures& figures() const { return report.routes[0]; }
  int broken(Rule rule, const char* word = "") const {
    return static_cast<int>(std::count_if(
        report.violations.begin(), report.violations.end(),
        [&](const Violation& each) { return each.rule == rule && each.message.find(word) != std::string::npos; }));
  }
  bool lacks_road() const { return broken(Rule::no_road, "drives") > 0; }
};

constexpr double kUntold = -1;
constexpr double kSome = kInfinity;  // an excess that the checker measures in another way

// How the checker's report gives a rule's excess. A new rule needs its own.
double checked_excess(const LoadRule& /*rule*/, const Checked& route) {
  const LoadScale scale(route.instance);
  return std::max<Load>(0, scale.demand(route.figures().load[0]) - scale.capacity(route.vehicle.capacity[0]));
}

double checked_excess(const ExtraLoadsRule& /*rule*/, const Checked& route) {
  const int overloads = route.broken(Rule::vehicle_capacity, "dimension");
  return overloads > route.broken(Rule::vehicle_capacity, "dimension 1") ? kSome : 0;
}

double checked_excess(const DurationRule& /*rule*/, const Checked& route) {
  if (route.lacks_road() || route.instance.has_windows()) return kUntold;
  return route.broken(Rule::duration) > 0 ? route.figures().duration - route.vehicle.max_duration : 0;
}

double checked_excess(const TimeRule& /*rule*/, const Checked& route) {
  if (route.lacks_road()) return kUntold;
  if (route.broken(Rule::window) + route.broken(Rule::shift) > 0) return kSome;
  return route.broken(Rule::duration) > 0 ? route.figures().duration - route.vehicle.max_duration : 0;
}

double checked_excess(const DistanceRule& /*rule*/, const Checked& route) {
  if (route.lacks_road()) return kUntold;
  return route.broken(Rule::distance) > 0 ? route.figures().distance - route.vehicle.max_distance : 0;
}

double checked_excess(const StopCountRule& /*rule*/, const Checked& route) {
  return route.broken(Rule::stop_count) > 0 ? count(route.figures().stops) - route.vehicle.max_stops : 0;
}

double checked_excess(const AccessRule& /*rule*/, const Checked& route) {
  return route.broken(Rule::site_barred);
}

double checked_excess(const RoadRule& /*rule*/, const Checked& route) {
  return route.broken(Rule::no_road, "drives");
}

template <typename Set>
struct TypesOf;
template <typename... Each>
struct TypesOf<RuleSet<Each...>> {
  using Types = testing::Types<DurationRule, Each...>;
};

// One random route of a random instance, with its stops as the rule sees them.
template <typename OneRule>
struct RandomRoute {
  using Segment = typename OneRule::Segment;

  explicit RandomRoute(int seed) : random(seed), instance(random_tiny_day(seed)) {
    if (problem.depots.empty() || problem.site_count() == 0) return;
    std::vector<int> sites = first_numbers(problem.site_count());
    random.shuffle(sites);
    sites.resize(random.between(1, count(sites)));
    for (int& site : sites) site += problem.type_count();
    const int depot = random.below(problem.type_count());
    plan.routes.push_back({depot, sites});
    nodes = sites;
    nodes.insert(nodes.begin(), depot);
    nodes.push_back(depot);
    for (const int node : nodes) {
      stops.push_back(!problem.is_depot(node) ? rule.stop(node) : stops.empty() ? rule.start(node) : rule.end(node));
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
    return rule.join(head, leg_between(problem, nodes[0], nodes[cut], nodes[cut + 1]), joined(cut + 1, last));
  }
  Segment whole() { return joined(0, count(nodes) - 1); }
  Checked checked() const {
    Solution solution;
    solution.routes = to_solution_routes(problem, plan);
    return {instance, instance.vehicle(solution.routes[0].type, solution.routes[0].depot), check(instance, solution)};
  }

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
  for (int seed = 0; seed < 4000; ++seed) {
    RandomRoute<TypeParam> route(seed);
    if (route.nodes.empty()) continue;
    const double expected = checked_excess(route.rule, route.checked());
    if (expected == kUntold) continue;
    ++(expected > 0 ? broken : kept);
    EXPECT_TRUE(expected == 0 || !(route.problem.features & TypeParam::kFeatures).empty()) << "seed " << seed;
    const double first = route.rule.excess(route.whole(), route.nodes[0]);
    for (int order = 0; order < 4; ++order) {
      const double excess = route.rule.excess(route.whole(), route.nodes[0]);
      EXPECT_NEAR(excess, expected == kSome ? first : expected, 1e-8) << "seed " << seed;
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
    const int type = route.nodes[0];
    EXPECT_GE(rule.excess(after, type) - rule.excess(before, type),
              std::clamp(use - rule.room(before, type), 0.0, use) - 1e-9);
    if constexpr (!TypeParam::kOrdered) {
      EXPECT_EQ(rule.room(rule.without(after, rule.with({}, customer)), type), rule.room(before, type));
    }
  }
}

TEST(Evaluator, GivesAFeasibleRouteTheCheckersCost) {
  int compared = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    const RandomRoute<LoadRule> route(seed);
    if (route.nodes.empty()) continue;
    const Evaluator evaluator(route.problem);
    const double cost = evaluator.cost_of(evaluator.route(route.plan.routes[0], route.plan.site_of));
    if (cost == kInfinity) continue;
    EXPECT_NEAR(cost, route.checked().figures().cost, 1e-8) << "seed " << seed;
    ++compared;
  }
  EXPECT_GT(compared, 500);
}

TEST(Ledger, CountsEachTypesVehiclesAndThoseOfItsDepot) {
  Instance instance = on_a_line({1});
  instance.depots[0].vehicles = 2;
  instance.vehicle_types = {{"small", 0, 1}, {"large", 0, 5}};
  instance.vehicle_types[0].capacity = 1;
  const Problem problem = prepare(instance);
  Ledger ledger(problem);
  ledger.book_vehicles(0, 1);
  EXPECT_FALSE(ledger.has_vehicle(0));
  EXPECT_TRUE(ledger.has_vehicle(1));
  ledger.book_vehicles(1, 1);
  EXPECT_FALSE(ledger.has_vehicle(1));
  EXPECT_TRUE(ledger.has_vehicle_in_place_of(1, 0));
  EXPECT_FALSE(ledger.has_vehicle_in_place_of(0, 1));
}

TEST(Ledger, CountsVehiclesAndOverloadAndUndoesThem) {
  Instance instance = on_a_line({1, 2, 3});
  instance.depots[0] = {"0", 0, 2, 4};
  const Problem problem = prepare(instance);
  Ledger ledger(problem);
  ledger.book_route(0, LoadSegment{3});
  ledger.commit();
  EXPECT_EQ(ledger.added_excess(0, LoadSegment{3}, {6}), 2);
  ledger.book_route(0, LoadSegment{4});
  EXPECT_FALSE(ledger.has_vehicle(0));
  EXPECT_EQ(ledger.excess(), 3);
  EXPECT_EQ(ledger.added_excess(0, LoadSegment{4}, {0}), -3);
  ledger.undo();
  EXPECT_TRUE(ledger.has_vehicle(0));
  EXPECT_EQ(ledger.excess(), 0);
  EXPECT_EQ(ledger.spare_at(0).capacity, 1);
}

}  // namespace
}  // namespace covtour::core
