// The host process is left as it was.
#include <unistd.h>

#include <array>
#include <cfenv>
#include <clocale>
#include <csignal>
#include <locale>

#include "guest/every_method.hpp"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace covtour {
namespace {

void hosts_handler(int /*signal*/) {}

std::vector<std::tuple<void (*)(int), int, int>> signal_state() {
  sigset_t blocked;
  pthread_sigmask(SIG_SETMASK, nullptr, &blocked);
  std::vector<std::tuple<void (*)(int), int, int>> state(SIGSYS);
  for (int number = 1; number <= SIGSYS; ++number) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    state[number - 1] = {action.sa_handler, action.sa_flags, sigismember(&blocked, number)};
  }
  return state;
}

TEST_P(EveryMethod, PrintsNothingAndLeavesTheSignalsAlone) {
  const auto former = std::signal(SIGINT, hosts_handler);
  const auto before = signal_state();
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  Instance impossible = town(6);
  impossible.set_integers(COVTOUR_DEPOT_VEHICLES, {1});
  Solver many_threads = solver(300, 64);
  many_threads.on(COVTOUR_EVENT_PROGRESS, [&](const Event& /*event*/) { return signal_state() != before; });
  const Solution solution = many_threads.solve(town(8));
  const Solution refusal = solver().solve(impossible);
  const Solution hurried = solver(1'000'000).set("time_limit", 0.02).solve(town(40));
  EXPECT_EQ(testing::internal::GetCapturedStderr() + testing::internal::GetCapturedStdout(), "");
  EXPECT_TRUE(solution.has_plan());
  EXPECT_NE(solution.stop_reason(), COVTOUR_STOP_CALLBACK);
  EXPECT_FALSE(refusal.has_plan());
  EXPECT_EQ(signal_state(), before);
  std::signal(SIGINT, former);
}

TEST(Guest, WritingToAStreamNeitherReplacesALogNorRaisesSigpipe) {
  const Solution nothing{Instance()};
  testing::internal::CaptureStdout();
  std::puts("earlier");
  std::fflush(stdout);
  nothing.write("text", "/dev/stdout");
  EXPECT_THAT(testing::internal::GetCapturedStdout(), testing::StartsWith("earlier\n0 routes"));
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  close(ends[0]);
  const auto former = std::signal(SIGPIPE, SIG_DFL);
  EXPECT_EQ(covtour_solution_write(nothing.handle(), "text", ("/dev/fd/" + std::to_string(ends[1])).c_str()),
            COVTOUR_ERROR_FILE);
  std::signal(SIGPIPE, former);
  close(ends[1]);
}

TEST_P(EveryMethod, IgnoresAndRestoresTheFloatingPointMode) {
  const Instance instance = town(7);
  constexpr int kTraps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
  // First, so that TBB's threads start from this mode.
  std::fesetround(FE_UPWARD);
  std::feclearexcept(FE_ALL_EXCEPT);
  const bool can_trap = feenableexcept(kTraps) != -1;
  const std::string answer = answer_of(solver().solve(instance));
  const std::array after{std::fegetround(), std::fetestexcept(FE_ALL_EXCEPT), fegetexcept()};
  std::fesetenv(FE_DFL_ENV);
  EXPECT_THAT(after, testing::ElementsAre(FE_UPWARD, 0, can_trap ? kTraps : 0));
  EXPECT_EQ(answer, answer_of(solver().solve(instance)));
}

std::locale decimal_comma_locale() {
#ifdef __SANITIZE_ADDRESS__
  const __lsan::ScopedDisabler glibc_leaks_its_copy_of_the_path;
#endif
  setenv("LOCPATH", COVTOUR_TEST_LOCALES, 1);
  return std::locale("de_DE.UTF-8");
}

TEST_P(EveryMethod, IsRightUnderADecimalCommaLocale) {
  const auto everything = [] {
    const Instance made = town(7);
    const Instance instance = Instance::parse(Instance::parse(made.format("vrp")).format("json"));
    const Solution solution = solver().set("elite_share", 0.35).set("elite_bias", "0.65").solve(instance);
    std::string text = answer_of(Solution::parse(instance, solution.format("json")));
    for (const char* format : {"csv", "geojson", "svg", "sol"}) text += solution.format(format);
    return text + Instance::parse("id;type;x;y;demand\nd;depot;0;0\nc;customer;1,5;2;0,25").format("json");
  };
  const std::string plain = everything();
  const std::locale former = std::locale::global(decimal_comma_locale());
  EXPECT_STREQ(std::localeconv()->decimal_point, ",");
  EXPECT_EQ(everything(), plain);
  EXPECT_STREQ(std::setlocale(LC_ALL, nullptr), "de_DE.UTF-8");
  EXPECT_EQ(std::locale().name(), "de_DE.UTF-8");
  std::locale::global(former);
}

}  // namespace
}  // namespace covtour
