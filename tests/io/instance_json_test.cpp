#include "io/base/files.hpp"
#include "io/formats.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

using testing::HasSubstr;

// Every number of an instance, taken without the writer's help.
std::vector<double> numbers_of(const Instance& instance) {
  std::vector<double> all{instance.cover_cost_factor};
  const auto add = [&](auto... numbers) { (all.push_back(static_cast<double>(numbers)), ...); };
  const auto add_loads = [&](const Amounts& amounts) { all.insert(all.end(), amounts.begin(), amounts.end()); };
  add(static_cast<int>(instance.time_unit));
  for (int type = kNone; type < count(instance.vehicle_types); ++type) {
    const Vehicle vehicle = instance.vehicle(type);
    add(vehicle.depot, vehicle.end_depot);
    add_loads(vehicle.capacity);
    for (const TermInfo& info : kTerms) add(vehicle.get(info.term));
  }
  for (const VehicleType& type : instance.vehicle_types) {
    add(type.count, type.sites.has_value());
    for (const int site : type.sites.value_or(std::vector<int>())) add(site);
  }
  for (const Depot& depot : instance.depots) {
    add(depot.location, depot.vehicles, depot.window.opens, depot.window.closes);
    add_loads(depot.capacity);
  }
  for (const Site& site : instance.sites)
    add(site.location, site.stop_cost, site.stop_time, site.required, site.window.opens, site.window.closes);
  for (const Customer& each : instance.customers) {
    add(each.location, each.service_time, each.home, each.radius, each.cover.size(), each.window.opens,
        each.window.closes);
    add_loads(each.demand);
    for (const CoverEntry& entry : each.cover) add(entry.site, entry.cost);
  }
  const Distances& distances = instance.distances;
  for (const Point& point : distances.points()) add(point.x, point.y, point.z);
  for (int from = 0; from < std::min(distances.size(), 40); ++from) {
    for (int to = 0; to < distances.size(); ++to)
      add(distances.between(from, to), distances.unrounded(from, to), distances.time(from, to));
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
  for (int seed = 0; seed < 500; ++seed) expect_round_trip(random_tiny_day(seed));
}

TEST_F(PublicData, EveryPublishedKindOfFileRoundTripsThroughJson) {
  for (const auto& [folder, extension] : {std::pair("tsplib", ".tsp"),
                                          {"tsplib", ".atsp"},
                                          {"gvrp", ".vrp"},
                                          {"cordeau", ""},
                                          {"solomon", ".txt"},
                                          {"mdvrptw", ".vrp"},
                                          {"sdvrptw", ".vrp"},
                                          {"hfvrp", ".vrp"}}) {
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

TEST(InstanceJson, AStoredVersion2FileOpensWhole) {
  const std::string stored = read_file(COVTOUR_TEST_DATA "/every_feature.v2.json");
  const Instance instance = parse_instance(stored, "i.json");
  EXPECT_EQ(format_instance(instance, "json"), stored);
  expect_round_trip(instance);
  EXPECT_EQ(instance.time_unit, TimeUnit::minutes);
  EXPECT_EQ(instance.distances.between(0, 2), 4.2);
  EXPECT_EQ(instance.distances.time(0, 2), 10.25);
  EXPECT_EQ(instance.distances.time(1, 0), kInfinity);
  EXPECT_EQ(instance.depots[0].capacity, Amounts({40, kInfinity}));
  EXPECT_EQ(instance.customers[1].window, (Window{490, kInfinity}));
  EXPECT_EQ(instance.vehicle_types[0].sites, (std::vector<int>{1, 0}));
  const Vehicle van = instance.vehicle(0);  // absent keys are the fleet's
  EXPECT_EQ(van.end_depot, 1);
  EXPECT_EQ(van.max_stops, 3);
  EXPECT_EQ(van.shift, (Window{420, 720}));
  EXPECT_EQ(van.capacity, Amounts({8, 2}));
  const Vehicle bike = instance.vehicle(1);  // null keys are not
  EXPECT_EQ(bike.max_stops, kInfinity);
  EXPECT_TRUE(bike.capacity.is_unlimited());
  EXPECT_TRUE(bike.open_start);
}

const char* const kTimedJson = R"({"coordinates": [[0, 0], [1, 1]], "fleet": {"speed": 2, "shift": [1, 9]},
  "depots": [{"id": "d", "location": 0}],
  "vehicle_types": [{"id": "t", "depot": "d"}],
  "sites": [{"id": "s", "location": 1}],
  "customers": [{"id": "c", "demand": [1, 2], "cover": ["s"]}]})";

Instance timed_json_with(const std::string& after, const std::string& more) {
  std::string json = kTimedJson;
  return parse_instance(json.insert(json.find(after) + after.size(), more), "i.json");
}

TEST(InstanceJson, NullInAVehicleTypeIsThePlainDefault) {
  const Instance instance =
      timed_json_with(R"("t",)", R"("speed": null, "shift": null, "count": null, "sites": null,)");
  EXPECT_EQ(instance.vehicle(0).speed, 1);
  EXPECT_TRUE(instance.vehicle(0).shift.is_always());
  EXPECT_EQ(instance.vehicle_types[0].count, kUnlimitedVehicles);
  EXPECT_FALSE(instance.vehicle_types[0].sites);
  expect_round_trip(instance);
}

TEST(InstanceJson, OnlyWhatNeedsVersion2IsWrittenSo) {
  const auto written = [](const std::string& fleet) {
    return format_instance(parse_instance(R"({"version": 2, "coordinates": [[0, 0]], "sites": [], "customers": [],
      "depots": [{"id": 0, "location": 0, "window": [null, null]}], "fleet": )" +
                                              fleet + '}',
                                          "i.json"),
                           "json");
  };
  EXPECT_THAT(written(R"({"capacity": [5], "distance_cost": 1, "open_end": false})"), HasSubstr(R"("version": 1)"));
  EXPECT_THAT(written(R"({"open_end": true})"), HasSubstr(R"("version": 2)"));
}

TEST(InstanceJson, ErrorsOfVersion2GiveTheLineAndThePath) {
  const auto refusal = [](const char* after, const char* more) {
    return error_of([&] { timed_json_with(after, more); });
  };
  EXPECT_EQ(refusal(R"("s",)", R"("window": [5, 4],)"),
            "i.json:4: at sites[0].window: the window closes at 4, before it opens at 5");
  EXPECT_THAT(refusal(R"("c",)", R"("window": [5],)"),
              HasSubstr("5: at customers[0].window: expected [opens, closes]"));
  EXPECT_THAT(refusal(R"("d",)", R"("capacity": 3,)"), HasSubstr("2: at depots[0].capacity: expected 2 dimensions"));
  EXPECT_THAT(refusal(R"(["s"]})", R"(, {"id": "e", "demand": 1, "cover": []})"),
              HasSubstr("5: at customers[1].demand: expected 2 dimensions"));
  EXPECT_THAT(refusal("[1, 2", ", null"), HasSubstr("at customers[0].demand[2]: expected a number, found null"));
  EXPECT_THAT(refusal("[1, 2", ", 3, 4, 5, 6, 7, 8, 9"), HasSubstr("expected from 1 to 8 dimensions"));
  EXPECT_THAT(refusal(R"("t",)", R"("end_depot": "x",)"),
              HasSubstr("3: at vehicle_types[0].end_depot: there is no depot \"x\""));
  EXPECT_THAT(refusal(R"("t",)", R"("sites": ["x"],)"), HasSubstr("vehicle_types[0].sites[0]: there is no site"));
  EXPECT_THAT(refusal(R"("t",)", R"("max_stops": 1.5,)"), HasSubstr("max_stops: expected a whole number"));
  EXPECT_THAT(refusal(R"("t",)", R"("open_end": 1,)"), HasSubstr("open_end: expected true or false"));
  EXPECT_THAT(refusal(R"("t",)", R"("shift_end": 1,)"), HasSubstr("shift_end: this key is not known"));
  EXPECT_THAT(refusal("{", R"("times": [[0]],)"), HasSubstr("at times: expected a row for each of the 2 locations"));
  EXPECT_THAT(refusal("{", R"("time_unit": "days",)"), HasSubstr("expected one of seconds, minutes, hours"));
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
  EXPECT_THAT(refusal("demand", "price"), HasSubstr("i.json:5: at customers[0].price: this key is not known"));
  EXPECT_THAT(refusal(R"("demand": 1,)", ""), HasSubstr("i.json:5: at customers[0]: \"demand\" is missing"));
  EXPECT_THAT(refusal("0}]", R"(0}, {"id": "d", "location": 0}])"),
              HasSubstr("i.json:2: at depots[1].id: the id \"d\" is repeated"));
  EXPECT_THAT(refusal("[1, 1]]", R"([1, 91]], "metric": "great_circle")"), HasSubstr("between -90 and 90"));
  EXPECT_THAT(refusal("{", R"({"matrix": [[0, 1], [1]],)"), HasSubstr("at matrix[1]: expected 2 distances"));
  EXPECT_THAT(refusal("{", R"({"version": 3, "new": 1,)"), HasSubstr("reads up to version 2"));
  EXPECT_THAT(refusal("{", R"({"format": "covtour-solution",)"), HasSubstr("expected covtour-instance"));
  EXPECT_THAT(refusal(R"("d",)", R"("d")"), HasSubstr("i.json:2: this is not valid JSON"));
  EXPECT_THAT(refusal("[0, 0]", std::string(100'000, '[')), HasSubstr("deeper than the limit of 64"));
}

}  // namespace
}  // namespace covtour::core
