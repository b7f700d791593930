#include "generate/generators.hpp"

#include "io/formats.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

using testing::HasSubstr;

TEST(GenerateCcsp, EachSiteCoversItselfAndItsNearestWithTiesToTheLowerId) {
  // Node 2 is as near to node 3 as node 4 is, and nodes 5 and 6 are at one point.
  Instance cvrp = on_a_line({10, 13, 16, 30, 30});
  cvrp.customers[1].demand = 7;
  const std::string text = format_instance(generate_ccsp(cvrp, 3, 2), "vrp");
  EXPECT_THAT(text,
              HasSubstr("DEMAND_SECTION\n1 0\n2 1\n3 7\n4 1\n5 0\n6 0\nCOVER_SECTION\n2 2 3\n3 2 3 4\n4 4\nDEPOT"));
  EXPECT_THAT(format_instance(generate_ccsp(cvrp, 5, 1), "vrp"), HasSubstr("5 5\n6 6\n"));
  EXPECT_THAT(error_of([&] { generate_ccsp(cvrp, 6, 2); }), HasSubstr("number of customers is 6"));
  EXPECT_THAT(error_of([&] { generate_ccsp(generate_ccsp(cvrp, 3, 2), 1, 1); }), HasSubstr("needs a CVRP instance"));
}

TEST(GenerateCcsp, KeepsWindowsLoadsAndTheSitesOfVehicleTypes) {
  Instance cvrp = on_a_line({10, 20, 30});
  cvrp.customers[0].demand = Amounts({0, 0});
  cvrp.customers[1].demand = Amounts({0, 2});
  cvrp.customers[2].demand = Amounts({1, 0});
  cvrp.customers[1].window = {5, 50};
  cvrp.vehicle_types.push_back({"7", 0, 2, kNone, std::vector<int>{0, 2}});
  const Instance ccsp = generate_ccsp(cvrp, 3, 1);
  ASSERT_EQ(ccsp.customers.size(), 2U);
  EXPECT_EQ(ccsp.customers[0].window, (Window{5, 50}));
  ASSERT_EQ(ccsp.vehicle_types[0].sites, std::vector<int>{1});
  EXPECT_EQ(ccsp.sites[1].location, 3);
  EXPECT_THAT(error_of([&] { format_instance(ccsp, "vrp"); }), HasSubstr("cannot hold vehicle types"));
}

TEST(GenerateCcsp, DefaultIdsFollowTheNewIndicesAndOwnIdsStay) {
  Instance cvrp = on_a_line({10, 13, 16});
  cvrp.customers[0].demand = 0;
  cvrp.has_own_ids = true;
  EXPECT_EQ(generate_ccsp(cvrp, 3, 1).customers[0].id, "2");
  cvrp.has_own_ids = false;
  EXPECT_EQ(generate_ccsp(cvrp, 3, 1).customers[0].id, "0");
  EXPECT_EQ(generate_ccsp(cvrp, 3, 1).sites[1].id, "1");
}

TEST(GenerateMdctvrp, IsSeededAndSurvivesItsFile) {
  const Instance instance = generate_mdctvrp({25, 3, 140, 0.5, 9});
  const std::string text = format_instance(instance, "vrp");
  EXPECT_EQ(text, format_instance(generate_mdctvrp({25, 3, 140, 0.5, 9}), "vrp"));
  EXPECT_NE(instance.distances.between(3, 4), generate_mdctvrp({25, 3, 140, 0.5, 10}).distances.between(3, 4));
  const Instance read = parse_instance(text, "f");
  EXPECT_EQ(format_instance(read, "vrp"), text);
  EXPECT_LT(valid_cost(read, solve_for(instance, 2000)), kInfinity);
}

TEST(WriteTsplib, RefusesWhatItWouldLose) {
  Instance instance = on_a_line({1, 2});
  instance.sites[0].stop_cost = 1;
  EXPECT_THAT(error_of([&] { format_instance(instance, "vrp"); }), HasSubstr("cannot hold stop costs"));
}

}  // namespace
}  // namespace covtour::core
