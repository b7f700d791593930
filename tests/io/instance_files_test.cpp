#include <filesystem>

#include "io/base/files.hpp"
#include "io/base/text.hpp"
#include "io/formats.hpp"
#include "support/helpers.hpp"

namespace covtour::core {
namespace {

using testing::HasSubstr;

const char* const kCovering = R"(NAME : tiny
TYPE : MDCTVRP
DIMENSION : 6
EDGE_WEIGHT_TYPE : EUC_2D
ROUNDING : NONE
CAPACITY : 10
VEHICLES_PER_DEPOT : 2
DEPOT_CAPACITY : 20
COVER_COST_FACTOR : 0.25
NODE_COORD_SECTION
1 0 0
2 9 0
3 1 1
4 2 1
5 3 1
6 7 7
DEMAND_SECTION
1 0
2 0
3 4
4 0
5 2.5
6 0
COVER_SECTION
3 3 4
4 3 4 5
DEPOT_SECTION
1
2
-1
EOF
)";

std::string replaced(std::string text, const std::string& old_text, const std::string& new_text) {
  return text.replace(text.find(old_text), old_text.size(), new_text);
}

std::string error_with(const std::string& old_text, const std::string& new_text) {
  return error_of([&] { parse_instance(replaced(kCovering, old_text, new_text), "f"); });
}

TEST(Tsplib, ReadsTheCoveringExtension) {
  const Instance instance = parse_instance(kCovering, "f");
  ASSERT_EQ(instance.customers.size(), 3U);  // 3 and 4 by their rows, 5 by its demand
  ASSERT_EQ(instance.sites.size(), 3U);      // no cover names 6
  EXPECT_EQ(instance.customers[2].id, "5");
  EXPECT_EQ(instance.customers[2].demand, 2.5);
  EXPECT_EQ(instance.customers[2].cover.size(), 1U);
  EXPECT_EQ(instance.customers[1].home, 1);
  EXPECT_EQ(instance.cover_cost(instance.customers[0], instance.customers[0].cover[1]), 0.25);
  EXPECT_EQ(instance.depots[1].vehicles, 2);
  EXPECT_EQ(instance.depots[1].capacity, 20);
  EXPECT_EQ(instance.distances.between(0, 2), std::sqrt(2.0));
  EXPECT_EQ(parse_instance(replaced(kCovering, "MDCTVRP", "CCSP"), "f").customers[1].home, kNone);
}

TEST(Tsplib, KeysMayComeAnywhere) {
  const std::string moved =
      replaced(replaced(kCovering, "DIMENSION : 6\n", ""), "EOF", "dimension:6\nCOMMENT : a: b\n  EOF");
  EXPECT_EQ(parse_instance(moved, "f").distances.size(), 6);
}

TEST(Tsplib, ErrorsNameTheLineAndTheCause) {
  EXPECT_THAT(error_with("5 2.5", "5 2,5"), HasSubstr("f:22: expected a number for a demand, found \"2,5\""));
  EXPECT_THAT(error_with("5 2.5", "5 -1"), HasSubstr("f:22: a demand is -1"));
  EXPECT_THAT(error_with("5 2.5", "5 nan"), HasSubstr("f:22: expected a number"));
  EXPECT_THAT(error_with("5 3 1", "4 3 1"), HasSubstr("f:15: node 4 comes twice"));
  EXPECT_THAT(error_with("5 3 1", "5 3"), HasSubstr("f:15: expected 2 coordinates"));
  EXPECT_THAT(error_with("3 3 4", "3 3 7"), HasSubstr("f:25: a node's id is 7"));
  EXPECT_THAT(error_with("3 3 4", "3 3 1"), HasSubstr("f:25: node 1 is a depot"));
  EXPECT_THAT(error_with("3 3 4", "3 4"), HasSubstr("f:25: in an MDCTVRP file node 3 is the home"));
  EXPECT_THAT(error_with("DIMENSION : 6", "DIMENSION : 7"), HasSubstr("f:10: NODE_COORD_SECTION has 6 rows"));
  EXPECT_THAT(error_with("DIMENSION : 6", "DIMENSION : 4000000000"), HasSubstr("f:3: DIMENSION is 4000000000"));
  EXPECT_THAT(error_with("VEHICLES_PER_DEPOT", "VEHICLES"), HasSubstr("f:7: VEHICLES is ambiguous"));
  EXPECT_THAT(error_with("NAME : tiny", "CAPACITY : 3"), HasSubstr("f:6: \"CAPACITY\" comes twice"));
  EXPECT_THAT(error_with("EOF", "EOF\n7"), HasSubstr("f:32: there is more after EOF"));
}

TEST(Tsplib, NothingThatChangesTheProblemIsSkipped) {
  EXPECT_THAT(error_with("EOF", "BACKHAUL_SECTION\n1 9"), HasSubstr("f:31: \"BACKHAUL_SECTION\" is not supported"));
  EXPECT_THAT(error_with("NAME : tiny", "SCALE : 10"), HasSubstr("f:1: \"SCALE\" is not supported"));
  EXPECT_THAT(error_with("MDCTVRP", "CVRP"), HasSubstr("is not supported in this CVRP file"));
  EXPECT_THAT(error_with("MDCTVRP", "PDPTW"), HasSubstr("f:2: TYPE \"PDPTW\" is not supported"));
}

TEST(Tsplib, EveryLayoutGivesTheSameMatrix) {
  for (const auto& [layout, numbers] :
       std::vector<std::pair<std::string, std::string>>{{"FULL_MATRIX", "99 1 2 3 1 99 4 5\n2 4 99 6 3 5 6 99"},
                                                        {"UPPER_ROW", "1 2 3 4 5 6"},
                                                        {"LOWER_COL", "1 2 3 4 5 6"},
                                                        {"LOWER_ROW", "1 2 4 3 5 6"},
                                                        {"UPPER_COL", "1 2 4 3 5 6"},
                                                        {"UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"},
                                                        {"LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"},
                                                        {"LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"},
                                                        {"UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"}}) {
    const std::string text = fmt::format(
        "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {}\nEDGE_WEIGHT_SECTION\n{}", layout,
        numbers);
    const Distances distances = parse_instance(text, "f").distances;
    std::vector<double> entries(16);
    for (int at = 0; at < 16; ++at) entries[at] = distances.between(at / 4, at % 4);
    EXPECT_EQ(entries, (std::vector<double>{0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0})) << layout;
    EXPECT_THAT(error_of([&] { parse_instance(text + " 7", "f"); }), HasSubstr("f:5: EDGE_WEIGHT_SECTION has"));
  }
}

TEST(Tsplib, EveryWeightType) {
  const auto distance = [](const char* type, const char* first, const char* second) {
    const std::string text = fmt::format(
        "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: {}\nNODE_COORD_SECTION\n1 {}\n2 {}", type, first, second);
    return parse_instance(text, "f").distances.between(0, 1);
  };
  EXPECT_EQ(distance("EUC_2D", "0 0", "3 4.1e0"), 5);
  EXPECT_EQ(distance("CEIL_2D", "0 0", "3 4.1"), 6);
  EXPECT_EQ(distance("EUC_3D", "0 0 0", "2 3 6"), 7);
  EXPECT_EQ(distance("MAN_2D", "0 0", "3.3 -4.3"), 8);
  EXPECT_EQ(distance("MAN_3D", "0 0 0", "1 2 3"), 6);
  EXPECT_EQ(distance("MAX_2D", "0 0", "3 4.6"), 5);
  EXPECT_EQ(distance("MAX_3D", "0 0 0", "1 2 9"), 9);
  EXPECT_EQ(distance("ATT", "0 0", "10 0"), 4);     // sqrt(10), rounded up
  EXPECT_EQ(distance("GEO", "0 0", "0 0.30"), 56);  // half a degree of 6378.388 km is 55.66
  EXPECT_EQ(distance("XRAY1", "1 0 0", "359 1 1"), 200);
  EXPECT_EQ(distance("XRAY2", "0 0 0", "1 3 1"), 200);
}

TEST(Cordeau, ReadsDepotsLastAndDistancesUnrounded) {
  const std::string text =
      "2 3 2 2\r\n50 80\r\n50 80\r\n1 1 1 7 12 1 2 1 2\r\n2 5 5 0 3 1 2 1 2\r\n3 0 0 0 0 0 0\r\n4 9 9 0 0 0 0\r\n";
  const Instance instance = parse_instance(text, "f");
  EXPECT_EQ(instance.depots[1].id, "4");
  EXPECT_EQ(instance.depots[1].vehicles, 3);
  EXPECT_EQ(instance.fleet.max_duration, 50);
  EXPECT_EQ(instance.customers[0].service_time, 7);
  EXPECT_EQ(instance.customers[0].demand, 12);
  EXPECT_EQ(instance.distances.between(0, 2), std::sqrt(2.0));
  EXPECT_EQ(instance.beyond_version_1(), nullptr);
  const Instance mixed = parse_instance(replaced(text, "50 80", "0 70"), "f");
  ASSERT_EQ(mixed.vehicle_types.size(), 2U);
  EXPECT_EQ(mixed.vehicle(0).capacity, 70);
  EXPECT_EQ(mixed.vehicle(0).max_duration, kInfinity);
  EXPECT_EQ(mixed.vehicle(1).max_duration, 50);
  EXPECT_EQ(mixed.vehicle(1).depot, 1);
  EXPECT_EQ(mixed.vehicle_types[1].count, 3);
  EXPECT_THAT(error_of([&] { parse_instance(replaced(text, "2 3 2", "5 3 2"), "f"); }),
              HasSubstr("type 5 is not supported"));
  EXPECT_THAT(error_of([&] { parse_instance(replaced(text, "2 3 2", "2 3 3"), "f"); }), HasSubstr("need 7 more lines"));
}

TEST(Encodings, GiveTheSameText) {
  const std::string named = replaced(kCovering, "tiny", "M\xFCller");
  std::string little = "\xFF\xFE";
  std::string big;
  std::string old_mac = named;
  for (const char letter : named) {
    little += {letter, '\0'};
    big += {'\0', letter};
  }
  std::replace(old_mac.begin(), old_mac.end(), '\n', '\r');
  for (const std::string& bytes :
       {named, little, big, old_mac, "\xEF\xBB\xBF" + replaced(kCovering, "tiny", "Müller")}) {
    EXPECT_EQ(parse_instance(bytes, "f").name, "Müller");
  }
  EXPECT_EQ(error_of([] { parse_instance(" \n", "f"); }), "f: the file is empty");
  EXPECT_THAT(error_of([] { parse_instance({"\x1F\x8B\b\0\0", 5}, "f"); }), HasSubstr("not a text file"));
}

TEST_F(PublicData, PublishedToursHaveThePublishedLengths) {
  for (const auto& [name, optimum] : std::vector<std::pair<std::string, double>>{{"att48", 10628},
                                                                                 {"bayg29", 1610},
                                                                                 {"bays29", 2020},
                                                                                 {"fri26", 937},
                                                                                 {"gr96", 55209},
                                                                                 {"pcb442", 50778},
                                                                                 {"pr1002", 259045},
                                                                                 {"rd100", 7910},
                                                                                 {"ulysses22", 7013}}) {
    const Instance instance = read("tsplib/" + name + ".tsp");
    const std::string text = read_file(path("tsplib/" + name + ".opt.tour"));
    const std::vector<std::string_view> words =
        split_words(std::string_view(text).substr(text.find("TOUR_SECTION") + 12));
    const int size = instance.distances.size();
    const auto node = [&](int at) { return static_cast<int>(to_number(words[at % size]).value_or(0)) - 1; };
    double length = 0;
    for (int at = 0; at < size; ++at) length += instance.distances.between(node(at), node(at + 1));
    EXPECT_EQ(length, optimum) << name;
  }
}

TEST_F(PublicData, EveryFileIsReadButTheOneWithFixedEdges) {
  for (const auto& [folder, extension] :
       {std::pair("tsplib", ".tsp"), {"tsplib", ".atsp"}, {"tsplib", ".vrp"}, {"cvrplib", ".vrp"}, {"cordeau", ""}}) {
    for (const std::string& name : names_in(folder, extension)) {
      const std::string file = name + extension;
      EXPECT_THAT(error_of([&] { read(file); }),
                  HasSubstr(name == "tsplib/linhp318" ? "FIXED_EDGES_SECTION" : "no error"));
    }
  }
}

}  // namespace
}  // namespace covtour::core
