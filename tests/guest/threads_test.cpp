#include <atomic>
#include <cmath>
#include <future>
#include <thread>

#include "guest/every_method.hpp"
#include "support/helpers.hpp"

namespace covtour {
namespace {

constexpr int kThreads = 8;

TEST_P(EveryMethod, EightThreadsGetTheAnswersThatTheyGetAlone) {
  const int customers = core::kSanitized ? 5 : 6;
  const Instance shared = town(customers);
  for (const bool sharing : {true, false}) {
    const auto answer = [&](int thread) {
      Solver own = solver();
      own.set("seed", thread);
      const Solution solution = sharing ? own.solve(shared) : own.solve(town(customers, thread));
      EXPECT_TRUE(solution.has_plan());
      return answer_of(solution);
    };
    std::vector<std::future<std::string>> together(kThreads);
    for (int thread = 0; thread < kThreads; ++thread) together[thread] = std::async(std::launch::async, answer, thread);
    for (const auto& each : together) each.wait();
    for (int thread = 0; thread < kThreads; ++thread) EXPECT_EQ(together[thread].get(), answer(thread));
  }
}

TEST_P(EveryMethod, DestroyingOneSolverDoesNotDisturbAnother) {
  const Instance instance = town(7);
  const std::string alone = answer_of(solver().solve(instance));
  Solver disturbed = solver();
  int destroyed = 0;
  // The solve waits in its callback while another thread makes, uses and destroys a solver.
  disturbed.on(COVTOUR_EVENT_LOG, [&](const Event& /*event*/) {
    std::thread([&] { solver(20).solve(instance); }).join();
    ++destroyed;
    return false;
  });
  std::atomic<bool> solving{true};
  std::thread churn([&] {
    while (solving) solver(5, 1).solve(town(3));
  });
  EXPECT_EQ(answer_of(disturbed.solve(instance)), alone);
  solving = false;
  churn.join();
  EXPECT_GT(destroyed, 0);
}

TEST_P(EveryMethod, ACallbackMayCallTheGettersAndCancel) {
  const Instance instance = town(60);
  Solver endless = solver(2'000'000'000);
  endless.set_warm_start(Solver().set("time_limit", 0).solve(instance));
  double cost_seen = INFINITY;
  const std::thread::id caller = std::this_thread::get_id();
  endless.on(COVTOUR_EVENT_NEW_BEST, [&](const Event& event) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    const Solution so_far = event.solution();
    EXPECT_THAT(so_far.check(), testing::IsEmpty());
    EXPECT_NEAR(so_far.cost(), event.figure(COVTOUR_FIGURE_COST), 1e-9);
    EXPECT_EQ(instance.count(COVTOUR_PART_CUSTOMER), 60);
    EXPECT_EQ(endless.get("method"), GetParam());
    cost_seen = so_far.cost();
    endless.cancel();
    return false;
  });
  const Solution solution = endless.solve(instance);
  EXPECT_EQ(solution.stop_reason(), COVTOUR_STOP_CANCELLED);
  EXPECT_EQ(solution.cost(), cost_seen);
}

}  // namespace
}  // namespace covtour
