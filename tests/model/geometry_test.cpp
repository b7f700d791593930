#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/covers.hpp"
#include "model/spatial_index.hpp"
#include "run/random.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Distances, AQuarterOfTheEquatorIsAQuarterOfItsCircumference) {
  Distances distances;
  distances.set_points({{0, 0}, {90, 0}, {179, 0}, {-179, 0}}, Metric::great_circle);
  EXPECT_NEAR(distances.between(0, 1), 6371008.8 * M_PI / 2, 1e-6);
  EXPECT_NEAR(distances.between(2, 3), 6371008.8 * M_PI / 90, 1e-6);
}

TEST(Distances, RefusesBadNumbersByPlace) {
  Distances distances;
  EXPECT_THAT(error_of([&] {
                distances.set_points({{0, 0}, {0, 91}}, Metric::great_circle);
              }),
              HasSubstr("latitude of location 1, counted from 0, is 91"));
  EXPECT_THAT(error_of([&] {
                distances.set_matrix(2, {0, 1, NAN, 0});
              }),
              HasSubstr("from location 1 to 0, counted from 0, is nan"));
  EXPECT_THAT(error_of([&] {
                distances.set_matrix(2, {0, -1, 1, 0});
              }),
              HasSubstr("from location 0 to 1, counted from 0, is -1"));
  EXPECT_EQ(distances.size(), 0);
}

TEST(Distances, ATableHoldsWhatBetweenGivesToTheLastBit) {
  Random random(1);
  for (int round = 0; round < 24 * 3; ++round) {
    const auto metric = static_cast<Metric>(round % 8);
    const double unit = metric != Metric::euclidean || round < 24 ? 0.5 : round < 48 ? 1e12 + 0.25 : 3e15 + 1;
    std::vector<Point> points(20);
    for (Point& point : points)
      point = {unit * random.below(9), unit * random.below(2), unit * random.below(round % 2 + 1)};
    Distances distances;
    distances.set_points(points, metric);
    distances.set_rounding(static_cast<Rounding>(round % 3));
    const std::vector<int> from = first_numbers(20);
    const std::vector<int> to = round % 5 < 2 ? from : std::vector<int>{19, 3, 3, 0, 7};
    const std::vector<double> table = distances.table(from, to);
    for (int at = 0; at < count(table); ++at)
      ASSERT_EQ(table[at], distances.between(at / count(to), to[at % count(to)])) << "round " << round;
  }
}

TEST(SpatialIndex, AgreesWithAScanInEveryMetric) {
  Random random(1);
  for (int metric = 0; metric <= static_cast<int>(Metric::tsplib_xray2); ++metric) {
    std::vector<Point> points(150);
    for (Point& point : points) point = {static_cast<double>(random.below(12)), static_cast<double>(random.below(12))};
    Distances distances;
    distances.set_points(points, static_cast<Metric>(metric));
    distances.set_rounding(static_cast<Rounding>(metric % 3));
    std::vector<int> all(points.size());
    std::iota(all.begin(), all.end(), 0);
    const SpatialIndex index(distances, all);
    for (const int from : all) {
      std::vector<int> sorted = all;
      std::stable_sort(sorted.begin(), sorted.end(),
                       [&](int a, int b) { return distances.unrounded(from, a) < distances.unrounded(from, b); });
      const double radius = distances.between(from, sorted[20]);
      std::vector<int> within;
      std::copy_if(all.begin(), all.end(), std::back_inserter(within),
                   [&](int to) { return distances.between(from, to) <= radius; });
      ASSERT_EQ(index.within(from, radius), within) << "metric " << metric;
      sorted.resize(7);
      ASSERT_EQ(index.nearest(from, 7), sorted) << "metric " << metric;
    }
  }
}

std::vector<int> cover_of(const Instance& instance, int customer) {
  std::vector<int> sites;
  for (const CoverEntry& entry : instance.customers[customer].cover) sites.push_back(entry.site);
  return sites;
}

TEST(Covers, ByRadiusIncludesTheEdgeAndKeepsTheHome) {
  Instance instance = on_a_line({10, 13, 17, 40});
  instance.customers[1].home = 3;
  cover_by_radius(instance, 3);
  EXPECT_THAT(cover_of(instance, 0), ElementsAre(0, 1));
  EXPECT_THAT(cover_of(instance, 1), ElementsAre(0, 1, 3));
}

TEST(Covers, ByNearestBreaksTiesTowardsTheLowerIndex) {
  Instance instance = on_a_line({10, 13, 16});
  cover_by_nearest(instance, 2);
  EXPECT_THAT(cover_of(instance, 1), ElementsAre(1, 0));
}

}  // namespace
}  // namespace covtour::core
