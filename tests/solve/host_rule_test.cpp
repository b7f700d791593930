#include <mutex>
#include <set>
#include <thread>

#include "mip/pool/route_pool.hpp"
#include "model/checker.hpp"
#include "support/brute_force.hpp"
#include "support/helpers.hpp"
#include "support/host_rules.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

using testing::HasSubstr;

Instance tiny_instance_to_rule(int seed) {
  return seed % 3 == 0   ? random_tiny_instance(seed)
         : seed % 3 == 1 ? random_tiny_day(seed)
                         : random_tiny_flexible(seed);
}

Verdict forbid_mixed_goods(const RouteView& route) {
  return {1.0 * mixed_goods(1, route), 0};
}

// Returns whether the rule made a difference.
bool expect_optimum_under_rule(const Instance& plain, int seed, bool adds_cost, const Request& request) {
  const Instance instance = with_random_rule(plain, seed, adds_cost);
  const double optimum = brute_force_optimum(instance);
  const Solution solution = solve(instance, request);
  EXPECT_NEAR(std::min(valid_cost(instance, solution), 1e9), std::min(optimum, 1e9), 1e-6) << "seed " << seed;
  if (request.options.method != "auto") {
    EXPECT_EQ(solution.status, optimum == kInfinity ? Status::infeasible : Status::optimal) << "seed " << seed;
  }
  return optimum > brute_force_optimum(plain) + 1e-6;
}

TEST(HostRule, AutoAgreesWithBruteForce) {
  const int instances = rounds(kSanitized ? 12 : 100, 600);
  int changed = 0;
  for (int seed = 0; seed < instances; ++seed) {
    Request request;
    request.options.threads = 2;
    request.parts.proof = seed % 4 != 0;
    changed += expect_optimum_under_rule(tiny_instance_to_rule(seed), seed, seed % 2 == 1, request) ? 1 : 0;
  }
  EXPECT_GT(changed, instances / 8);
}

class HostRuleAsCuts : public testing::TestWithParam<const char*> {};

TEST_P(HostRuleAsCuts, AgreesWithBruteForce) {
  const std::string method = GetParam();
  const int instances = rounds(kSanitized ? 20 : 100, 600);
  int changed = 0;
  for (int seed = 0; seed < instances; ++seed) {
    const bool general = method == "mdctvrp";
    Instance instance = method == "exact" ? without_shared_sites(tiny_instance_to_rule(seed))
                                          : random_tiny_instance(seed, {general, false, general});
    for (Customer& customer : instance.customers) customer.home = method == "ccsp1s" ? kNone : customer.home;
    Request request;
    request.options.method = method;
    request.options.threads = 2;
    request.options.population_size = 10;
    request.options.as_published = seed % 2;
    changed += expect_optimum_under_rule(instance, seed, false, request) ? 1 : 0;
  }
  EXPECT_GT(changed, instances / 8);
}

TEST_P(HostRuleAsCuts, RefusesARuleThatAddsCost) {
  const Instance instance = with_random_rule(on_a_line({1, 2}), 1, true);
  EXPECT_THAT(error_of([&] { solve_for(instance, 0, GetParam()); }),
              HasSubstr("cannot honour a host's rule that adds cost; method auto can"));
}

INSTANTIATE_TEST_SUITE_P(All, HostRuleAsCuts, testing::Values("exact", "ccsp1", "ccsp2", "ccsp1s", "mdctvrp"),
                         [](const auto& method) { return method.param; });

TEST(HostRule, TheBrkgaRefusesIt) {
  const Instance instance = with_rule(on_a_line({1, 2}), forbid_mixed_goods);
  EXPECT_THAT(error_of([&] { solve_for(instance, 10, "brkga"); }), HasSubstr("cannot honour a host's rule"));
}

TEST(HostRule, ThePoolRefusesAndPricesRoutesByIt) {
  const auto rule = [](const RouteView& route) { return Verdict{route.sites.front() == 1 ? 1.0 : 0, 7}; };
  const Instance instance = with_rule(on_a_line({1, 2}), rule, true);
  const Problem problem = prepare(instance);
  RoutePool pool(problem, 10);
  EXPECT_EQ(pool.add({0, {2, 1}}, {{0, 1}, {1, 2}}), kNone);
  ASSERT_EQ(pool.add({0, {1, 2}}, {{0, 1}, {1, 2}}), 0);
  EXPECT_EQ(pool.entry(0).cost, 4 + 7);
}

TEST(HostRule, TheMatheuristicKeepsIt) {
  Instance instance = with_rule(random_covering_instance(1, 20, 1, 30), forbid_mixed_goods);
  EXPECT_LT(valid_cost(instance, solve_for(instance, 5, "matheuristic")), kInfinity);
}

// The larger sizes have regions with pins, a first plan by insertion, and Lin-Kernighan.
TEST(HostRule, LargePlansKeepIt) {
  for (const auto& [customers, cover, capacity] : {std::tuple(150, 4, 60), {900, 3, 60}, {1700, 1, 1200}}) {
    const Instance plain = random_covering_instance(2, customers, cover, capacity);
    const auto rule = [](const RouteView& route) {
      return Verdict{1.0 * mixed_goods(1, route), route.sites.front() > route.sites.back() ? 5.0 : 0};
    };
    const Instance instance = with_rule(plain, rule, true);
    const double first = valid_cost(instance, solve_for(instance, 1));
    const Solution solution = solve_for(instance, kSanitized ? 3000 : 30'000);
    EXPECT_LT(valid_cost(instance, solution), first) << customers;
    EXPECT_LT(first, kInfinity) << customers;
  }
}

TEST(HostRule, ARuleThatIsNotThreadSafeIsAskedOnlyByTheCaller) {
  for (const auto& [method, customers] : {std::pair("auto", 600), {"exact", 8}, {"matheuristic", 8}}) {
    std::mutex mutex;
    std::set<std::thread::id> askers;
    Instance instance = random_covering_instance(1, customers, 1, 30);
    const auto rule = [&](const RouteView& route) {
      const std::lock_guard lock(mutex);
      askers.insert(std::this_thread::get_id());
      return forbid_mixed_goods(route);
    };
    instance.host_rule = std::make_shared<const HostRule>(HostRule{rule});
    solve_for(instance, customers * 4, method, 4);
    EXPECT_THAT(askers, testing::ElementsAre(std::this_thread::get_id())) << method;
  }
}

TEST(HostRule, AVerdictOutsideTheContractEndsTheSolve) {
  const double nan = std::numeric_limits<double>::quiet_NaN();
  for (const auto& [bad, words] : {std::pair(Verdict{nan, 0}, "an excess of nan for the route from depot 0"),
                                   {Verdict{-1, 0}, "an excess of -1"},
                                   {Verdict{0, -2}, "a cost of -2"},
                                   {Verdict{0, kInfinity}, "a cost of inf"},
                                   {Verdict{0, 3}, "was not set as a rule that adds cost"}}) {
    const Instance instance = with_rule(on_a_line({1, 2, 3}), [verdict = bad](const RouteView&) { return verdict; });
    for (const char* method : {"auto", "exact", "ccsp1"})
      EXPECT_THAT(error_of([&] { solve_for(instance, 0, method); }), HasSubstr(words)) << method;
  }
}

TEST(HostRule, ItTellsTypesApartThatAreAlikeInAllElse) {
  Instance plain = on_a_line({1, 2});
  plain.vehicle_types = {{"plain", 0}, {"chilled", 0}};
  const Instance instance = with_rule(plain, [](const RouteView& route) { return Verdict{route.type == 1 ? 0 : 1.0}; });
  const Solution solution = solve_for(instance, 0);
  EXPECT_EQ(valid_cost(instance, solution), 4);
  EXPECT_EQ(solution.routes.at(0).type, 1);
}

TEST(HostRule, ACustomerThatItForbidsIsOutOfReach) {
  Instance plain = on_a_line({1, 2});
  plain.default_prize = 100;
  const Instance instance = with_rule(plain, [](const RouteView& route) {
    return Verdict{1.0 * std::count(route.customers.begin(), route.customers.end(), 1)};
  });
  const CheckReport report = check(instance, solve_for(instance, 0));
  ASSERT_EQ(report.unserved.size(), 1);
  EXPECT_EQ(report.unserved[0].reason, UnservedReason::out_of_reach);
}

}  // namespace
}  // namespace covtour::core
