#include "io/files.hpp"
#include "io/formats.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

using testing::HasSubstr;

// Every number of an instance, taken without the writer's help.
std::vector<double> numbers_of(const Instance& instance) {
  const Fleet& fleet = instance.fleet;
  std::vector<double> all{fleet.capacity[0], fleet.vehicle_cost, fleet.speed, fleet.max_duration,
                          instance.cover_cost_factor};
  const auto add = [&](auto... numbers) { (all.push_back(static_cast<double>(numbers)), ...); };
  for (const Depot& depot : instance.depots) add(depot.location, depot.vehicles, depot.capacity[0]);
  for (const Site& site : instance.sites) add(site.location, site.stop_cost, site.stop_time, site.required);
  for (const Customer& each : instance.customers) {
    add(each.location, each.demand[0], each.service_time, each.home, each.radius, each.cover.size());
    for (const CoverEntry& entry : each.cover) add(entry.site, entry.cost);
  }
  const Distances& distances = instance.distances;
  for (const Point& point : distances.points()) add(point.x, point.y, point.z);
  for (int from = 0; from < std::min(distances.size(), 40); ++from) {
    for (int to = 0; to < distances.size(); ++to) add(distances.between(from, to), distances.unrounded(from, to));
  }
  return all;
}

void expect_round_trip(const Instance& instance) {
  const std::string json = format_instance(instance, "json");
  const Instance again = parse_instance(json, "i.json");
  EXPECT_EQ(numbers_of(again), numbers_of(instance));
  EXPECT_EQ(format_instance(again, "json"), json);
}

TEST(InstanceJson, HoldsEveryMixOfFeaturesExactly) {
  for (int seed = 0; seed < 500; ++seed) expect_round_trip(random_tiny_instance(seed));
}

TEST_F(PublicData, EveryPublishedKindOfFileRoundTripsThroughJson) {
  for (const auto& [folder, extension] :
       {std::pair("tsplib", ".tsp"), {"tsplib", ".atsp"}, {"gvrp", ".vrp"}, {"cordeau", ""}}) {
    for (const std::string& name : names_in(folder, extension)) {
      if (name.find("linhp") == std::string::npos) expect_round_trip(read(name + extension));
    }
  }
}

TEST(InstanceJson, AStoredVersion1FileOpensWhole) {
  const std::string stored = read_file(COVTOUR_TEST_DATA "/every_feature.v1.json");
  const Instance instance = parse_instance(stored, "i.json");
  EXPECT_EQ(format_instance(instance, "json"), stored);
  // North, the two sites and back is 1 + 2 + 3; the vehicle 10, the stops 0.5, and the cover 0.25 + 0.1 * 2.
  EXPECT_NEAR(valid_cost(instance, solve_for(instance, 1000)), 16.95, 1e-12);
}

TEST(InstanceJson, ErrorsGiveTheLineAndThePath) {
  const auto refusal = [](const std::string& from, const std::string& to) {
    std::string json = R"({"coordinates": [[0, 0], [1, 1]],
      "depots": [{"id": "d", "location": 0}],
      "sites": [{"id": "s", "location": 1
      }],
      "customers": [{"id": "c", "demand": 1, "cover": ["s"]}]})";
    json.replace(json.find(from), from.size(), to);
    return error_of([&] { parse_instance(json, "i.json"); });
  };
  EXPECT_THAT(refusal("1\n", "2\n"),
              HasSubstr("i.json:3: at sites[0].location: expected a number between 0 and 1, found 2"));
  EXPECT_THAT(refusal(R"(["s"])", R"(["s", "t"])"),
              HasSubstr("i.json:5: at customers[0].cover[1]: there is no site \"t\""));
  EXPECT_THAT(refusal("demand", "window"), HasSubstr("i.json:5: at customers[0].window: this key is not known"));
  EXPECT_THAT(refusal(R"("demand": 1,)", ""), HasSubstr("i.json:5: at customers[0]: \"demand\" is missing"));
  EXPECT_THAT(refusal("0}]", R"(0}, {"id": "d", "location": 0}])"),
              HasSubstr("i.json:2: at depots[1].id: the id \"d\" is repeated"));
  EXPECT_THAT(refusal("[1, 1]]", R"([1, 91]], "metric": "great_circle")"), HasSubstr("between -90 and 90"));
  EXPECT_THAT(refusal("{", R"({"matrix": [[0, 1], [1]],)"), HasSubstr("at matrix[1]: expected 2 distances"));
  EXPECT_THAT(refusal("{", R"({"version": 2, "new": 1,)"), HasSubstr("reads up to version 1"));
  EXPECT_THAT(refusal("{", R"({"format": "covtour-solution",)"), HasSubstr("expected covtour-instance"));
  EXPECT_THAT(refusal(R"("d",)", R"("d")"), HasSubstr("i.json:2: this is not valid JSON"));
  EXPECT_THAT(refusal("[0, 0]", std::string(100'000, '[')), HasSubstr("deeper than the limit of 64"));
}

}  // namespace
}  // namespace covtour::core
