#include <numeric>

#include "mip/pool/covering_model.hpp"
#include "mip/pool/short_routes.hpp"
#include "rules/evaluator.hpp"
#include "run/random.hpp"
#include "support/brute_force.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

bool never() {
  return false;
}

TEST(RoutePool, MergesTwinsKeepsTheCheaperAndHasALimit) {
  const Instance instance = on_a_line({1, 2, 3, 4});
  const Problem problem = prepare(instance);
  RoutePool pool(problem, 2);
  const std::vector<Assignment> all{{0, 1}, {1, 2}, {2, 3}, {3, 4}};
  EXPECT_EQ(pool.add({0, {3, 1, 4, 2}}, all), 0);
  EXPECT_EQ(pool.entry(0).cost, 3 + 2 + 3 + 2 + 2);
  EXPECT_EQ(pool.add({0, {1, 2, 3, 4}}, all), 0);
  EXPECT_EQ(pool.entry(0).cost, 8);
  EXPECT_EQ(pool.add({0, {1}}, {all[0]}), 1);
  EXPECT_EQ(pool.add({0, {2}}, {all[1]}), kNone);
  EXPECT_THAT(pool.plan_of({0}).routes[0].stops, testing::ElementsAre(1, 2, 3, 4));
}

TEST(ShortRoutes, AreTheBestForEverySetOfUpToThreeCustomers) {
  for (int seed = 0; seed < 100; ++seed) {
    Instance instance = random_tiny_instance(seed, {false, false, true, 5, 5});
    instance.depots[0] = {"0", 0, 1};
    for (Site& site : instance.sites) site.required = false;
    for (Customer& customer : instance.customers) customer.home = kNone;
    const Problem problem = prepare(instance);
    RoutePool pool(problem, 1000);
    add_short_routes(problem, pool, never);
    std::vector<double> pooled(1U << instance.customers.size(), kInfinity);
    for (int route = 0; route < pool.size(); ++route) {
      unsigned set = 0;
      for (const Assignment& served : pool.served(route)) set |= 1U << served.customer;
      pooled[set] = pool.entry(route).cost;
    }
    for (unsigned set = 1; set < pooled.size(); ++set) {
      Instance part = instance;
      part.customers.clear();
      for (unsigned customer = 0; customer < instance.customers.size(); ++customer) {
        if ((set >> customer & 1U) != 0) part.customers.push_back(instance.customers[customer]);
      }
      const double best = part.customers.size() <= 3 ? brute_force_optimum(part) : kInfinity;
      ASSERT_NEAR(std::min(pooled[set], 1e6), std::min(best, 1e6), 1e-8) << "seed " << seed << ", set " << set;
    }
  }
}

double cheapest_cover_by_enumeration(const Problem& problem, const RoutePool& pool) {
  double best = kInfinity;
  for (unsigned choice = 1; choice < 1U << pool.size(); ++choice) {
    std::vector<int> services(problem.customer_count());
    std::vector<int> visits(problem.node_count());
    double cost = 0;
    int routes = 0;
    for (int route = 0; route < pool.size(); ++route) {
      if ((choice >> route & 1U) == 0) continue;
      for (const Assignment& served : pool.served(route)) ++services[served.customer];
      for (const int site : pool.stops(route)) ++visits[site];
      cost += pool.entry(route).cost;
      ++routes;
    }
    const bool valid = *std::min_element(services.begin(), services.end()) >= 1 &&
                       *std::max_element(visits.begin(), visits.end()) <= 1;
    if (valid && routes <= problem.depots[0].vehicles) best = std::min(best, cost);
  }
  return best;
}

TEST(CoveringModel, AgreesWithEnumerationOfASmallPool) {
  int with_a_cover = 0;
  for (int seed = 0; seed < 150; ++seed) {
    Instance instance = random_covering_instance(seed, 6, 4, 20);
    instance.depots[0].vehicles = 3 + seed % 2;
    const Problem problem = prepare(instance);
    RoutePool all(problem, 1000);
    add_short_routes(problem, all, never);
    Random random(seed);
    RoutePool pool(problem, 12);
    while (!pool.full()) {
      const Plan one = all.plan_of({random.below(all.size())});
      pool.add(one);
    }
    const std::vector<int> chosen = select_routes(problem, pool, {}, {4, 1000, 1000, never});
    const double cost = std::accumulate(chosen.begin(), chosen.end(), 0.0,
                                        [&](double sum, int route) { return sum + pool.entry(route).cost; });
    const double best = cheapest_cover_by_enumeration(problem, pool);
    ASSERT_EQ(chosen.empty(), best == kInfinity) << "seed " << seed;
    if (chosen.empty()) continue;
    EXPECT_NEAR(cost, best, 1e-6) << "seed " << seed;
    EXPECT_LE(feasible_cost(problem, pool.plan_of(chosen)), best + 1e-6);
    ++with_a_cover;
  }
  EXPECT_GT(with_a_cover, 20);
}

}  // namespace
}  // namespace covtour::core
