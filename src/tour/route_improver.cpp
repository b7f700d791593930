#include "tour/route_improver.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <deque>

#include "tour/lin_kernighan.hpp"
#include "tour/or_opt.hpp"

namespace covtour::core {
namespace {

class RouteImprover {
 public:
  RouteImprover(const Problem& problem, const Route& route, const std::function<bool()>& should_stop)
      : graph_(problem, route),
        tour_(graph_.size()),
        lin_kernighan_(graph_, tour_),
        should_stop_(should_stop),
        worth_a_look_(graph_.size()) {
    for (int city = 0; city < graph_.size(); ++city) changed_.push_back(city);
  }

  // Looks only at cities whose arcs have changed since their last look.
  double descend() {
    double total = 0;
    for (int looks = 1; enqueue_changed(), !queue_.empty(); ++looks) {
      if (looks % 16 == 0 && should_stop_()) break;
      const int city = queue_.front();
      queue_.pop_front();
      worth_a_look_[city] = false;
      double gain = improve_at(city);
      if (gain == 0 && graph_.symmetric()) {
        tour_.turn_round();
        gain = improve_at(city);
      }
      total += gain;
    }
    return total;
  }

  void kick_and_descend(Random& random) {
    constexpr int kLongestPath = 50;
    const int longest = std::min(kLongestPath, (graph_.size() - 1) / 3);
    const auto path_end = [&](int city) {
      for (int left = random.below(longest); left > 0; --left) city = tour_.next(city);
      return city;
    };
    // A double bridge: three paths in a row are put in the opposite order, which no single chain of steps undoes.
    const int before = random.below(graph_.size());
    const int first = tour_.next(before);
    const int first_end = path_end(first);
    const int second = tour_.next(first_end);
    const int second_end = path_end(second);
    const int third = tour_.next(second_end);
    const int third_end = path_end(third);
    const int after = tour_.next(third_end);
    const auto onward = [&] {
      double length = 0;
      for (const int city : {before, first_end, second_end, third_end})
        length += graph_.distance(city, tour_.next(city));
      return length;
    };
    tour_.forget_log();
    const double old_length = onward();
    tour_.exchange(first, second, third_end);
    tour_.exchange(second, third, third_end);
    const double added = onward() - old_length;
    changed_ = {before, first, first_end, second, second_end, third, third_end, after};
    if (descend() < added) tour_.undo_to(0);
  }

  void write(Route& route) const {
    int city = 0;
    for (int& stop : route.stops) stop = graph_.node(city = tour_.next(city));
  }

 private:
  double improve_at(int city) {
    const double gain = lin_kernighan_.improve_from(city, changed_);
    return gain > 0 ? gain : or_opt(graph_, tour_, city, changed_);
  }

  void enqueue_changed() {
    for (const int city : changed_) {
      if (!worth_a_look_[city]) queue_.push_back(city);
      worth_a_look_[city] = true;
    }
    changed_.clear();
  }

  TourGraph graph_;
  Tour tour_;
  LinKernighan lin_kernighan_;
  const std::function<bool()>& should_stop_;
  std::vector<int> changed_;
  std::deque<int> queue_;
  std::vector<bool> worth_a_look_;  // the don't-look bits, inverted
};

}  // namespace

void improve_route(const Problem& problem, Route& route, std::int64_t kicks, Random& random,
                   const std::function<bool()>& should_stop) {
  if (route.stops.size() < 2) return;
  RouteImprover improver(problem, route, should_stop);
  improver.descend();
  for (; kicks > 0 && route.stops.size() >= 3 && !should_stop(); --kicks) improver.kick_and_descend(random);
  improver.write(route);
}

void improve_routes(const Problem& problem, const std::vector<Route*>& routes,
                    const std::function<std::int64_t(int stops)>& kicks, std::uint64_t seed,
                    const std::function<bool()>& should_stop) {
  // Isolated, or TBB could give a thread that waits here another worker's long task.
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(0, count(routes), [&](int at) {
      Random random(seed, at);
      if (!should_stop()) improve_route(problem, *routes[at], kicks(count(routes[at]->stops)), random, should_stop);
    });
  });
}

}  // namespace covtour::core
