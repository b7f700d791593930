#include "solve/front.hpp"

#include <set>

#include "model/covers.hpp"
#include "solve/front_walks.hpp"
#include "support/brute_force.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Request front_request(const std::string& method, std::int64_t iterations = 0, int threads = 1) {
  Request request;
  request.options.method = method;
  request.options.iteration_limit = iterations;
  request.options.threads = threads;
  return request;
}

double front_cost_within(const RadiusFront& front, double radius) {
  double cost = kInfinity;
  for (const FrontPoint& point : front.points) cost = point.radius() <= radius ? point.cost() : cost;
  return cost;
}

std::vector<std::pair<double, double>> radii_and_costs(const RadiusFront& front) {
  std::vector<std::pair<double, double>> pairs;
  pairs.reserve(front.points.size());
  for (const FrontPoint& point : front.points) pairs.emplace_back(point.radius(), point.cost());
  return pairs;
}

void expect_sound_front(const Instance& instance, const RadiusFront& front) {
  for (const FrontPoint& point : front.points) {
    EXPECT_EQ(valid_cost(instance, point.solution), point.cost());
    EXPECT_EQ(check(instance, point.solution).longest_walk, point.radius());
    EXPECT_LE(point.lower_bound, point.cost());
    if (&point == front.points.data()) continue;
    EXPECT_GT(point.radius(), (&point - 1)->radius());
    EXPECT_LT(point.cost(), (&point - 1)->cost());
  }
}

// It shares nothing with the front's cut: a walk that is too long is only made dearer than any plan.
double brute_force_within(Instance instance, double radius) {
  constexpr double kSurcharge = 1e7;
  for (Customer& customer : instance.customers) {
    const auto walk = [&](const CoverEntry& entry) {
      return instance.distance_to_stop(customer, instance.sites[entry.site]);
    };
    const auto is_known = [&](const CoverEntry& entry) { return walk(entry) < kInfinity; };
    if (std::none_of(customer.cover.begin(), customer.cover.end(), is_known)) continue;
    for (CoverEntry& entry : customer.cover) entry.cost += walk(entry) > radius ? kSurcharge : 0;
  }
  const double optimum = brute_force_optimum(instance);
  return optimum < kSurcharge ? optimum : kInfinity;
}

// With covers so wide that the radius matters.
Instance tiny_for_a_front(int seed) {
  const TinyShape shape{true, true, true, 5, 4};
  Instance instance = seed % 3 == 0   ? random_tiny_instance(seed, shape)
                      : seed % 3 == 1 ? random_tiny_day(seed, shape)
                                      : without_shared_sites(random_tiny_flexible(seed, shape));
  for (Customer& customer : instance.customers) {
    for (int site = 0; site < count(instance.sites); ++site) {
      const auto is_site = [&](const CoverEntry& entry) { return entry.site == site; };
      if (std::none_of(customer.cover.begin(), customer.cover.end(), is_site)) customer.cover.push_back({site, 0});
    }
  }
  return instance;
}

std::set<double> all_walks(const Instance& instance) {
  std::set<double> walks;
  for (const Customer& customer : instance.customers) {
    for (const CoverEntry& entry : customer.cover)
      walks.insert(instance.distance_to_stop(customer, instance.sites[entry.site]));
  }
  walks.erase(kInfinity);
  return walks;
}

// A limit shortens the search before the proof, which takes most of the time.
double proven_cost(const Instance& instance) {
  const Solution quick = solve_for(instance, 600, "exact", 1);
  return valid_cost(instance, quick.stop_reason == StopReason::finished ? quick : solve_for(instance, 0, "exact", 1));
}

void expect_same_cost(double cost, double wanted) {
  if (cost != wanted) {
    EXPECT_NEAR(cost, wanted, 1e-6);
  }
}

TEST(Front, ExactEqualsSeparateSolvesAndBruteForceAtEveryRadius) {
  const int wanted = rounds(kSanitized ? 10 : 100, 2000);
  int with_plans = 0;
  int with_choice = 0;
  for (int seed = 0; with_plans < wanted; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = tiny_for_a_front(seed);
    const std::set<double> radii = all_walks(instance);
    if (radii.empty()) continue;
    const RadiusFront front = solve_front(instance, {}, front_request("exact"));
    expect_sound_front(instance, front);
    EXPECT_EQ(front.stop_reason, StopReason::finished);
    const Walks walks(instance);
    for (const double radius : radii) {
      SCOPED_TRACE(radius);
      const double cost = front_cost_within(front, radius);
      expect_same_cost(cost, proven_cost(walks.cut(radius)));
      expect_same_cost(cost, brute_force_within(instance, radius));
    }
    for (const FrontMiss& miss : front.misses) EXPECT_EQ(miss.status, Status::infeasible);
    for (const FrontPoint& point : front.points) {
      EXPECT_EQ(point.status, Status::optimal);
      if (point.solution.lower_bound) {
        EXPECT_LE(*point.solution.lower_bound, brute_force_optimum(instance) + 1e-6);
      }
    }
    with_plans += front.points.empty() ? 0 : 1;
    with_choice += front.points.size() > 1 ? 1 : 0;
  }
  EXPECT_GT(with_choice, wanted / 3);
}

TEST(Front, AutoTakesEveryFeatureAndClaimsOnlyWhatIsTrue) {
  for (int seed = 0; seed < rounds(kSanitized ? 5 : 40, 1000); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = random_tiny_flexible(seed);
    if (all_walks(instance).empty()) continue;
    const RadiusFront front = solve_front(instance, {{}, {}, 4}, front_request("auto", 4000));
    expect_sound_front(instance, front);
    for (const FrontPoint& point : front.points)
      EXPECT_LE(point.lower_bound, brute_force_within(instance, point.radius()) + 1e-6);
    for (const FrontMiss& miss : front.misses)
      EXPECT_TRUE(miss.status == Status::not_found || brute_force_within(instance, miss.radius) == kInfinity);
  }
}

// One stop at 10 serves all if they walk 6, one at 12 if they walk 4; with 2, the last must be driven to.
Instance three_on_a_line() {
  Instance instance = on_a_line({10, 12, 16});
  cover_by_radius(instance, 100);
  return instance;
}

TEST(Front, APointHasTheRadiusThatItsPlanReallyHas) {
  const RadiusFront front = solve_front(three_on_a_line(), {{}, {50, 0, 5, 5.5}}, front_request("auto"));
  EXPECT_THAT(radii_and_costs(front), ElementsAre(std::pair(0, 32), std::pair(4, 24), std::pair(6, 20)));
  EXPECT_EQ(front.points[1].status, Status::optimal);
  EXPECT_EQ(front.points[1].solution.status, Status::feasible);
  EXPECT_EQ(front.points[1].solution.lower_bound, 20);
  EXPECT_EQ(front.points[2].solution.status, Status::optimal);
}

TEST(Front, AHomeThatIsTooFarCannotBeAStop) {
  Instance instance = three_on_a_line();
  instance.customers[2].home = 0;
  instance.sites[0].required = true;
  const RadiusFront front = solve_front(instance, {{}, {5, 6}}, front_request("exact"));
  EXPECT_THAT(radii_and_costs(front), ElementsAre(std::pair(6, 20)));
  ASSERT_EQ(front.misses.size(), 1U);
  EXPECT_EQ(std::pair(front.misses[0].radius, front.misses[0].status), std::pair(5.0, Status::infeasible));
}

TEST(Front, CoversByTheLargestRadiusKeepCostsOwnRadiiAndCustomersWithoutALocation) {
  Instance instance = on_a_line({10, 12, 16});
  instance.customers[0].cover[0].cost = 3;
  instance.customers[1].radius = 0;
  instance.customers[2].location = kNone;
  const Instance covered = with_covers_by_radius(instance, 2);
  const RadiusFront front = solve_front(covered, {2}, front_request("exact"));
  EXPECT_THAT(radii_and_costs(front), ElementsAre(std::pair(0, 35), std::pair(2, 32)));
  EXPECT_EQ(front.unmeasured_customers, 1);
  EXPECT_EQ(covered.customers[0].radius, kNone);
  EXPECT_EQ(covered.customers[1].cover.size(), 1U);
}

TEST(Front, AnIterationLimitIsForTheWholeFrontAndRepeats) {
  const Instance instance = random_covering_instance(1, 60, 5, 40);
  const auto run = [&] { return solve_front(instance, {{}, {}, 4}, front_request("auto", 4000, 2)); };
  const RadiusFront front = run();
  expect_sound_front(instance, front);
  EXPECT_EQ(front.points.size(), 4U);
  EXPECT_EQ(front.iterations, 4000);
  EXPECT_EQ(front.stop_reason, StopReason::iteration_limit);
  EXPECT_EQ(radii_and_costs(run()), radii_and_costs(front));
}

TEST(Front, IsNoWorseThanAValidStartAndRepairsAnother) {
  const Instance instance = random_covering_instance(2, 60, 5, 40);
  Solution start = solve_for(instance, 5000);
  const double cost = valid_cost(instance, start);
  Request request = front_request("auto", 1);
  request.warm_start = &start;
  EXPECT_LE(solve_front(instance, {}, request).points.back().cost(), cost);
  start.routes[0].stops[0].serves.pop_back();
  EXPECT_LE(solve_front(instance, {}, request).points.back().cost(), 1.05 * cost);
}

TEST(Front, ATargetCostEndsItAtTheFirstRadiusThatReachesIt) {
  Request request = front_request("exact");
  request.options.target_cost = 24;
  const RadiusFront front = solve_front(three_on_a_line(), {{}, {0, 4, 6}}, request);
  EXPECT_THAT(radii_and_costs(front), ElementsAre(std::pair(0, 32), std::pair(4, 24)));
  EXPECT_EQ(front.stop_reason, StopReason::target_cost);
}

TEST(Front, AnObserverHearsOfEachRadiusAndGetsThePointsSoFar) {
  const Instance instance = random_covering_instance(3, 60, 5, 40);
  std::set<double> radii;
  double iterations = 0;
  const RadiusFront front =
      solve_front(instance, {{}, {}, 5}, front_request("auto", 20'000), [&](const Event& event, double radius) {
        EXPECT_GE(event.progress.iterations, std::exchange(iterations, event.progress.iterations));
        if (event.kind != EventKind::new_best) return false;
        EXPECT_LE(check(instance, event.best_solution()).longest_walk, radius);
        radii.insert(radius);
        return radii.size() == 3;
      });
  EXPECT_EQ(front.stop_reason, StopReason::callback);
  EXPECT_EQ(front.points.size(), 3U);
}

TEST(Front, RefusesBadRadiiAndFeaturesBeforeItSearches) {
  Instance instance = three_on_a_line();
  const auto error = [&](const FrontRadii& radii, const char* method = "auto") {
    return error_of([&] {
      solve_front(instance, radii, front_request(method), [](const Event& /*event*/, double /*radius*/) {
        ADD_FAILURE() << "it searched";
        return true;
      });
    });
  };
  EXPECT_THAT(error({{}, {1, -2}}), HasSubstr("a radius of the front is -2"));
  EXPECT_THAT(error({std::nan("")}), HasSubstr("the largest radius is nan"));
  EXPECT_THAT(error({3, {4}}), HasSubstr("the radius 4 is beyond the largest radius, 3"));
  EXPECT_THAT(error({{}, {}, 1001}), HasSubstr("1 to 1000 radii, not 1001"));
  instance.customers[1].home = 1;
  EXPECT_THAT(error({}, "brkga"), HasSubstr("method brkga cannot honour"));
  for (Customer& customer : instance.customers) customer.location = kNone;
  EXPECT_THAT(error({}), HasSubstr("no customer has a location"));
}

}  // namespace
}  // namespace covtour::core
