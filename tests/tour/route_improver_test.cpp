#include "tour/route_improver.hpp"

#include <algorithm>
#include <numeric>

#include "support/helpers.hpp"
#include "support/instances.hpp"
#include "tour/lin_kernighan.hpp"
#include "tour/or_opt.hpp"

namespace covtour::core {
namespace {

Instance random_tour_instance(Random& random, int stops, bool symmetric) {
  Instance instance = on_a_line(std::vector<double>(stops));
  const int size = stops + 1;
  std::vector<double> matrix(size * size);
  for (int at = 0; at < size * size; ++at)
    matrix[at] = symmetric && at % size < at / size ? matrix[at % size * size + at / size] : random.below(100);
  instance.distances.set_matrix(size, matrix);
  return instance;
}

Route in_order(const Problem& problem) {
  Route route{0, std::vector<int>(problem.site_count())};
  std::iota(route.stops.begin(), route.stops.end(), 1);
  return route;
}

double tour_length(const TourGraph& graph, const Tour& tour) {
  double length = 0;
  for (int city = 0; city < graph.size(); ++city) length += graph.distance(city, tour.next(city));
  return length;
}

TEST(TourMoves, GainWhatTheyClaimOnSymmetricAndAsymmetricMatrices) {
  Random random(1);
  int deep_moves = 0;
  for (int round = 0; round < 200; ++round) {
    const Instance instance = random_tour_instance(random, random.between(2, 40), round % 2 == 0);
    const Problem problem = prepare(instance);
    const TourGraph graph(problem, in_order(problem));
    Tour tour(graph.size());
    LinKernighan search(graph, tour);
    const double first_length = tour_length(graph, tour);
    for (int city = 0; city < graph.size(); ++city) {
      std::vector<int> changed;
      const double before = tour_length(graph, tour);
      const double gain = random.chance(0.5) ? search.improve_from(city, changed) : or_opt(graph, tour, city, changed);
      ASSERT_EQ(before - gain, tour_length(graph, tour)) << "round " << round;
      deep_moves += changed.size() > 10 ? 1 : 0;
    }
    tour.undo_to(0);
    EXPECT_EQ(tour_length(graph, tour), first_length);
  }
  EXPECT_GT(deep_moves, 100);
}

TEST(RouteImprover, KicksReachTheBestOrderOfEightStops) {
  Random random(2);
  for (int round = 0; round < 60; ++round) {
    const Instance instance = random_tour_instance(random, 1 + round % 8, round % 3 == 0);
    const Problem problem = prepare(instance);
    Route route = in_order(problem);
    double shortest = kInfinity;
    do {
      shortest = std::min(shortest, route_length(problem, route));
    } while (std::next_permutation(route.stops.begin(), route.stops.end()));
    improve_route(problem, route, 200, random, [] { return false; });
    EXPECT_EQ(route_length(problem, route), shortest) << "round " << round;
  }
}

TEST_F(PublicData, LinKernighanReachesPublishedOptima) {
  for (const auto& [name, optimum] : {std::pair("tsplib/kroA200.tsp", 29368), {"tsplib/ftv33.atsp", 1286}}) {
    const Instance instance = read(name);
    const Problem problem = prepare(instance);
    Route route = in_order(problem);
    Random random(1);
    improve_route(problem, route, 1000, random, [] { return false; });
    EXPECT_EQ(route_length(problem, route), optimum) << name;
  }
}

}  // namespace
}  // namespace covtour::core
