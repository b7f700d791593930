#include "exact/labeling.hpp"

#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

// Each customer pays the same prize to the route that serves it, and no route forgets one.
struct PrizeCollecting {
  PrizeCollecting(Instance given, double prize) : instance(std::move(given)) {
    for (int customer = 0; customer < problem.customer_count(); ++customer)
      prices.add(constraints[customer], 1, 1, prize);
  }

  Labeling::Result search(const std::function<bool()>& should_stop) const {
    return Labeling(variables, prices, memory, 0).search({Labeling::kAll, Labeling::kAll, 0}, 0, should_stop);
  }

  Instance instance;
  Problem problem = prepare(instance);
  Variables variables{problem};
  std::vector<Constraint> constraints = basic_constraints(variables);
  Prices prices{variables};
  std::vector<CustomerSet> memory = std::vector(problem.node_count(), ~CustomerSet());
};

Instance line_with_capacity(const std::vector<double>& positions, double capacity) {
  Instance instance = on_a_line(positions);
  instance.fleet.capacity = capacity;
  return instance;
}

TEST(Labeling, FindsTheRouteOfLeastReducedCost) {
  const Labeling::Result result =
      PrizeCollecting(line_with_capacity({-9, 1, 2, 4, 30}, 3), 10).search([] { return false; });
  EXPECT_TRUE(result.complete);
  EXPECT_DOUBLE_EQ(result.least_reduced_cost, 2 * 4 - 3 * 10);
}

// A bound rests on a complete search, so one that was cut short must never pass for it.
TEST(Labeling, EndsAtOnceAndIncompleteWhicheverPollStopsIt) {
  const PrizeCollecting pricing(line_with_capacity({-9, -5, -2, 1, 2, 4, 7}, 5), 10);
  int all_polls = 0;
  const Labeling::Result whole = pricing.search([&] { return ++all_polls < 0; });
  ASSERT_TRUE(whole.complete);
  EXPECT_LT(pricing.search([] { return true; }).labels, whole.labels);
  for (int last = 1; last <= all_polls; ++last) {
    int polls = 0;
    EXPECT_FALSE(pricing.search([&] { return ++polls >= last; }).complete) << "poll " << last;
    EXPECT_LE(polls, last + 1);
  }
}

// With high prizes nearly every pair of paths looks worth joining, until they turn out to share a customer.
TEST(Labeling, PollsWhileItJoinsPaths) {
  const PrizeCollecting pricing(line_with_capacity({1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, 12), 1000);
  int polls = 0;
  const Labeling::Result result = pricing.search([&] { return ++polls < 0; });
  const std::int64_t while_growing = result.labels / 16;
  const int between_sites = 2 * pricing.problem.node_count();
  EXPECT_GT(polls, while_growing + between_sites);
}

}  // namespace
}  // namespace covtour::core
