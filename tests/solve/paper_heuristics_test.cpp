#include "io/formats.hpp"
#include "solve/methods.hpp"
#include "support/brute_force.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

Request small_population(const char* method, int threads, int generations) {
  Request request;
  request.options.method = method;
  request.options.threads = threads;
  request.options.iteration_limit = generations;
  request.options.population_size = 60;
  request.options.exchange_interval = 3;
  return request;
}

TEST(PaperHeuristics, GiveValidPlansAndClaimNothing) {
  int optima = 0;
  for (int seed = 0; seed < 200; ++seed) {
    Instance instance = random_tiny_instance(seed, {false, false});
    for (Customer& customer : instance.customers) customer.home = kNone;
    const double optimum = brute_force_optimum(instance);
    const double by_brkga = valid_cost(instance, solve(instance, small_population("brkga", 1, 5)));
    const Solution solution = solve(instance, small_population("matheuristic", 1, 5));
    const double cost = valid_cost(instance, solution);
    EXPECT_GE(cost, optimum - 1e-9) << "seed " << seed;
    EXPECT_LE(cost, by_brkga + 1e-9) << "seed " << seed;
    EXPECT_TRUE(cost == 0 || !solution.lower_bound);
    optima += cost < optimum + 1e-9 ? 1 : 0;
  }
  EXPECT_GT(optima, 100);
}

TEST(PaperHeuristics, GiveTheSameResultOnAnyNumberOfThreads) {
  const Instance instance = random_covering_instance(1, 24, 4, 25);
  for (const char* method : {"brkga", "matheuristic"}) {
    const auto routes_on = [&](int threads) {
      const Solution solution = solve(instance, small_population(method, threads, 10));
      return format_solution(instance, solution, check(instance, solution), "sol");
    };
    EXPECT_EQ(routes_on(1), routes_on(2));
    EXPECT_EQ(routes_on(1), routes_on(5));
  }
}

TEST(PaperHeuristics, TheMatheuristicImprovesOnItsBrkgaAndAWarmStartIsKept) {
  const Instance instance = random_covering_instance(1, 24, 4, 16);
  Request request = small_population("brkga", 2, 5);
  const Solution better = solve(instance, small_population("matheuristic", 2, 5));
  EXPECT_LT(valid_cost(instance, better), valid_cost(instance, solve(instance, request)));
  request.warm_start = &better;
  EXPECT_LE(valid_cost(instance, solve(instance, request)), valid_cost(instance, better));
}

TEST(Methods, RefuseByNameWhatTheyCannotHonour) {
  Instance instance = random_covering_instance(1, 5, 2, 20, 2);
  const auto refusal = [&](const char* method) { return error_of([&] { solve_for(instance, 1, method); }); };
  EXPECT_EQ(refusal("ccsp1"), "method ccsp1 cannot honour several depots; method auto can");
  instance.depots.pop_back();
  instance.customers[0].home = 0;
  EXPECT_EQ(refusal("brkga"), "method brkga cannot honour customers' homes; method auto can");
  instance.fleet.max_duration = 1e6;
  EXPECT_EQ(refusal("mdctvrp"), "method mdctvrp cannot honour a duration limit; method auto can");
  EXPECT_EQ(refusal("brkga"), "method brkga cannot honour a duration limit or customers' homes; method auto can");
}

TEST(Methods, AutoHonoursWhateverAnotherMethodDoes) {
  for (const std::string& name : method_names())
    EXPECT_EQ(find_method(name).features.without(find_method("auto").features).names(), "") << name;
}

}  // namespace
}  // namespace covtour::core
