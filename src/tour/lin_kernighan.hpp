#pragma once

#include <utility>
#include <vector>

#include "tour/tour.hpp"
#include "tour/tour_graph.hpp"

namespace covtour::core {

// The variable-depth search of Lin and Kernighan (1973). It cuts the arc that leaves a city and then moves the loose
// end, step by step, while the running gain is positive; the best tour on the way is kept. A step is a reversal or,
// after Kanellakis and Papadimitriou (1980), an exchange of two paths, which suits asymmetric distances too.
class LinKernighan {
 public:
  LinKernighan(const TourGraph& graph, Tour& tour) : graph_(graph), tour_(tour) {}

  // Returns the gain, or 0 with the tour as it was, and appends the ends of the changed arcs to `changed`.
  double improve_from(int city, std::vector<int>& changed);

 private:
  // The loose end joins `target`; for an exchange, the city before that joins `second_target`.
  struct Step {
    double gain;
    int target;
    int second_target;
  };
  class BestSteps;

  void extend(int loose_end, double gain, int depth);
  void list_reversals(int loose_end, double gain, BestSteps& steps) const;
  void list_exchanges(int loose_end, double gain, BestSteps& steps) const;
  bool was_added(int from, int to) const;

  const TourGraph& graph_;
  Tour& tour_;
  int start_ = kNone;  // the fixed end of the cut tour
  std::vector<std::pair<int, int>> added_;
  double best_gain_ = 0;
  int best_mark_ = 0;
  std::vector<std::pair<int, int>> best_added_;
  int best_loose_end_ = kNone;
};

}  // namespace covtour::core
