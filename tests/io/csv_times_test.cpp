#include "io/formats.hpp"
#include "support/helpers.hpp"

namespace covtour::core {
namespace {

using testing::HasSubstr;

// A depot and a customer, whose row ends with the cells.
Instance one_customer(const std::string& headings, const std::string& cells, TimeUnit unit = TimeUnit::minutes) {
  return parse_instance("id,type,x,y,demand," + headings + "\nD,depot,0,0\nA,customer,3,4,1," + cells, "t.csv", {unit});
}

TEST(CsvTimes, AWindowBelongsToTheDepotTheSiteOrTheCustomer) {
  const Instance instance = parse_instance(
      "id,type,x,y,demand,opens,closes\nD,depot,0,0,,1,2\nS,stop,1,1,,3,\nA,customer,2,2,1,,4\nR,remote,3,3,1,5,inf",
      "t.csv");
  EXPECT_EQ(instance.depots[0].window, (Window{1, 2}));
  EXPECT_EQ(instance.sites[0].window, (Window{3, kInfinity}));
  EXPECT_TRUE(instance.sites[1].window.is_always());
  EXPECT_EQ(instance.customers[0].window, (Window{0, 4}));
  EXPECT_EQ(instance.customers[1].window, (Window{5, kInfinity}));
}

TEST(CsvTimes, EverySpellingGivesTheSameWindow) {
  for (const auto& [headings, cells] :
       std::vector<std::pair<const char*, const char*>>{{"Open,Close", "510,810"},
                                                        {"earliest_time,latest_time", "8:30,13:30"},
                                                        {"Ready Time,Due Date", "08:30:00,1:30 p.m."},
                                                        {"tw_start (h),tw_end (s)", "8.5,48600"},
                                                        {"window_start,deadline", "8:30\u202FAM,1:30PM"},
                                                        {"window", "8:30-13:30"},
                                                        {"Time window", "8:30 am – 1:30 pm"},
                                                        {"Opening hours", "510 to 810"}}) {
    EXPECT_EQ(one_customer(headings, cells).customers[0].window, (Window{510, 810})) << headings;
  }
  EXPECT_EQ(one_customer("opens,closes", "12:15 am,25:10:30").customers[0].window, (Window{15, 1510.5}));
  EXPECT_EQ(one_customer("window", "12 pm-", TimeUnit::hours).customers[0].window, (Window{12, kInfinity}));
  EXPECT_EQ(one_customer("service time (mm:ss)", "5:30").customers[0].service_time, 5.5);
}

TEST(CsvTimes, AHeadingGivesTheUnitButAloneChangesNothing) {
  const Instance clocked = one_customer("service time (min),opens", "5,8:00", TimeUnit::unknown);
  EXPECT_EQ(std::pair(clocked.time_unit, clocked.customers[0].window.opens), std::pair(TimeUnit::minutes, 480.0));
  EXPECT_EQ(one_customer("service time (min)", "5", TimeUnit::seconds).customers[0].service_time, 300);
  const Instance plain = one_customer("service time (min),closest town,latest order", "5,a,b", TimeUnit::unknown);
  EXPECT_EQ(plain.beyond_version_1(), nullptr);
  EXPECT_EQ(with_times(plain, "from,to,duration (s)\nD,A,90", "m.csv").distances.time(0, 1), 1.5);
}

TEST(CsvTimes, BadWindowsAndDimensionsAreNamed) {
  for (const auto& [headings, cells, words] : std::vector<std::tuple<const char*, const char*, const char*>>{
           {"opens,closes", "22:00,2:00", "t.csv:3: the time in \"closes\" ends at 2:00, before it starts at 22:00"},
           {"opens", "8:60", "expected a number or a clock time"},
           {"opens", "8:5", "expected a number or a clock time"},
           {"opens", "13:00 pm", "expected a number or a clock time"},
           {"opens", "-1:00", "expected a number or a clock time"},
           {"opens", "1:00:00:00", "expected a number or a clock time"},
           {"opens", "2026-01-05 8:00", "expected a number or a clock time"},
           {"opens", "inf", "must lie between"},
           {"window", "8:00", "expected two times"},
           {"window", "9-17:00", "is ambiguous"},
           {"window", "1:00-3:00 pm", "is ambiguous"},
           {"window,opens", "1-2,1", "are both filled"},
           {"opens,earliest", "1,1", "could both be"},
           {"opens,closes,opens_2", "1,2,3", "a place has only one"},
           {"windw_start", "1", "is nearly named"},
           {"opens (days)", "1", "must be in seconds, minutes or hours"},
           {"demand_3", "1", "none for dimension 2"},
           {"demand_1", "1", "could both be the first dimension"},
           {"capacity,capacity_2", "", "no demand in that dimension"}}) {
    EXPECT_THAT(error_of([h = headings, c = cells] { one_customer(h, c); }), HasSubstr(words)) << cells;
  }
  EXPECT_THAT(error_of([] { one_customer("opens", "8:00", TimeUnit::unknown); }), HasSubstr("--time-unit"));
  EXPECT_THAT(error_of([] { one_customer("service (min),opens (h)", "1,1", TimeUnit::unknown); }),
              HasSubstr("must have one unit"));
}

TEST(CsvTimes, SettingsAreChecked) {
  ReadSettings settings;
  settings.set("time_unit=hours");
  EXPECT_EQ(settings.time_unit, TimeUnit::hours);
  EXPECT_THAT(error_of([&] { settings.set("time_unit"); }), HasSubstr("name=value"));
  EXPECT_THAT(error_of([&] { settings.set("time_unit=days"); }), HasSubstr("must be seconds"));
  EXPECT_THAT(error_of([&] { settings.set("unit=hours"); }), HasSubstr("no setting \"unit\""));
}

TEST(CsvTimes, TravelTimesComeInEveryFormOfAMatrix) {
  const Instance places = one_customer("note", "");
  for (const char* times : {",D,A\nD,0,90\nA,90,0", "hours,D,A\nD,0,1.5\nA,1.5,0", "from,to,distance\nD,A,90",
                            "from;to;distance;Travel time\nA;D;7;1:30", "from,to,seconds\nD,A,5400"}) {
    const Distances distances = with_times(places, times, "m.csv").distances;
    EXPECT_EQ(std::pair(distances.time(0, 1), distances.between(0, 1)), std::pair(90.0, 5.0)) << times;
  }
  const Distances both = with_matrix(places, "from,to,distance,duration\nD,A,7,20", "m.csv").distances;
  EXPECT_EQ(std::pair(both.time(1, 0), both.between(1, 0)), std::pair(20.0, 7.0));
  EXPECT_FALSE(with_matrix(places, "from,to,distance,duration\nD,A,7,", "m.csv").distances.has_times());
  EXPECT_THAT(error_of([&] { with_times(places, "from,to,time\nD,A,", "m.csv"); }),
              HasSubstr("the travel time from \"D\" to \"A\" is missing"));
  EXPECT_THAT(error_of([] { with_times(parse_instance("id,type,demand\nD,depot", "t.csv"), "from,to,time", "m.csv"); }),
              HasSubstr("give coordinates or a matrix first"));
}

TEST(CsvTimes, WindowsAndDimensionsAreWrittenOrRefusedByName) {
  const Instance instance = parse_instance(
      "id,type,x,y,demand 1,demand 2,capacity,capacity_2,window\nD,depot,0,0,,,,9,6:00-18:00\nS,stop,1,1,,,,,7:00-\n"
      "A,customer,2,2,1,2,,,8:20-9:10",
      "t.csv", {TimeUnit::hours});
  EXPECT_EQ(instance.depots[0].capacity, Amounts({kInfinity, 9}));
  EXPECT_EQ(instance.customers[0].demand, Amounts({1, 2}));
  EXPECT_EQ(format_instance(parse_instance(format_instance(instance, "csv"), "t.csv"), "json"),
            format_instance(instance, "json"));
  const auto refusal = [&](const std::function<void(Instance&)>& change) {
    Instance changed = instance;
    change(changed);
    return error_of([&] { format_instance(changed, "csv"); });
  };
  EXPECT_THAT(refusal([](Instance& it) { it.sites[1].window.opens = 1; }), HasSubstr("the window of a site"));
  EXPECT_THAT(refusal([](Instance& it) { it.fleet.open_end = true; }), HasSubstr("open end"));
  EXPECT_THAT(refusal([](Instance& it) { it.fleet.capacity = Amounts({kInfinity, 1}); }), HasSubstr("capacity"));
  EXPECT_THAT(refusal([](Instance& it) { it.vehicle_types.push_back({"Van", 0}); }), HasSubstr("vehicle types"));
  EXPECT_THAT(refusal([](Instance& it) { it.distances.set_times(3, std::vector(9, 1.0)); }), HasSubstr("travel times"));
}

}  // namespace
}  // namespace covtour::core
