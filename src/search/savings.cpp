#include "search/savings.hpp"

#include <tbb/parallel_for.h>
#include <tbb/parallel_sort.h>

#include <algorithm>
#include <deque>

#include "model/spatial_index.hpp"
#include "search/first_stops.hpp"

namespace covtour::core {
namespace {

class Savings {
 public:
  Savings(const Problem& problem, Plan& plan)
      : problem_(problem), plan_(plan), stops_(pick_stops(problem, plan)), chain_of_(problem.node_count()) {
    for (const int site : stops_) {
      chain_of_[site] = count(chains_);
      chains_.push_back({{site}, nearest_depot(problem, site), 0, service_at(problem, plan.site_of, site)});
    }
  }

  void build() {
    for (const Join& join : ranked_joins()) try_join(join.from, join.to);
    std::stable_sort(chains_.begin(), chains_.end(),
                     [](const Chain& a, const Chain& b) { return a.service.load > b.service.load; });
    std::vector<Problem::DepotLimits> left = spare_limits();
    for (const Chain& chain : chains_) {
      if (!chain.stops.empty()) send_out(chain, left);
    }
  }

 private:
  struct Chain {
    std::deque<int> stops;
    int depot;
    double length;  // between its stops
    Service service;
  };
  struct Join {
    double saving;
    int from;
    int to;
  };

  // What the plan's routes leave of the depots' limits.
  std::vector<Problem::DepotLimits> spare_limits() const {
    std::vector<Problem::DepotLimits> spare = problem_.depots;
    for (const Route& route : plan_.routes)
      spare[route.depot].take_route(service_on(problem_, plan_.site_of, route).load);
    return spare;
  }

  std::vector<Join> ranked_joins() const {
    constexpr int kNeighbours = 32;
    std::vector<int> locations;
    for (const int site : stops_) locations.push_back(problem_.nodes[site].location);
    const SpatialIndex index(*problem_.distances, locations);
    std::vector<Join> joins(stops_.size() * kNeighbours, {-1, kNone, kNone});
    const std::vector<int> order = index.members_by_place();
    tbb::parallel_for(0, count(stops_), [&](int rank) {
      const int from = order[rank];
      std::size_t at = static_cast<std::size_t>(rank) * kNeighbours;
      for (const int to : index.nearest(locations[from], kNeighbours)) {
        const double saving = problem_.distance(stops_[from], chains_[from].depot) +
                              problem_.distance(chains_[to].depot, stops_[to]) + problem_.vehicle_cost -
                              problem_.distance(stops_[from], stops_[to]);
        joins[at++] = {saving, stops_[from], stops_[to]};
      }
    });
    erase_if(joins, [](const Join& join) { return join.saving < 0 || join.from == join.to; });
    tbb::parallel_sort(joins, [](const Join& a, const Join& b) {
      return std::tie(b.saving, a.from, a.to) < std::tie(a.saving, b.from, b.to);
    });
    return joins;
  }

  void try_join(int from, int to) {
    if (chain_of_[from] == chain_of_[to]) return;
    Chain& head = chains_[chain_of_[from]];
    Chain& tail = chains_[chain_of_[to]];
    const bool head_fits = head.stops.back() == from || (problem_.symmetric && head.stops.front() == from);
    const bool tail_fits = tail.stops.front() == to || (problem_.symmetric && tail.stops.back() == to);
    if (!head_fits || !tail_fits) return;
    const bool head_stays = head.stops.size() >= tail.stops.size();
    Chain& kept = head_stays ? head : tail;
    Chain& moved = head_stays ? tail : head;
    Service service = head.service;
    service += tail.service;
    const double length = head.length + problem_.distance(from, to) + tail.length;
    const int first = head.stops.back() == from ? head.stops.front() : head.stops.back();
    const int last = tail.stops.front() == to ? tail.stops.back() : tail.stops.front();
    if (service.load > std::min(problem_.capacity, problem_.depots[kept.depot].capacity) ||
        (length + legs(problem_, kept.depot, first, last)) / problem_.speed + service.time > problem_.max_duration) {
      return;
    }
    const bool at_back = head_stays ? head.stops.back() == from : tail.stops.front() != to;
    if (moved.stops.front() != (head_stays ? to : from)) std::reverse(moved.stops.begin(), moved.stops.end());
    const int joined = chain_of_[kept.stops.front()];
    for (const int site : moved.stops) {
      chain_of_[site] = joined;
      kept.stops.insert(at_back ? kept.stops.end() : kept.stops.begin(), site);
    }
    moved.stops.clear();
    kept.length = length;
    kept.service = service;
  }

  void send_out(const Chain& chain, std::vector<Problem::DepotLimits>& left) {
    const auto rank = [&](int depot) {
      return std::tuple(left[depot].vehicles == 0, left[depot].capacity < chain.service.load,
                        legs(problem_, depot, chain.stops.front(), chain.stops.back()));
    };
    int depot = 0;
    for (int other = 1; other < problem_.depot_count(); ++other) depot = rank(other) < rank(depot) ? other : depot;
    if (left[depot].vehicles == 0) {
      splice_into_nearest_route(chain);
      return;
    }
    left[depot].take_route(chain.service.load);
    plan_.routes.push_back({depot, {chain.stops.begin(), chain.stops.end()}});
  }

  void splice_into_nearest_route(const Chain& chain) {
    Route* nearest = &plan_.routes.front();
    int position = 0;
    double shortest = kInfinity;
    for (Route& route : plan_.routes) {
      for (int at = 0; at < count(route.stops); at += 1 + count(route.stops) / 64) {
        if (const double distance = problem_.distance(route.stops[at], chain.stops.front()); distance < shortest) {
          shortest = distance;
          nearest = &route;
          position = at + 1;
        }
      }
    }
    nearest->stops.insert(nearest->stops.begin() + position, chain.stops.begin(), chain.stops.end());
  }

  const Problem& problem_;
  Plan& plan_;
  std::vector<int> stops_;
  std::vector<int> chain_of_;
  std::vector<Chain> chains_;
};

}  // namespace

void complete_by_savings(const Problem& problem, Plan& plan) {
  Savings(problem, plan).build();
  make_sound(problem, plan);
}

}  // namespace covtour::core
