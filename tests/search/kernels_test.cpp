#include "search/bench.hpp"
#include "search/tables/shortcuts.hpp"

namespace covtour::core {
namespace {

// Few distinct values, so that ties are common.
std::vector<float> random_floats(Random& random, int size, int values, float lowest = 0) {
  std::vector<float> floats(size + kPadding);
  for (float& each : floats) each = lowest + 0.7F * random.below(values);
  return floats;
}

void expect_same_scan(const Kernels& kernels, Random& random) {
  constexpr int kNodes = 30;
  constexpr int kStride = 48;
  const int routes = random.between(1, random.chance(0.2) ? 150 : 12);
  const int sites = random.chance(0.4) ? 1 : random.between(2, 40);
  const int values = random.chance(0.5) ? 4 : 1000;
  std::vector<int> nodes(routes * kStride + kPadding);
  for (int& node : nodes) node = random.below(kNodes);
  std::vector<int> sizes(routes + kPadding);
  std::vector<std::uint64_t> touched(routes / kMaskBits + 1);
  for (int route = 0; route < routes; ++route) {
    sizes[route] = random.below(random.chance(0.5) ? 4 : 30);
    touched[route / kMaskBits] |= static_cast<std::uint64_t>(random.chance(0.2)) << route % kMaskBits;
  }
  std::vector<float> onward = random_floats(random, count(nodes), values);
  onward[random.below(count(nodes))] = DistanceMatrix::kLocked;
  const std::vector<float> rooms = random_floats(random, 3 * (routes + kPadding), 20, -3);
  const std::vector<float> into = random_floats(random, kNodes * sites, values);
  const std::vector<float> from = random_floats(random, kNodes * sites, values);
  std::vector<float> costs = random_floats(random, sites, 3);
  if (sites > 1) costs[random.below(sites)] = kFloatInfinity;
  LegScan scan{};
  scan.routes = {nodes.data(), onward.data(), sizes.data(), touched.data(), kStride, routes};
  scan.rules = random.between(1, 3);
  scan.rooms = rooms.data();
  scan.rooms_stride = routes + kPadding;
  for (int rule = 0; rule < scan.rules; ++rule) {
    scan.uses[rule] = random.below(6);
    scan.penalties[rule] = random.chance(0.05) ? kHighestToll : 0.3F * random.below(values);
  }
  scan.sites = sites;
  scan.into = into.data();
  scan.from = random.chance(0.5) ? into.data() : from.data();
  scan.costs = costs.data();
  scan.least_detour = -0.7F * random.below(values);
  scan.fading = 0.9F;
  const float limit = random.chance(0.3) ? kFloatInfinity : 0.7F * random.between(-values, values);
  const std::vector<float> remembered = random_floats(random, routes, 2 * values, -0.7F * values);
  const auto run = [&](const Kernels& each) {
    std::vector<float> detours = remembered;
    std::vector<float> tolls(routes + kPadding);
    scan.detours = detours.data();
    scan.tolls = tolls.data();
    const Opening found = each.cheapest_opening(scan, limit);
    detours.resize(routes);
    tolls.resize(routes);
    return std::tuple(found.estimate, found.route, found.position, found.site, detours, tolls);
  };
  EXPECT_EQ(run(kernels), run(scalar_kernels())) << kernels.name;
}

void expect_same_estimates(const Kernels& kernels, Random& random) {
  constexpr int kNodes = 30;
  const int legs = random.between(1, 40);
  const int values = random.chance(0.5) ? 4 : 1000;
  const auto number = [&] { return 0.7F * random.below(values); };
  std::vector<int> nodes(legs + kPadding);
  for (int& node : nodes) node = random.below(kNodes);
  std::array<std::vector<float>, 8> rows;
  for (std::vector<float>& row : rows) row = random_floats(random, std::max(legs, kNodes), values);
  rows[0][random.below(legs)] = DistanceMatrix::kLocked;
  const int times = random.chance(0.5) ? 1 : 6;
  RouteScan scan{nodes.data(),
                 rows[0].data(),
                 legs,
                 rows[1].data(),
                 rows[2].data(),
                 0.1F + number(),
                 nullptr,
                 random.chance(0.2) ? nullptr : rows[3].data(),
                 rows[4].data(),
                 rows[5].data(),
                 rows[times].data(),
                 rows[times + 1].data(),
                 number(),
                 number(),
                 random.chance(0.2) ? kFloatInfinity : number(),
                 number(),
                 number(),
                 random.chance(0.5),
                 -number(),
                 number(),
                 number(),
                 number()};
  const auto run = [&](const Kernels& each) {
    std::vector<float> estimates(legs + kPadding);
    scan.estimates = estimates.data();
    const LegEstimate least = each.estimate_legs(scan);
    estimates.resize(legs);
    return std::tuple(least.estimate, least.position, estimates);
  };
  EXPECT_EQ(run(kernels), run(scalar_kernels())) << kernels.name;
}

TEST(Kernels, AVectorScanGivesTheScalarResultToTheLastBit) {
  if (vector_kernels().empty()) GTEST_SKIP() << "this processor has no vector kernels";
  for (const Kernels* kernels : vector_kernels()) {
    Random random(1);
    for (int round = 0; round < 3000 && !HasFailure(); ++round) {
      expect_same_scan(*kernels, random);
      expect_same_estimates(*kernels, random);
    }
  }
}

TEST(Kernels, TheScalarAndTheVectorPathGiveTheSamePlan) {
  if (vector_kernels().empty()) GTEST_SKIP() << "this processor has no vector kernels";
  for (int seed = 0; seed < 8; ++seed) {
    Instance instance = seed < 4 ? random_covering_instance(seed, seed < 2 ? 120 : 600, seed % 2 == 0 ? 1 : 11, 60, 2)
                                 : random_tiny_instance(seed, {true, true, true, 30, 30});
    const auto plan_by = [&](bool vectors) {
      Request request;
      request.options.iteration_limit = 4000;
      request.options.threads = 2;
      request.parts.proof = false;
      request.parts.vector_scans = vectors;
      std::string scans;
      request.on_event = [&](const Event& event) {
        if (event.message.rfind("scans ", 0) == 0) scans = event.message;
        return false;
      };
      const Solution solution = solve(instance, request);
      EXPECT_TRUE(solution.status == Status::infeasible || (scans == "scans scalar") != vectors) << scans;
      return to_plan(instance, prepare(instance), solution);
    };
    EXPECT_TRUE(plan_by(true) == plan_by(false)) << "seed " << seed;
  }
}

TEST(Shortcuts, AreMeasuredOnAMatrixButRoundingIsNone) {
  Instance instance = random_covering_instance(1, 60, 1, 50);
  instance.distances.set_rounding(Rounding::nearest);
  const std::vector<int> all = first_numbers(61);
  std::vector<double> matrix = instance.distances.table(all, all);
  const auto shortcuts = [&] {
    instance.distances.set_matrix(61, matrix);
    const Problem problem = prepare(instance);
    return measure_shortcuts(problem, DistanceMatrix(problem, LegRates(problem), {}), problem.node_count());
  };
  EXPECT_THAT(shortcuts(), testing::Each(0));
  matrix[1 * 61 + 7] = matrix[7 * 61 + 2] = 1;
  EXPECT_GE(shortcuts()[7], matrix[1 * 61 + 2] - 2);
}

TEST(Neighbours, ASiteWhoseWindowIsFarOffIsFar) {
  Instance instance = on_a_line({10, 11, 30});
  instance.customers[0].window = {0, 50};
  instance.sites[1].window = {5000, 5050};
  Bench<> bench(instance);
  EXPECT_EQ(bench.context.neighbours.of(1)[1], 3);
}

TEST(Neighbours, ComeNearestFirstAndAfterTheSiteItself) {
  Bench<> bench(on_a_line({70'000, 5, 5, 5.25, 300, 4.5}));
  Neighbours& neighbours = bench.context.neighbours;
  const auto of = [&](int site) {
    return std::vector<int>(neighbours.of(site), neighbours.of(site) + neighbours.size());
  };
  EXPECT_THAT(of(3), testing::ElementsAre(3, 2, 4, 6, 5, 1));
  EXPECT_EQ(of(5).front(), 5);
  EXPECT_EQ(of(5).back(), 1);
}

}  // namespace
}  // namespace covtour::core
