#include <csignal>
#include <thread>

#include "generate/generators.hpp"
#include "run/random.hpp"
#include "support/brute_force.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

// Every third instance is stretched to strain an LP's tolerances.
Instance tiny_instance_for(const std::string& method, int seed) {
  if (method == "exact" && seed % 3 == 1) return random_tiny_day(seed);
  if (method == "exact" && seed % 3 == 2) return without_shared_sites(random_tiny_flexible(seed));
  const bool general = method == "exact" || method == "mdctvrp";
  Instance instance = random_tiny_instance(seed, {general, false, general, 7, 7});
  for (Customer& customer : instance.customers) customer.home = method == "ccsp1s" ? kNone : customer.home;
  return seed % 3 == 0 ? with_one_huge_demand(instance) : instance;
}

class ExactMethod : public testing::TestWithParam<const char*> {
 protected:
  static Request request() {
    Request request;
    request.options.method = GetParam();
    request.options.threads = 2;
    request.options.population_size = 10;
    return request;
  }
};

TEST_P(ExactMethod, AgreesWithBruteForceInCostAndStatus) {
  int infeasible = 0;
  for (int seed = 0; seed < rounds(150, 2500); ++seed) {
    const Instance instance = tiny_instance_for(GetParam(), seed);
    const double optimum = brute_force_optimum(instance);
    Request asked = request();
    asked.options.as_published = seed % 4 == 3 ? 1 : 0;
    const Solution solution = solve(instance, asked);
    infeasible += optimum == kInfinity ? 1 : 0;
    ASSERT_EQ(solution.status, optimum == kInfinity ? Status::infeasible : Status::optimal) << "seed " << seed;
    ASSERT_NEAR(std::min(valid_cost(instance, solution), 1e6), std::min(optimum, 1e6), 1e-6) << "seed " << seed;
  }
  EXPECT_GT(infeasible, 10);
}

TEST_P(ExactMethod, IsRightWhereMostCostsAreHuge) {
  for (int seed = 0; seed < 10; ++seed) {
    Random random(seed);
    Instance instance = on_a_line(std::vector<double>(7));
    std::vector<double> matrix(64, 1e12);
    for (int from = 0; from < 8; ++from) {
      for (const int to : {(from + 1) % 8, random.below(8)})
        matrix[from * 8 + to] = matrix[to * 8 + from] = random.between(1, 99);
    }
    instance.distances.set_matrix(8, matrix);
    const Solution solution = solve(instance, request());
    EXPECT_EQ(solution.status, Status::optimal) << "seed " << seed;
    EXPECT_EQ(valid_cost(instance, solution), brute_force_optimum(instance)) << "seed " << seed;
  }
}

// The latency is printed, not asserted: it is a figure for a quiet machine.
TEST_P(ExactMethod, ClaimsNothingFalseWhenInterrupted) {
  const bool general = std::string(GetParam()) == "mdctvrp" || std::string(GetParam()) == "exact";
  Random random(1);
  double slowest = 0;
  int interrupted = 0;
  for (int seed = 0; seed < rounds(2, 10); ++seed) {
    Instance instance = std::string(GetParam()) == "exact" && seed % 2 == 1 ? random_day(seed, 14 + seed, 2, 30)
                        : general ? generate_mdctvrp({14 + 2 * seed, 2, 70, 0.25, 1})
                                  : random_covering_instance(seed, 14 + 2 * seed, 3, 25);
    instance.fleet.time_cost = 0;  // or the proof would take long
    const Solution best = solve_for(instance, 0, "exact");
    ASSERT_EQ(best.status, Status::optimal);
    const double optimum = valid_cost(instance, best);
    for (int round = 0; round < rounds(6, 50); ++round) {
      const double moment = std::min(0.15, best.seconds) * random.uniform();
      std::atomic<bool> cancel{false};
      Request interruptible = request();
      interruptible.cancel = &cancel;
      if (round % 2 == 0) interruptible.options.time_limit = moment;
      const Stopwatch clock;
      std::thread canceller([&] {
        std::this_thread::sleep_for(std::chrono::duration<double>(moment));
        cancel = round % 2 == 1;
      });
      const Solution solution = solve(instance, interruptible);
      slowest = std::max(slowest, clock.seconds() - moment);
      canceller.join();
      EXPECT_NE(solution.status, Status::infeasible);
      EXPECT_LE(solution.lower_bound.value_or(0), optimum + 1e-6);
      EXPECT_GE(valid_cost(instance, solution), optimum - 1e-3);
      EXPECT_TRUE(solution.status != Status::optimal || valid_cost(instance, solution) <= optimum + 1e-3);
      interrupted += solution.status == Status::optimal ? 0 : 1;
    }
  }
  EXPECT_GT(interrupted, 0);
  std::cout << interrupted << " ended early; the slowest returned " << slowest << " s after its moment\n";
}

TEST_P(ExactMethod, ShowsItsBoundAndLeavesSignalsAndOutputAlone) {
  const Instance instance = random_covering_instance(3, 7, 3, 20);
  std::vector<double> bounds;
  Request watched = request();
  watched.on_event = [&](const Event& event) {
    struct sigaction action {};
    sigaction(SIGINT, nullptr, &action);
    EXPECT_EQ(action.sa_handler, SIG_IGN);
    if (event.kind == EventKind::progress) bounds.push_back(event.progress.lower_bound);
    return false;
  };
  const auto old_handler = std::signal(SIGINT, SIG_IGN);
  testing::internal::CaptureStdout();
  const Solution solution = solve(instance, watched);
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
  EXPECT_EQ(std::signal(SIGINT, old_handler), SIG_IGN);
  EXPECT_TRUE(std::is_sorted(bounds.begin(), bounds.end()));
  EXPECT_NEAR(bounds.back(), valid_cost(instance, solution), 1e-9);
}

TEST_P(ExactMethod, RefusesAModelTooLargeForMemory) {
  const Instance instance = random_covering_instance(1, 20000, 2, 50);
  EXPECT_THAT(error_of([&] { solve(instance, request()); }),
              testing::HasSubstr("more than the memory_limit of 4096 MB"));
}

INSTANTIATE_TEST_SUITE_P(All, ExactMethod, testing::Values("exact", "ccsp1", "ccsp2", "ccsp1s", "mdctvrp"),
                         [](const auto& method) { return method.param; });

TEST(Ccsp1s, GenerationsAndNodesShareTheIterationLimit) {
  Instance instance = random_covering_instance(2, 25, 3, 25);
  for (Customer& customer : instance.customers) customer.home = kNone;
  Request request;
  request.options.method = "ccsp1s";
  request.options.iteration_limit = 6;
  request.options.as_published = 1;
  const Solution solution = solve(instance, request);
  EXPECT_EQ(solution.stop_reason, StopReason::iteration_limit);
  EXPECT_GT(solution.lower_bound.value_or(0), 0);
  EXPECT_LE(solution.iterations, 6 + 1);  // CBC ends the node that it is at
}

// CBC reads these node limits as switches: it would save its model to a file, or read one.
TEST(Ccsp1, AnyIterationLimitIsOnlyALimit) {
  const Instance instance = random_covering_instance(3, 6, 3, 20);
  const double optimum = valid_cost(instance, solve_for(instance, 0, "exact"));
  Request request;
  request.options.method = "ccsp1";
  request.options.as_published = 1;
  testing::internal::CaptureStdout();
  for (request.options.iteration_limit = 987654320; request.options.iteration_limit <= 987654330;
       ++request.options.iteration_limit) {
    const Solution solution = solve(instance, request);
    EXPECT_EQ(solution.status, Status::optimal);
    EXPECT_NEAR(valid_cost(instance, solution), optimum, 1e-6);
  }
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
}

TEST(Ccsp1, CutsAtFractionalPointsRaiseTheBoundOfTheModelAsPublished) {
  const Instance instance = random_covering_instance(2, 25, 3, 25);
  Request request;
  request.options.method = "ccsp1";
  request.options.iteration_limit = 20;
  const double aided = solve(instance, request).lower_bound.value_or(0);
  request.options.as_published = 1;
  const Solution published = solve(instance, request);
  EXPECT_EQ(published.stop_reason, StopReason::iteration_limit);
  EXPECT_GT(aided, 1.1 * published.lower_bound.value_or(kInfinity));
}

// Two workers with labels are reckoned at over 1,600 MB, one at over 800.
TEST(Exact, TakesFewerWorkersAndThenNoLabelsToStayWithinTheMemoryLimit) {
  const Instance instance = random_covering_instance(3, 7, 3, 12);
  ASSERT_GT(prepare(instance).fewest_routes(), 1);
  for (const double megabytes : {1000, 10}) {
    Request request;
    request.options.method = "exact";
    request.options.threads = 2;
    request.options.memory_limit = megabytes;
    const Solution solution = solve(instance, request);
    EXPECT_EQ(solution.status, Status::optimal);
    EXPECT_NEAR(valid_cost(instance, solution), brute_force_optimum(instance), 1e-6);
  }
}

TEST_F(PublicData, ExactProvesPublishedOptima) {
  for (const auto& [name, optimum] : {std::pair("cvrplib/A-n32-k5.vrp", 784),
                                      {"cvrplib/E-n22-k4.vrp", 375},
                                      {"tsplib/ftv33.atsp", 1286},
                                      {"tsplib/att48.tsp", 10628}}) {
    const Instance instance = read(name);
    const Solution solution = solve_for(instance, 0, "exact");
    EXPECT_EQ(solution.status, Status::optimal) << name;
    EXPECT_EQ(valid_cost(instance, solution), optimum) << name;
  }
}

}  // namespace
}  // namespace covtour::core
