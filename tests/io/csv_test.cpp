#include "io/formats.hpp"
#include "model/covers.hpp"
#include "support/helpers.hpp"

namespace covtour::core {
namespace {

using testing::HasSubstr;

constexpr const char* kPlaces = "id,type,x,y,demand\nD,depot,0,0,\nA,customer,3,4,1.5\nB,stop,6,8,\nC,remote,6,9,2\n";

Instance table(const std::string& text) {
  return parse_instance(text, "t.csv");
}

std::string refusal_of(const std::string& text) {
  return error_of([&] { table(text); });
}

std::vector<std::string> cover_ids(const Instance& instance, int customer) {
  std::vector<std::string> ids;
  for (const CoverEntry& entry : instance.customers[customer].cover) ids.push_back(instance.sites[entry.site].id);
  return ids;
}

TEST(Csv, EachTypeOfRowBecomesItsElements) {
  Instance instance = table(
      "id,type,x,y,demand,service time,radius,vehicles,capacity,stop_cost\n"
      "007,depot,0,0,,,,2,30\nMüller,customer,3,4,1.5,2\n\" s \",stop,6,8,,,,,,7\nfar,remote,6,9,2,,1\n");
  EXPECT_EQ(std::tuple(instance.depots[0].id, instance.depots[0].vehicles, instance.depots[0].capacity),
            std::tuple("007", 2, 30));
  ASSERT_EQ(std::pair(count(instance.sites), count(instance.customers)), std::pair(2, 2));
  EXPECT_EQ(std::tuple(instance.customers[0].demand, instance.customers[0].service_time, instance.sites[1].stop_cost),
            std::tuple(1.5, 2, 7));
  EXPECT_THAT(cover_ids(instance, 0), testing::ElementsAre("Müller"));
  EXPECT_THAT(cover_ids(instance, 1), testing::ElementsAre(" s "));
  cover_by_radius(instance, 100);
  EXPECT_THAT(cover_ids(instance, 0), testing::ElementsAre("Müller", " s "));
  EXPECT_THAT(cover_ids(instance, 1), testing::ElementsAre(" s "));
  EXPECT_EQ(instance.distances.between(1, 3), std::sqrt(3 * 3 + 5 * 5));
}

TEST(Csv, TheNearestSiteIsTheCustomersOwnAmongOthersAtItsPoint) {
  Instance instance = table("Name,Customer ID,type,x,y,demand\n,D,depot,0,0\n,S,stop,1,1\n,B,customer,1,1,1");
  cover_by_nearest(instance, 1);
  EXPECT_THAT(cover_ids(instance, 0), testing::ElementsAre("B"));
}

TEST(Csv, ResavedCopiesReadAlike) {
  const std::string clean = format_instance(table(kPlaces), "json");
  for (const char* copy : {
           "id;type;x;y;demand\r\nD;depot;0;0;\r\nA;customer;3;4;1,5\r\nB;stop;6;8;\r\nC;remote;6;9;2",
           "\xEF\xBB\xBFID\tType\tX\tY\tDemand "
           "(kg)\rD\tDEPOT\t0\t0\t0\rA\tCustomer\t3,0\t4\t1,50\rB\tstop\t6\t8\rC\tremote\t6\t9\t2\t\t\r",
           "sep=,\n\"Monday\" stops, by id,,\n,,,\nqty, name, notes, y, x, kind\n,D,,0,0,depot\n\n\"1,5\", "
           "A,\"ring\ntwice\",4,3,customer\n"
           ",B,,8,6,stop\n2,C,\"a \"\"b\"\"\",9,6,remote\n,,,,,\n",
           "Name,id,type,x,y,demand,\nHQ,D,depot,0,0,,\nAl,A,customer,3,4,15e-1,\nBo,B,stop,6,8,,\nCy,C,remote,6,9,2,"
           "\n",
       }) {
    EXPECT_EQ(format_instance(table(copy), "json"), clean) << copy;
  }
}

TEST(Csv, ThreeDecimalsAreReadOnlyWhereTheyCannotBeThousands) {
  const auto x_of = [](const std::string& text) { return table(text).distances.points()[0].x; };
  EXPECT_EQ(x_of("id,type,x,y,demand\nD,depot,1.250,2"), 1.25);
  EXPECT_EQ(x_of("id;type;x;y;demand\nD;depot;1,250;2"), 1.25);
  EXPECT_EQ(x_of("id;type;x;y;demand\nD;depot;1.250;2.5"), 1.25);
  EXPECT_EQ(x_of("id\ttype\tlng\tLatitude\tdemand\nD\tdepot\t1,250\t52,125"), 1.25);
  for (const char* text : {"id;type;x;y;demand\nD;depot;1.250;2", "id,type,x,y,demand\nD,depot,\"1,250\",2",
                           "id;type;x;y;demand\nD;depot;1,250;2.5", "id\ttype\tx\ty\tdemand\nD\tdepot\t1.250\t2,5"}) {
    EXPECT_THAT(refusal_of(text), testing::ContainsRegex("t.csv:2: \"1.250\" is ambiguous")) << text;
  }
}

TEST(Csv, AUnitMayBeSpelledInSeveralWaysAndAStopBeCalledASite) {
  const Instance instance =
      table("id,type,x (m),y [Meters],demand,radius (in metres)\nD,depot,0,0\nS,site,3,4\nC,remote,3,5,1,2");
  EXPECT_THAT(cover_ids(instance, 0), testing::ElementsAre("S"));
}

TEST(Csv, ErrorsGiveTheLineAndWhatWasExpected) {
  const std::string places = kPlaces;
  const std::vector<std::pair<std::string, const char*>> cases{
      {places + "A,stop,1,1\n", "t.csv:6: the id \"A\" is repeated; it is on line 3 too"},
      {places + "\"two\nlines\",stop,1,1\n,stop,1,1", "t.csv:8: expected an id"},
      {places + "E,client,1,1,1", "t.csv:6: expected the type depot, customer, stop or remote, found \"client\""},
      {places + "E,customer,1,1", "t.csv:6: expected a number for the demand, found nothing"},
      {places + "E,customer,1,1,-2", "t.csv:6: the demand is -2"},
      {places + "E,customer,1,1,nan", "t.csv:6: expected a number for the demand"},
      {places + "E,stop,1,1,3", "t.csv:6: expected nothing or 0 for \"demand\" in a row of type stop"},
      {places + "E,stop,1,5,2,", "t.csv:6: expected at most 5 cells"},
      {places + "E,stop,\"1.234,5\",2", "without thousands separators"},
      {places + "\"E,stop,1,1\nF,stop,2,2", "t.csv:6: a quote opens here and never closes"},
      {places + "\"E\"x,stop,1,1", "t.csv:6: \"x\" follows a closing quote"},
      {"id,type,lat,lon,demand\nD,depot,91,0", "t.csv:2: the latitude is 91; it must lie between -90 and 90"},
      {"id,type,lat,demand\nD,depot,1", "t.csv:1: expected a column named lon"},
      {"title\nid,x,y,demand\nD,1,1", "t.csv:2: expected a column named type"},
      {"id,type,x,y,lat,lon,demand", "there are both"},
      {"id,type,lat,lng,longitude,demand", "\"lng\" and \"longitude\" could both be"},
      {"id,type,x,y,demand,raduis", "\"raduis\" is nearly named radius"},
      {"id,type,lat,lon,demand,radius_km", "must be in metres"},
      {"A,customer,1,1,2\n" + places, "t.csv:1: this row looks like data, but it stands above the header on line 2"},
      {"id,type,x,y,demand,note\nD,depot,0,0,,\"\nA,customer,1,1,2,\"", "t.csv:2: a quote opens here and takes in"},
      {"\xEF\xBB\xBF" + places + "caf\xE9,stop,1,1", "t.csv:6: the file is marked as UTF-8"},
      {places + "M\xC3\xBCller,stop,1,1\ncaf\xE9,stop,1,1", "t.csv:6: the text here is UTF-8, but elsewhere it is not"},
      {places + "\xCC\xEE\xF1\xEA\xE2\xE0,stop,1,1", "t.csv:6: the text is not UTF-8, UTF-16 or Windows-1252"},
      {"id,type,X (longitude),Y (latitude),demand", "seems to hold degrees"},
      {"id,type,x,y,demand,Service time in minutes", "is nearly named servicetime"},
      {"id,type,x (m),y (m),demand,radius (km)", "must have one unit"},
      {"id,type,x,y,demand (lb),capacity (kg)", "must have one unit"},
      {"id,type,lat,lon,demand,radius (feet)", "must be in metres"},
      {"id,type,lat,lon,demand,radius (furlongs)", "must be in metres"},
      {"id,type,x,y,demand,Time window 2", "is a time window"},
      {"id,type,x,y,demand\nA,customer,1,1,1", "expected a row of type depot"},
      {"D,depot,0,0\nA,customer,1,1,1", "t.csv:1: expected a header with the columns id, type"},
      {places + std::string(200'000, ','), "t.csv:6: the row has more cells than the limit of 100000"},
  };
  for (const auto& [text, words] : cases) EXPECT_THAT(refusal_of(text), HasSubstr(words));
}

Instance three_places_with(const std::string& matrix) {
  return with_matrix(table("id,type,demand,radius\n1,depot\n2,customer,1\n3,remote,1,4"), matrix, "m.csv");
}

TEST(MatrixCsv, SquareTablesAndPairsAreKeyedById) {
  for (const char* matrix :
       {",1,2,3\n1,0,1,inf\n2,3,0,2.5\n3,2,4,0", "Roads, km\nfrom/to;3;1;2;\n2;2,5;3;-\n3;;2;4\n1;Infinity;0;1",
        "1\t2\t3\n1\t0\t1\tinf\n2\t3\t0\t2.5\n3\t2\t4\t0",
        "To,From,Distance\n2,1,1\n3,1,inf\n1,2,3\n3,2,2.5\n1,3,2\n2,3,4\n2,2,0"}) {
    const Instance instance = three_places_with(matrix);
    std::vector<double> distances(9);
    for (int at = 0; at < 9; ++at) distances[at] = instance.distances.between(at / 3, at % 3);
    EXPECT_THAT(distances, testing::ElementsAre(0, 1, kInfinity, 3, 0, 2.5, 2, 4, 0)) << matrix;
    EXPECT_THAT(cover_ids(instance, 1), testing::ElementsAre("2"));
  }
  for (const char* half : {"from,to,distance\n1,2,7\n3,1,8\n2,3,9", ",1,2,3\n1\n2,7\n3,8,9"})
    EXPECT_EQ(three_places_with(half).distances.between(0, 2), 8);
}

TEST(MatrixCsv, ItIsUnroundedAndKeepsCoverCosts) {
  Instance instance = three_places_with(";1;2;3\n1;0;4,5;7,2\n2;1;0;1\n3;1;1;0");
  instance.distances.set_rounding(Rounding::nearest);
  instance.customers[1].cover[0].cost = 7;
  instance = with_matrix(instance, "from,to,distance\n1,2,0.4\n1,3,1\n2,3,1", "m.csv");
  EXPECT_EQ(std::pair(instance.distances.between(0, 1), instance.customers[1].cover[0].cost), std::pair(0.4, 7.0));
}

TEST(MatrixCsv, WhatIsMissingOrUnknownIsNamed) {
  for (const auto& [matrix, words] : std::vector<std::pair<const char*, const char*>>{
           {",1,2,3\n1,0,1,1\n3,1,1,0", "m.csv:3: the table ends, and the row for \"2\" is missing"},
           {",1,3\n1,0,1\n3,1,0", "m.csv:1: the column for \"2\" is missing"},
           {",1,2,3\n1,0,1,1\n2,1,0\n3,1,1,0", "m.csv:3: the distance from \"2\" to \"3\" is missing"},
           {",1,2,3\n1,0,1,1\n1,0,1,1", "m.csv:3: the row for \"1\" is repeated"},
           {",1,2,3\n1,0,-1,1", "m.csv:2: a distance is -1"},
           {"from,to,distance\n1,9,1", "m.csv:2: expected an id of the instance, found \"9\""},
           {"from,to,distance\n1,2,1\n1,2,2", "m.csv:3: the distance from \"1\" to \"2\" is 2 here, and 1 earlier"},
           {"from,to,distance\n1,2,1\n2,1,1\n1,3,1\n2,3,1", "the distance from \"3\" to \"1\" is missing"},
           {"a,b\nc,d", "m.csv:1: expected a header with the instance's ids"}}) {
    EXPECT_THAT(error_of([text = matrix] { three_places_with(text); }), HasSubstr(words));
  }
  EXPECT_THAT(error_of([] { solve_for(table("id,type,demand\nD,depot"), 1); }), HasSubstr("has no distances"));
}

TEST(MatrixCsv, AShortFileForManyPlacesAllocatesNoMatrix) {
  std::string places = "id,type,demand\n";
  for (int row = 0; row < 200'000; ++row) places += std::to_string(row) + ",depot\n";
  EXPECT_THAT(error_of([&] { with_matrix(table(places), "from,to,distance\n0,1,1", "m.csv"); }),
              HasSubstr("too short"));
}

TEST(CoversCsv, RowsReplaceCoversAndACustomerKeepsItsOwnSite) {
  Instance instance = table(kPlaces);
  replace_covers(instance, "Site;Customer;Cost\nB;A;0,5\nA;C;\nB;C;2", "c.csv");
  EXPECT_THAT(cover_ids(instance, 0), testing::ElementsAre("B", "A"));
  EXPECT_EQ(instance.customers[0].cover[0].cost, 0.5);
  EXPECT_EQ(valid_cost(instance, solve_for(instance, 1000)), 2 * 5);
  const std::string before = format_instance(instance, "json");
  const auto refusal = [&](const char* text) { return error_of([&] { replace_covers(instance, text, "c.csv"); }); };
  EXPECT_THAT(refusal("customer,site\nA,B\nA,C"), HasSubstr("c.csv:3: there is no site \"C\""));
  EXPECT_THAT(refusal("customer,site\nB,B"), HasSubstr("c.csv:2: there is no customer \"B\""));
  EXPECT_THAT(refusal("customer,site\nA\u0308,B"), HasSubstr("programs encode accents in two ways"));
  EXPECT_THAT(refusal("customer,site\nA,B\nA,B"), HasSubstr("on line 2 too"));
  EXPECT_THAT(refusal("customer,site\nA,A\nC,B\nC,B"), HasSubstr("on line 3 too"));
  EXPECT_EQ(format_instance(instance, "json"), before);
}

TEST(Csv, IsWrittenOnlyIfItReadsBackTheSame) {
  Instance instance = table(kPlaces);
  EXPECT_EQ(format_instance(table(format_instance(instance, "csv")), "json"), format_instance(instance, "json"));
  EXPECT_THAT(error_of([&] { format_instance(instance, "vrp"); }), HasSubstr("cannot hold text ids"));
  EXPECT_THAT(error_of([] { format_instance(table("id,type,x,y,demand\n1,depot,0,0\n2,stop,1,1"), "vrp"); }),
              HasSubstr("a site that is in no cover"));
  cover_by_radius(instance, 2);
  EXPECT_THAT(error_of([&] { format_instance(instance, "csv"); }), HasSubstr("cannot hold covers"));
  instance.fleet.capacity = 4;
  EXPECT_THAT(error_of([&] { format_instance(instance, "csv"); }), HasSubstr("cannot hold the vehicle capacity"));
}

}  // namespace
}  // namespace covtour::core
