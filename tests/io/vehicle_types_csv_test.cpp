#include "io/formats.hpp"
#include "support/helpers.hpp"

namespace covtour::core {
namespace {

using testing::HasSubstr;

Instance two_depots_in_degrees(TimeUnit unit = TimeUnit::minutes) {
  return parse_instance(
      "id,type,lat,lon,demand,demand_2\nD,depot,0,0\nE,depot,0,1\nA,customer,1,0,1,1\nB,customer,1,1,1,0", "t.csv",
      {unit});
}

TEST(VehicleTypesCsv, ARowGivesWhatATypeHasOfItsOwn) {
  Instance instance = two_depots_in_degrees();
  instance.fleet.capacity = Amounts({5, 6});
  instance.fleet.max_stops = 3;
  replace_vehicle_types(
      instance,
      "Our vehicles\nName;Depot;End depot;Count;Capacity;Capacity 2;Fixed cost;Max duration (h);Max stops;Open start;"
      "Shift;Sites\nVan;E;D;2;7,5;;30;2;inf;Yes;8:00-16:00;B|A\nBike;D\nLorry;D;;inf;inf;1;;0:45;;false;;\"A; B\"",
      "v.csv");
  ASSERT_EQ(count(instance.vehicle_types), 3);
  const Vehicle van = instance.vehicle(0);
  EXPECT_EQ(std::tuple(van.depot, van.end_depot, van.vehicle_cost, van.max_duration, van.max_stops, van.open_start),
            std::tuple(1, 0, 30, 120, kInfinity, true));
  EXPECT_EQ(std::pair(van.capacity, van.shift), std::pair(Amounts({7.5, 6}), Window{480, 960}));
  EXPECT_EQ(instance.vehicle_types[0].count, 2);
  EXPECT_EQ(instance.vehicle_types[0].sites, std::vector({0, 1}));
  EXPECT_EQ(std::pair(instance.vehicle(1).capacity, instance.vehicle(1).max_stops), std::pair(Amounts({5, 6}), 3.0));
  EXPECT_FALSE(instance.vehicle_types[1].sites.has_value());
  EXPECT_EQ(std::pair(instance.vehicle_types[2].count, instance.vehicle(2).max_duration),
            std::pair(kUnlimitedVehicles, 45.0));
  EXPECT_EQ(instance.vehicle_types[2].sites, std::vector({0, 1}));
}

TEST(VehicleTypesCsv, EveryTermIsReadUnderItsKey) {
  for (const TermInfo& info : kTerms) {
    Instance instance = two_depots_in_degrees();
    replace_vehicle_types(instance, std::string("id,depot,") + info.key + "\nVan,D,1", "v.csv");
    for (const TermInfo& other : kTerms)
      EXPECT_EQ(instance.vehicle_types[0].own(other.term).value_or(0), other.term == info.term ? 1 : 0) << info.key;
  }
}

TEST(VehicleTypesCsv, UnitsInHeadingsAreConverted) {
  Instance instance = two_depots_in_degrees();
  replace_vehicle_types(instance, "id,depot,speed (km/h),cost per km,time cost (EUR/h),range (km)\nVan,D,30,2,90,80",
                        "v.csv");
  const Vehicle van = instance.vehicle(0);
  EXPECT_DOUBLE_EQ(van.speed, 500);
  EXPECT_DOUBLE_EQ(van.distance_cost, 0.002);
  EXPECT_DOUBLE_EQ(van.time_cost, 1.5);
  EXPECT_DOUBLE_EQ(van.max_distance, 80'000);
}

TEST(VehicleTypesCsv, ABadTableIsNamedAndChangesNothing) {
  Instance instance = two_depots_in_degrees(TimeUnit::unknown);
  replace_vehicle_types(instance, "id,depot\nOld,D", "v.csv");
  const std::string before = format_instance(instance, "json");
  for (const auto& [text, words] : std::vector<std::pair<const char*, const char*>>{
           {"id,depot,colour\nVan,D,red", "v.csv:1: the column \"colour\" is not understood"},
           {"id,depot,\nVan,D,3", "v.csv:2: \"3\" is in a column without a heading"},
           {"id,depot,fixed cost,vehicle_cost", "mean the same"},
           {"id,count\nVan,1", "expected a column named depot"},
           {"depot,count\nD,1", "expected a column named id"},
           {"id,depot", "there is none"},
           {"Bus,E\nid,depot\nVan,D", "stands above the header"},
           {"id,depot\nVan,D\nBus,X", "v.csv:3: vehicle type \"Bus\" names the depot \"X\""},
           {"id,depot\nVan,D\nVan,E", "v.csv:3: the id \"Van\" is repeated"},
           {"id,depot\nVan,", "expected a depot"},
           {"id,depot,capacity\nVan,D,1", "the demands have 2 dimensions"},
           {"id,depot,count\nVan,D,1.5", "whole number"},
           {"id,depot,speed\nVan,D,0", "must lie between"},
           {"id,depot,fixed cost\nVan,D,inf", "must lie between"},
           {"id,depot,open end\nVan,D,maybe", "expected yes or no"},
           {"id,depot,sites\nVan,D,A|D", "there is no site \"D\""},
           {"id,depot,start,end\nVan,D,9,8", "ends at 8, before it starts at 9"},
           {"id,depot,start\nVan,D,8:00", "--time-unit"},
           {"id,depot,cost per hour\nVan,D,1", "--time-unit"},
           {"id,depot,speed (knots)\nVan,D,1", "must be in km/h"}}) {
    EXPECT_THAT(error_of([&, bad = text] { replace_vehicle_types(instance, bad, "v.csv"); }), HasSubstr(words));
    EXPECT_EQ(format_instance(instance, "json"), before);
  }
}

}  // namespace
}  // namespace covtour::core
