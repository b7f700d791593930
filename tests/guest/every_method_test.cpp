#include "guest/every_method.hpp"

#include <sstream>

#include "run/random.hpp"

namespace covtour {
namespace {

std::vector<std::string> listed_methods() {
  std::vector<std::string> names;
  std::istringstream range(options().front().range);
  for (std::string name; std::getline(range, name, '|');) names.push_back(name);
  return names;
}

}  // namespace

Solver EveryMethod::solver(int iterations, int threads) {
  Solver made;
  const bool counts_generations = GetParam() == "brkga" || GetParam() == "matheuristic" || GetParam() == "ccsp1s";
  made.set("method", GetParam()).set("threads", threads).set("population_size", 10);
  made.set("iteration_limit", counts_generations ? 1 + iterations / 10 : iterations);
  return made;
}

Instance EveryMethod::town(int customers, int seed) {
  core::Random random(seed);
  Reals x(customers + 1);
  Reals y(customers + 1);
  Reals demands(customers);
  Indices locations(customers);
  for (int at = 0; at < customers; ++at) {
    x[at + 1] = random.between(-500, 500) / 10.0;
    y[at + 1] = random.between(-500, 500) / 10.0;
    demands[at] = random.between(10, 30) / 10.0;
    locations[at] = at + 1;
  }
  Instance instance;
  instance.set_coordinates(x, y);
  instance.add_depots({0});
  instance.add_sites(locations);
  instance.add_customers(locations, demands);
  instance.cover_by_nearest(2);
  instance.set_parameter(COVTOUR_VEHICLE_CAPACITY, 7.5);
  return instance;
}

std::string answer_of(const Solution& solution) {
  std::string json = solution.format("json");
  const std::size_t start = json.find("\"seconds\"");
  return json.erase(start, json.find('\n', start) - start);
}

INSTANTIATE_TEST_SUITE_P(Guest, EveryMethod, testing::ValuesIn(listed_methods()),
                         [](const testing::TestParamInfo<std::string>& method) { return method.param; });

TEST(Guest, TheMethodsUnderTestAreThoseListed) {
  EXPECT_THAT(listed_methods(),
              testing::IsSupersetOf({"auto", "exact", "brkga", "matheuristic", "ccsp1", "ccsp2", "ccsp1s", "mdctvrp"}));
}

}  // namespace covtour
