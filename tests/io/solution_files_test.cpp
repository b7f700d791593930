#include <filesystem>
#include <map>

#include "io/base/files.hpp"
#include "io/formats.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

using testing::HasSubstr;

std::string formatted(const Instance& instance, const Solution& solution, const char* format) {
  return format_solution(instance, solution, check(instance, solution), format);
}

std::string violations_of(const Instance& instance, const std::string& text) {
  std::string all;
  for (const Violation& violation : check(instance, parse_solution(instance, text, "f")).violations)
    all += violation.message + "\n";
  return all;
}

TEST(SolutionFiles, BothFormatsGiveBackWhatWasWritten) {
  for (int seed = 0; seed < 300; ++seed) {
    const Instance instance = random_tiny_instance(seed);
    const Solution solution = solve_for(instance, 50, "auto", 1);
    for (const char* format : {"json", "sol"}) {
      const std::string text = formatted(instance, solution, format);
      const Solution read = parse_solution(instance, text, "f");
      EXPECT_EQ(valid_cost(instance, read), valid_cost(instance, solution)) << text;
      EXPECT_EQ(formatted(instance, read, format), text);
    }
  }
}

TEST(SolutionFiles, StoredVersion1FilesOpenWhole) {
  const Instance instance = parse_instance(read_file(COVTOUR_TEST_DATA "/two_depots.vrp"), "f");
  const Solution solution = parse_solution(instance, read_file(COVTOUR_TEST_DATA "/two_depots.v1.json"), "f");
  EXPECT_EQ(valid_cost(instance, solution), 10 + 0.5 * 3 + 8);
  EXPECT_EQ(solution.status, Status::feasible);
  EXPECT_EQ(solution.stop_reason, StopReason::iteration_limit);
  EXPECT_EQ(solution.lower_bound, 13);
  EXPECT_EQ(solution.iterations, 1000);
  EXPECT_EQ(valid_cost(instance, parse_solution(instance, read_file(COVTOUR_TEST_DATA "/two_depots.v1.sol"), "f")),
            19.5);
}

TEST(SolutionFiles, IdsStayTextInJson) {
  Instance instance = on_a_line({1});
  instance.numeric_ids = false;
  instance.customers[0].id = "a\"b\\\n<ü>";
  instance.sites[0].id = "007";
  const std::string json = formatted(instance, solve_for(instance, 1), "json");
  EXPECT_THAT(json, HasSubstr(R"({"site": "007", "serves": ["a\"b\\\n<ü>"]})"));
  EXPECT_EQ(violations_of(instance, json), "");
}

TEST(SolutionFiles, ErrorsNameThePlace) {
  const Instance instance = on_a_line({1, 2});
  const auto error_in = [&](const std::string& text) { return error_of([&] { parse_solution(instance, text, "f"); }); };
  EXPECT_THAT(error_in(R"({"routes": [{"depot": 0, "stops": [{"site": 1.5, "serves": []}]}]})"),
              HasSubstr("at routes[0].stops[0].site: expected an id"));
  EXPECT_THAT(error_in(R"({"routes": [{"stops": []}]})"), HasSubstr("at routes[0]: \"depot\" is missing"));
  EXPECT_THAT(error_in(R"({"version": 3, "routes": []})"), HasSubstr("format version 3"));
  EXPECT_THAT(error_in(R"({"routes": [], "routes": []})"), HasSubstr("\"routes\" comes twice"));
  EXPECT_THAT(error_in("{\n\"routes\": ["), HasSubstr("f:2:"));
  EXPECT_THAT(error_in(std::string(100000, '[')), HasSubstr("nested deeper"));
  EXPECT_THAT(error_in("Route #1: 1 x"), HasSubstr("f:1: expected a number"));
  EXPECT_THAT(error_in("Route #1: 1\n2\nCost 4"), HasSubstr("f:2: expected \"Route"));
  EXPECT_THAT(error_in("Route #1: 1 2\nCost inf"), HasSubstr("f:2: the cost is inf"));
  EXPECT_THAT(error_in("NAME : an instance"), HasSubstr("expected a solution"));
}

TEST(SolutionFiles, AnUnknownIdIsABrokenRule) {
  const Instance instance = on_a_line({1});
  EXPECT_THAT(violations_of(instance, R"({"routes": [{"depot": 1, "stops": [{"site": 1, "serves": [1]}]}]})"),
              HasSubstr("names 1 as a depot"));
  EXPECT_THAT(violations_of(instance, "Route #1: 1 9"), HasSubstr("names .sol number 9 as a site"));
}

TEST(SolutionFiles, ASolFileThatLeavesAChoiceIsRefused) {
  Instance instance = on_a_line({1, 2, 3});
  instance.customers[1].cover = {{0, 0}, {2, 0}};
  EXPECT_THAT(error_of([&] { parse_solution(instance, "Route #1: 1 3", "f"); }),
              HasSubstr("whether site 1 or 3 serves customer 2"));
  EXPECT_EQ(violations_of(instance, "Route #1: 1 3\nServes 1: 1 2\nCost 6"), "");
}

TEST(SolutionFiles, ACustomerWithoutALocationGoesByItsIndexInASolFile) {
  Instance instance = on_a_line({1, 2});
  EXPECT_THAT(violations_of(instance, "Route #1: 1"), HasSubstr("customer 2 (.sol number 2)"));
  instance.customers[0].location = kNone;
  EXPECT_THAT(violations_of(instance, "Route #1: 1"), HasSubstr("customer 2 (.sol number 1)"));
}

TEST(SolutionFiles, OnlyTheFirstTwoVisitsOfASiteAreFilledIn) {
  const Instance instance = on_a_line({1});
  const Solution solution = parse_solution(instance, "Route #1: 1 1 1 1", "f");
  std::vector<int> served;
  for (const Stop& stop : solution.routes[0].stops) served.push_back(count(stop.serves));
  EXPECT_THAT(served, testing::ElementsAre(1, 1, 0, 0));
  EXPECT_FALSE(check(instance, solution).violations.empty());
}

TEST(Files, AFailedWriteLeavesNothing) {
  const std::string folder = testing::TempDir() + "covtour_files_test_" + std::to_string(getpid());
  std::filesystem::create_directory(folder);
  write_file(folder + "/plan", "old");
  write_file(folder + "/plan", "new");
  EXPECT_EQ(read_file(folder + "/plan"), "new");
  EXPECT_THAT(error_of([&] { write_file(folder + "/absent/plan", "x"); }), HasSubstr("cannot write"));
  EXPECT_THAT(error_of([&] { read_file(folder); }), HasSubstr("cannot read"));
  EXPECT_EQ(std::filesystem::remove_all(folder), 2U);
}

TEST_F(PublicData, PublishedSolutionsAreValidButForThree) {
  const std::map<std::string, std::string> faults{{"cvrplib/B-n50-k8", "customer 3 (.sol number 2) is served twice"},
                                                  {"cvrplib/B-n57-k7", "the stated cost is 1153, but the routes cost"},
                                                  {"cvrplib/E-n30-k3", "but the routes cost"}};
  int checked = 0;
  for (const char* folder : {"cvrplib", "gvrp"}) {
    for (const std::string& name : names_in(folder, ".sol")) {
      const std::string violations = violations_of(read(name + ".vrp"), read_file(path(name + ".sol")));
      if (faults.count(name) == 0) {
        EXPECT_EQ(violations, "") << name;
      } else {
        EXPECT_THAT(violations, HasSubstr(faults.at(name)));
      }
      ++checked;
    }
  }
  EXPECT_GT(checked, 100);
}

}  // namespace
}  // namespace covtour::core
