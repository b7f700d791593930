#include <malloc.h>
#include <unistd.h>

#include <array>
#include <fstream>

#include "guest/every_method.hpp"
#include "support/allocations.hpp"
#include "support/helpers.hpp"

namespace covtour {
namespace {

using core::kSanitized;

// In libc++ 14, a vector's constructor leaks if an element's constructor throws.
#if defined(_LIBCPP_VERSION) && _LIBCPP_VERSION < 16000
constexpr bool kVectorLeaks = true;
#else
constexpr bool kVectorLeaks = false;
#endif

// Fails the first allocation of the job, then later and later ones, until the job ends before that one.
void expect_clean_failures(const std::function<covtour_error()>& job) {
  ASSERT_EQ(job(), COVTOUR_OK) << covtour_last_error();
  int failures = 0;
  const int spacing = core::rounds(kSanitized ? 6 : 30, 1000);
  for (std::int64_t passing = 0;; passing += 1 + passing / spacing) {
    const std::int64_t live_before = core::live_allocations();
    covtour_error code = COVTOUR_OK;
    {
      const core::FailingAllocations failing(passing, failures % 2 == 1);
      code = job();
    }
    if (!kVectorLeaks) {
      ASSERT_EQ(core::live_allocations(), live_before) << "after " << passing;
    }
    if (!core::FailingAllocations::any_failed()) break;
    ASSERT_EQ(code, COVTOUR_ERROR_MEMORY) << "after " << passing << ": " << covtour_last_error();
    ASSERT_STREQ(covtour_last_error(), "out of memory");
    ++failures;
  }
  EXPECT_GT(failures, 20);
}

TEST_P(EveryMethod, AFailingAllocationIsAnErrorAndNoLeak) {
  const Instance instance = town(5);
  for (const int threads : {1, 2}) {
    Solver own = solver(100, threads);
    const std::string answer = answer_of(own.solve(instance));
    expect_clean_failures([&] {
      covtour_solution* solution = nullptr;
      const covtour_error code = covtour_solve(own.handle(), instance.handle(), &solution);
      covtour_solution_destroy(solution);
      return code;
    });
    EXPECT_EQ(answer_of(own.solve(instance)), answer);
  }
}

TEST(Guest, AFailingAllocationInASearchByRegionsIsAnErrorAndNoLeak) {
  const Instance instance = Instance::generate_mdctvrp(700, 2, 150, 0.25, 1);
  Solver solver;
  solver.set("iteration_limit", 200).set("threads", 2);
  expect_clean_failures([&] {
    covtour_solution* solution = nullptr;
    const covtour_error code = covtour_solve(solver.handle(), instance.handle(), &solution);
    covtour_solution_destroy(solution);
    return code;
  });
}

// Finds a front, takes a point from it, and writes it.
covtour_error handle_front(Solver& solver, const Instance& instance) {
  covtour_front* front = nullptr;
  covtour_solution* solution = nullptr;
  covtour_error code = covtour_solve_front(solver.handle(), instance.handle(), 60, 3, nullptr, &front);
  if (code == COVTOUR_OK) code = covtour_front_get_point(front, 0, nullptr, nullptr, nullptr, &solution);
  for (const char* format : {"text", "json", "csv", "svg"}) {
    char* text = nullptr;
    if (code == COVTOUR_OK) code = covtour_front_format(front, format, &text);
    covtour_text_destroy(text);
  }
  covtour_solution_destroy(solution);
  covtour_front_destroy(front);
  return code;
}

TEST(Guest, AFailingAllocationInAFrontIsAnErrorAndNoLeak) {
  const Instance instance = Instance::generate_mdctvrp(5, 2, 60, 0.25, 1);
  Solver solver;
  solver.set("iteration_limit", 60).set("threads", 1);
  expect_clean_failures([&] { return handle_front(solver, instance); });
}

TEST(Guest, AFailingAllocationLeavesTheUserOfARuleWithTheCaller) {
  const Instance instance = Instance::generate_mdctvrp(5, 2, 60, 0.25, 1);
  const auto accept = [](const RouteView* /*route*/, double* /*excess*/, double* /*cost*/, void* /*user*/) {
    return 0;
  };
  const auto release = [](void* releases) { ++*static_cast<int*>(releases); };
  covtour_error code = COVTOUR_ERROR_MEMORY;
  for (int passing = 0; code == COVTOUR_ERROR_MEMORY; ++passing) {
    int releases = 0;
    {
      Instance copy = instance.copy();
      const core::FailingAllocations failing(passing, true);
      code = covtour_instance_set_host_rule(copy.handle(), accept, 0, &releases, release);
    }
    ASSERT_EQ(releases, code == COVTOUR_OK ? 1 : 0) << "after " << passing;
  }
  EXPECT_EQ(code, COVTOUR_OK);
}

// Reads, edits and writes an instance, and reads and writes a solution of it.
covtour_error handle_files(const std::string& instance_text, const std::string& solution_text) {
  covtour_instance* instance = nullptr;
  covtour_solution* solution = nullptr;
  covtour_error code =
      covtour_instance_parse(instance_text.data(), static_cast<std::int64_t>(instance_text.size()), &instance);
  if (code == COVTOUR_OK)
    code = covtour_solution_parse(instance, solution_text.data(), static_cast<std::int64_t>(solution_text.size()),
                                  &solution);
  if (code == COVTOUR_OK) code = covtour_instance_cover_by_nearest(instance, 2);
  if (code == COVTOUR_OK) code = covtour_instance_cover_by_radius(instance, 20);
  for (const char* format : {"", "json", "text", "csv", "geojson", "svg"}) {
    char* text = nullptr;
    if (code == COVTOUR_OK)
      code = *format == '\0' ? covtour_instance_format(instance, "json", &text)
                             : covtour_solution_format(solution, format, &text);
    covtour_text_destroy(text);
  }
  covtour_solution_destroy(solution);
  covtour_instance_destroy(instance);
  return code;
}

TEST(Guest, AFailingAllocationInAReaderOrWriterIsAnErrorAndNoLeak) {
  const Instance instance = Instance::generate_mdctvrp(5, 2, 60, 0.25, 1);
  for (const std::string& text : {instance.format("json"), instance.format("vrp"),
                                  std::string("id,type,x,y,demand\nd,depot,0,0\nc,customer,1,2,3\n")}) {
    const std::string plan = Solver().solve(Instance::parse(text)).format("json");
    expect_clean_failures([&] { return handle_files(text, plan); });
  }
}

// Gives a copy of an instance of two customers its times, types and loads.
covtour_error describe_a_day(const Instance& source) {
  const std::array<std::int32_t, 2> zeros{};
  const std::array<double, 9> figures{0, 1, 2, 3, 0, 4, 5, 6, 0};
  std::array<double, 4> loads{};
  covtour_instance* day = nullptr;
  char* text = nullptr;
  covtour_error code = covtour_instance_copy(source.handle(), &day);
  if (code == COVTOUR_OK) code = covtour_instance_set_times(day, 3, figures.data());
  if (code == COVTOUR_OK) code = covtour_instance_set_vehicle_types(day, 2, zeros.data());
  if (code == COVTOUR_OK) code = covtour_instance_set_type_parameter(day, 1, COVTOUR_SHIFT_END, 90);
  if (code == COVTOUR_OK) code = covtour_instance_set_type_sites(day, 1, 1, zeros.data());
  if (code == COVTOUR_OK) code = covtour_instance_set_loads(day, COVTOUR_CUSTOMER_DEMAND, 0, 2, 2, figures.data());
  if (code == COVTOUR_OK) code = covtour_instance_get_loads(day, COVTOUR_CUSTOMER_DEMAND, 0, 2, 2, loads.data());
  if (code == COVTOUR_OK) code = covtour_instance_format(day, "json", &text);
  covtour_text_destroy(text);
  covtour_instance_destroy(day);
  return code;
}

TEST(Guest, AFailingAllocationInTimesTypesOrLoadsIsAnErrorAndNoLeak) {
  const Instance instance = Instance::parse("id,type,x,y,demand\nd,depot,0,0\na,customer,1,2,3\nb,customer,2,2,3\n");
  expect_clean_failures([&] { return describe_a_day(instance); });
}

std::int64_t resident_bytes() {
  std::int64_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages >> pages;
  return pages * sysconf(_SC_PAGESIZE);
}

TEST_P(EveryMethod, TenThousandRoundsDoNotGrowMemory) {
  const auto play = [](int rounds) {
    for (int round = 0; round < rounds; ++round) ASSERT_TRUE(solver(10).solve(town(2, round % 50)).has_plan());
  };
  play(kSanitized ? 50 : 500);
  const std::int64_t live = core::live_allocations();
  const std::size_t allocated = mallinfo2().uordblks;
  const std::int64_t resident = resident_bytes();
  play(kSanitized ? 100 : 10'000);
  EXPECT_EQ(core::live_allocations(), live);
  if (kSanitized) return;  // freed memory is held back, and the sanitizer itself finds the leaks
  // The smallest leak in each round would be 320 kB.
  EXPECT_LT(mallinfo2().uordblks, allocated + 100'000);
  EXPECT_LT(resident_bytes(), resident + 2'000'000);
}

}  // namespace
}  // namespace covtour
