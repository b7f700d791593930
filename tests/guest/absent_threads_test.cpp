// A solve plans for the threads that it really gets, and leaves TBB to the host.
#include <sys/wait.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>
#include <fstream>
#include <thread>

#include "guest/every_method.hpp"
#include "run/cores.hpp"
#include "run/parallel.hpp"
#include "run/team.hpp"

namespace covtour {
namespace {

int threads_given(int wanted) {
  int given = 0;
  core::run_on_threads(wanted, [&] { given = core::thread_limit(); });
  return given;
}

bool holds_in_child(const std::function<bool()>& claim) {
  const pid_t child = fork();
  if (child == 0) _exit(claim() ? 0 : 1);
  int status = -1;
  return waitpid(child, &status, 0) == child && status == 0;
}

TEST_P(EveryMethod, AForkedChildGetsItsParentsAnswerOnOneThread) {
  const Instance instance = town(6);
  const std::string answer = answer_of(solver().solve(instance));
  EXPECT_TRUE(holds_in_child([&] { return threads_given(2) == 1 && answer_of(solver().solve(instance)) == answer; }));
}

TEST(Guest, TheHostCanFinalizeTbbAfterASolve) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");  // a new process, whose TBB no other test has used
  const auto solve_and_finalize = [] {
    tbb::task_scheduler_handle scheduler{tbb::attach{}};
    const Instance instance = Instance::parse("id,type,x,y,demand\nd,depot,0,0,\na,customer,1,2,1\nb,customer,3,1,1\n");
    const bool has_plan = Solver().set("threads", 2).solve(instance).has_plan();
    _exit(has_plan && tbb::finalize(scheduler, std::nothrow) ? 0 : 1);
  };
  EXPECT_EXIT(solve_and_finalize(), testing::ExitedWithCode(0), "");
}

// Holds all of TBB's threads while it lives.
class BusyHost {
 public:
  BusyHost() {
    for (int task = 0; task < threads_; ++task) {
      arena_.enqueue([this] {
        for (++held_; !released_;) std::this_thread::yield();
        --held_;
      });
    }
    while (held_ < threads_) std::this_thread::yield();
  }
  ~BusyHost() {
    for (released_ = true; held_ > 0;) std::this_thread::yield();
  }
  BusyHost(const BusyHost&) = delete;
  BusyHost& operator=(const BusyHost&) = delete;

 private:
  int threads_ = tbb::this_task_arena::max_concurrency() - 1;
  tbb::task_arena arena_;
  std::atomic<int> held_{0};
  std::atomic<bool> released_{false};
};

TEST(Team, ShrinksWhileTheHostHoldsTheThreadsAndThenGrowsAgain) {
  if (threads_given(2) < 2) GTEST_SKIP() << "it takes two cores";
  core::run_on_threads(2, [] {
    core::Team timed(8, true);
    core::Team repeatable(8, false);
    EXPECT_EQ(timed.size(), 2);
    {
      const BusyHost host;
      std::vector<int> workers;
      timed.run_round([&](int worker) { workers.push_back(worker); });
      EXPECT_THAT(workers, testing::ElementsAre(0));
      EXPECT_EQ(timed.size(), 1);
      repeatable.run_round([&](int worker) { workers.push_back(worker); });
      EXPECT_THAT(workers, testing::UnorderedElementsAre(0, 0, 1, 2, 3, 4, 5, 6, 7));
    }
    std::atomic<int> present{0};
    timed.run_round([&](int /*worker*/) {
      for (++present; present < 2;) std::this_thread::yield();
    });
    EXPECT_EQ(timed.size(), 2);
  });
}

std::optional<int> quota_of(const std::string& groups, const std::vector<std::pair<std::string, std::string>>& files) {
  const std::string root = testing::TempDir() + "covtour-quota-" + std::to_string(getpid());
  const auto write = [&](const std::filesystem::path& path, const std::string& text) {
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text << '\n';
  };
  write(root + "/proc/self/cgroup", groups);
  for (const auto& [path, text] : files) write(std::filesystem::path(root) / "sys/fs/cgroup" / path, text);
  const std::optional<int> quota = core::cpu_quota(root);
  std::filesystem::remove_all(root);
  return quota;
}

TEST(CpuQuota, IsTheLeastOfAGroupAndItsAncestors) {
  EXPECT_EQ(quota_of("0::/", {{"cpu.max", "max 100000"}}), std::nullopt);
  EXPECT_EQ(quota_of("0::/", {{"cpu.max", "50000 100000"}}), 1);
  EXPECT_EQ(quota_of("0::/pod/app", {{"pod/cpu.max", "250000 100000"}, {"pod/app/cpu.max", "800000 100000"}}), 3);
  const std::string version_1 = "5:cpuset:/other\n4:cpu,cpuacct:/docker/1f\n0::/";
  EXPECT_EQ(quota_of(version_1, {{"cpu/cpu.cfs_quota_us", "200000"}, {"cpu/cpu.cfs_period_us", "50000"}}), 4);
  EXPECT_EQ(quota_of(version_1, {{"cpu/cpu.cfs_quota_us", "-1"}, {"cpu/cpu.cfs_period_us", "50000"}}), std::nullopt);
  EXPECT_EQ(quota_of("nonsense\n0::/", {{"cpu.max", "100000 0"}}), std::nullopt);
}

#ifdef __linux__
TEST(Guest, ANarrowedAffinityMaskCountsFromTheNextSolve) {
  const int before = threads_given(2);
  std::thread([] {
    cpu_set_t one_core{};
    CPU_SET(sched_getcpu(), &one_core);
    ASSERT_EQ(sched_setaffinity(0, sizeof one_core, &one_core), 0);
    EXPECT_EQ(threads_given(64), 1);
  }).join();
  EXPECT_EQ(threads_given(2), before);
}
#endif

}  // namespace
}  // namespace covtour
