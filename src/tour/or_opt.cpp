#include "tour/or_opt.hpp"

namespace covtour::core {

double or_opt(const TourGraph& graph, Tour& tour, int city, std::vector<int>& changed) {
  constexpr int kLongestPath = 3;
  const int after = tour.next(city);
  double turning_cost = 0;  // on an asymmetric matrix a path has another length backwards
  int first = city;
  for (int length = 1; length <= kLongestPath && length + 2 <= tour.size(); ++length) {
    const int before = tour.previous(first);
    const double freed = graph.distance(before, first) + graph.distance(city, after) - graph.distance(before, after);
    for (const TourGraph::Candidate& near : graph.candidates(city)) {
      for (const bool turned : {false, true}) {
        const int left = turned ? near.city : tour.previous(near.city);
        const int right = tour.next(left);
        if (tour.steps(before, left) <= length) continue;
        const double added = turned ? graph.distance(left, city) + turning_cost + graph.distance(first, right)
                                    : graph.distance(left, first) + near.distance;
        const double gain = freed + graph.distance(left, right) - added;
        if (gain <= graph.least_gain()) continue;
        tour.exchange(first, after, left);
        if (turned) tour.reverse(first, city);
        changed.insert(changed.end(), {before, first, city, after, left, right});
        return gain;
      }
    }
    turning_cost += graph.distance(first, before) - graph.distance(before, first);
    first = before;
  }
  return 0;
}

}  // namespace covtour::core
