// The published formats for time windows and mixed fleets.
#include <cmath>

#include "io/formats.hpp"
#include "support/helpers.hpp"

namespace covtour::core {
namespace {

using testing::HasSubstr;

Instance parse_edited(std::string text, const std::string& old_text, const std::string& new_text) {
  return parse_instance(text.replace(text.find(old_text), old_text.size(), new_text), "f");
}

std::string refusal_of_edited(const std::string& text, const std::string& old_text, const std::string& new_text) {
  return error_of([&] { parse_edited(text, old_text, new_text); });
}

const char* const kSolomon = R"(two, by hand

VEHICLE
NUMBER	CAPACITY
  3     50

CUSTOMER
CUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE TIME
  0   0   0   0   0   99   0
  1   2   2   7  10   20   4
  5   9   0   8   0   50   6
)";

TEST(Solomon, ReadsWindowsAndCutsDistancesToTenths) {
  const Instance instance = parse_instance(kSolomon, "f");
  EXPECT_EQ(instance.name, "two, by hand");
  EXPECT_EQ(instance.fleet.capacity, 50);
  EXPECT_EQ(instance.depots[0].vehicles, 3);
  EXPECT_EQ(instance.depots[0].window, (Window{0, 99}));
  EXPECT_EQ(instance.customers[0].window, (Window{10, 20}));
  EXPECT_EQ(instance.customers[0].demand, 7);
  EXPECT_EQ(instance.customers[0].service_time, 4);
  EXPECT_EQ(instance.customers[1].id, "5");
  EXPECT_EQ(instance.distances.between(1, 2), 7.2);  // 7.28
  EXPECT_EQ(parse_edited(kSolomon, "two, by hand", "").customers.size(), 2U);
  EXPECT_THAT(error_of([&] { format_instance(instance, "vrp"); }), HasSubstr("cannot hold time windows"));
}

TEST(Solomon, ErrorsNameTheLineAndTheCause) {
  EXPECT_EQ(refusal_of_edited(kSolomon, "10   20", "21   20"), "f:10: the window closes at 20, before it opens at 21");
  EXPECT_THAT(refusal_of_edited(kSolomon, "50   6", "50"), HasSubstr("f:11: expected 7 numbers"));
  EXPECT_THAT(refusal_of_edited(kSolomon, "5   9", "1   9"), HasSubstr("f:11: the number 1 comes twice"));
  EXPECT_THAT(refusal_of_edited(kSolomon, "99   0", "99   1"), HasSubstr("f:9: the first row is the depot"));
  EXPECT_THAT(refusal_of_edited(kSolomon, "3     50", "3"), HasSubstr("f:5: expected the number of vehicles"));
  EXPECT_THAT(refusal_of_edited(kSolomon, "XCOORD.  YCOORD.", "YCOORD.  XCOORD."),
              HasSubstr("f:8: expected the headings"));
  EXPECT_THAT(error_of([] { parse_instance("VEHICLE\nNUMBER CAPACITY\n1 2", "f"); }), HasSubstr("f:3: the file ends"));
}

const char* const kMixedFleet = R"(TYPE: MDVRPTW
DIMENSION: 4
EDGE_WEIGHT_TYPE: EUC_2D
VEHICLES: 4
VEHICLES_MAX_DURATION: 70
NODE_COORD_SECTION
1 0 0
2 9 0
3 2 2
4 7 1
DEMAND_SECTION
1 0
2 0
3 4
4 5
SERVICE_TIME_SECTION
1 0
2 0
3 1.5
4 2
TIME_WINDOW_SECTION
1 0 90
2 5 80
3 10 20
4 0 60
CAPACITY_SECTION
1 10
2 10
3 20
4 10
VEHICLES_FIXED_COST_SECTION
1 3
2 3
3 8
4 3
VEHICLES_DEPOT_SECTION
1 1
2 1
3 2
4 1
VEHICLES_ALLOWED_CLIENTS_SECTION
1 3 4
2 4 3
3 4
4 3 4
DEPOT_SECTION
1
2
EOF
)";

TEST(Vrplib, JoinsNeighboursThatAreAlikeIntoTypes) {
  const Instance instance = parse_instance(kMixedFleet, "f");
  ASSERT_EQ(instance.vehicle_types.size(), 3U);
  EXPECT_EQ(instance.vehicle_types[0].count, 2);
  EXPECT_EQ(instance.vehicle_types[1].id, "3");
  EXPECT_EQ(instance.vehicle_types[1].sites, std::vector<int>{1});
  EXPECT_EQ(instance.vehicle(1).depot, 1);
  EXPECT_EQ(instance.vehicle(1).capacity, 20);
  EXPECT_EQ(instance.vehicle(1).vehicle_cost, 8);
  EXPECT_EQ(instance.fleet.max_duration, 70);
  EXPECT_EQ(instance.depots[1].window, (Window{5, 80}));
  EXPECT_EQ(instance.customers[0].window, (Window{10, 20}));
  EXPECT_EQ(instance.customers[0].service_time, 1.5);
  EXPECT_EQ(instance.sites[0].stop_time, 0);
}

TEST(Vrplib, TheTypeGivesTheRoundingUnlessAKeyDoes) {
  const auto distance = [](const char* type) {
    return parse_edited(kMixedFleet, "MDVRPTW", type).distances.between(0, 2);
  };
  EXPECT_EQ(distance("MDVRPTW"), std::sqrt(8.0));
  EXPECT_EQ(distance("HFVRP"), std::sqrt(8.0));
  EXPECT_EQ(distance("VRPTW"), 2.8);
  EXPECT_EQ(distance("MDVRP"), 3);
  EXPECT_EQ(distance("VRPTW\nROUNDING: NEAREST"), 3);
  EXPECT_EQ(distance("CVRP\nROUNDING: TENTHS_DOWN"), 2.8);
}

TEST(Vrplib, KeysAloneNeedNoTypesAndTheDepotIsNode1) {
  const Instance instance = parse_instance(
      "TYPE: HFVRP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nVEHICLES: 3\nCAPACITY: 9\nVEHICLES_UNIT_DISTANCE_COST: 4\n"
      "NODE_COORD_SECTION\n1 0 0\n2 1 1\nDEMAND_SECTION\n1 0\n2 1",
      "f");
  EXPECT_TRUE(instance.vehicle_types.empty());
  EXPECT_EQ(instance.fleet.distance_cost, 4);
  EXPECT_EQ(instance.depots.at(0).id, "1");
  EXPECT_EQ(instance.depots[0].vehicles, 3);
}

TEST(Vrplib, InACoveringFileANodeWithoutACustomerGivesItsTimesToItsSite) {
  const Instance instance = parse_edited(std::string("COVER_SECTION\n3 3 4\n") + kMixedFleet, "MDVRPTW", "CCSP");
  EXPECT_EQ(instance.customers[1].window, (Window{0, 60}));
  std::string text = std::string("COVER_SECTION\n3 3 4\n") + kMixedFleet;
  const Instance without = parse_edited(text.replace(text.find("4 5"), 3, "4 0"), "MDVRPTW", "CCSP");
  EXPECT_TRUE(without.sites[0].window.is_always());
  EXPECT_EQ(without.sites[1].window, (Window{0, 60}));
  EXPECT_EQ(without.sites[1].stop_time, 2);
}

TEST(Vrplib, ErrorsNameTheLineAndTheCause) {
  const auto refusal = [](const char* old_text, const char* new_text) {
    return refusal_of_edited(kMixedFleet, old_text, new_text);
  };
  EXPECT_THAT(refusal("3 10 20", "3 30 20"), HasSubstr("f:24: the window closes at 20"));
  EXPECT_THAT(refusal("3 10 20", "3 10"), HasSubstr("f:24: expected when the window opens and closes"));
  EXPECT_THAT(refusal("2 0\n3 1.5", "2 1\n3 1.5"), HasSubstr("f:18: node 2 is a depot"));
  EXPECT_THAT(refusal("VEHICLES: 4", "VEHICLES: 2000000000"), HasSubstr("f:26: CAPACITY_SECTION has 4 rows"));
  EXPECT_THAT(refusal("VEHICLES: 4", "VEHICLES: 3"), HasSubstr("f:30: a vehicle's id is 4"));
  EXPECT_THAT(refusal("VEHICLES: 4", "NAME: x"), HasSubstr("f:26: CAPACITY_SECTION needs the key VEHICLES"));
  EXPECT_THAT(refusal("3 2\n4 1", "3 3\n4 1"), HasSubstr("f:39: vehicle 3 is at node 3, which is no depot"));
  EXPECT_THAT(refusal("2 4 3", "2 4 1"), HasSubstr("f:43: node 1 is a depot"));
  EXPECT_THAT(refusal("EOF", "CAPACITY: 5"), HasSubstr("f:26: give CAPACITY or CAPACITY_SECTION, not both"));
  EXPECT_THAT(refusal("EOF", "DISTANCE: 5"), HasSubstr("f:49: give DISTANCE or VEHICLES_MAX_DURATION"));
  EXPECT_THAT(refusal("EOF", "RELEASE_TIME_SECTION\n1 0"), HasSubstr("\"RELEASE_TIME_SECTION\" is not supported"));
}

const char* const kSiteDependent =
    "7 2 2 3\n0 10\n40 20\n0 30\n0 0 0 0 0 0 0 0 99\n1 1 1 3 4 1 2 4 1 10 20\n2 5 5 0 6 1 1 1 0 50\n";

TEST(Cordeau, TheCodesOfVehicleTypesCountFromTheLeft) {
  const Instance instance = parse_instance(kSiteDependent, "f");
  ASSERT_EQ(instance.vehicle_types.size(), 3U);
  EXPECT_EQ(instance.vehicle_types[0].sites, std::vector<int>{0});
  EXPECT_EQ(instance.vehicle_types[1].sites, std::vector<int>{});
  EXPECT_FALSE(instance.vehicle_types[2].sites);
  EXPECT_EQ(instance.vehicle_types[2].count, 2);
  EXPECT_EQ(instance.vehicle(1).max_duration, 40);
  EXPECT_EQ(instance.vehicle(2).capacity, 30);
  EXPECT_EQ(instance.depots[0].id, "0");
  EXPECT_EQ(instance.customers[0].window, (Window{10, 20}));
  EXPECT_EQ(parse_instance("3 1 1 2\n0 5\n0 6\n0 0 0 0 0 0 0\n1 1 1 0 1 1 1 2", "f").vehicle_types[1].sites,
            std::vector<int>{});
}

TEST(Cordeau, TheDepotIsFirstButInTheMultiDepotTypes) {
  const Instance plain = parse_instance("0 4 1 1\n0 9\n0 0 0 0 0 0 0\n1 1 1 2 3 1 1 1", "f");
  EXPECT_EQ(plain.beyond_version_1(), nullptr);
  EXPECT_EQ(plain.depots[0].vehicles, 4);
  const Instance single = parse_instance("4 4 1 1\n0 9\n0 0 0 0 0 0 0 5 99\n1 1 1 2 3 1 1 1 7 8", "f");
  EXPECT_EQ(single.depots[0].window, (Window{5, 99}));
  EXPECT_EQ(single.customers[0].window, (Window{7, 8}));
  const std::string text = "6 4 1 2\n0 9\n0 9\n1 1 1 2 3 1 2 1 2 7 8\n2 0 0 0 0 0 0 0 70\n3 5 5 0 0 0 0 0 80";
  const Instance several = parse_instance(text, "f");
  EXPECT_TRUE(several.vehicle_types.empty());
  EXPECT_EQ(several.depots[1].window, (Window{0, 80}));
  EXPECT_EQ(several.customers[0].window, (Window{7, 8}));
  EXPECT_TRUE(parse_edited(text, "1 2 1 2 7", "1 0 7").vehicle_types.empty());
  EXPECT_EQ(parse_edited(text, "1 2 1 2 7", "1 1 2 7").vehicle_types.at(1).sites, std::vector<int>{});
}

TEST(Cordeau, ErrorsNameTheLineAndTheCause) {
  const auto refusal = [](const char* old_text, const char* new_text) {
    return refusal_of_edited(kSiteDependent, old_text, new_text);
  };
  EXPECT_THAT(refusal("2 4 1 10", "2 3 1 10"), HasSubstr("f:6: the code 3 names no vehicle type"));
  EXPECT_THAT(refusal("2 4 1 10", "2 8 1 10"), HasSubstr("f:6: the code 8 names no vehicle type"));
  EXPECT_THAT(refusal("2 4 1 10", "0 10"), HasSubstr("f:6: customer 1 lists no vehicle type"));
  EXPECT_THAT(refusal("4 1 2 4", "4 2 2 4"), HasSubstr("f:6: the frequency of visits is 2"));
  EXPECT_THAT(refusal("0 50", "0"), HasSubstr("f:7: expected a number for the close of the window"));
  EXPECT_THAT(refusal("0 50", "0 50 1"), HasSubstr("f:7: expected the end of the row"));
  EXPECT_THAT(refusal("7 2 2 3", "4 2 2 3"), HasSubstr("f:1: the number of days is 3"));
}

}  // namespace
}  // namespace covtour::core
