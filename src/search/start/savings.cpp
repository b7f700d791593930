#include "search/start/savings.hpp"
#include "run/parallel.hpp"

#include <algorithm>
#include <array>

#include "model/spatial_index.hpp"
#include "rules/ledger.hpp"
#include "search/start/first_stops.hpp"
#include "search/tuning.hpp"

namespace covtour::core {
namespace {

class Savings {
 public:
  Savings(const Problem& problem, Plan& plan)
      : problem_(problem),
        evaluator_(problem),
        plan_(plan),
        chains_(pick_stops(problem, plan)),
        chain_ending_at_(problem.node_count()),
        links_(problem.node_count(), {kNone, kNone}) {
    for (int chain = 0; chain < count(chains_); ++chain) chain_ending_at_[chains_[chain].path.first] = chain;
  }

  void build() {
    for (const Join& join : ranked_joins()) try_join(join.from, join.to);
    erase_if(chains_, [](const Chain& chain) { return chain.path.first == kNone; });
    // The fullest get the first choice of the depots.
    const auto size = [rules = AllRules(problem_)](const Chain& chain) { return rules.uses(chain.path.segment)[0]; };
    std::stable_sort(chains_.begin(), chains_.end(), [&](const Chain& a, const Chain& b) { return size(a) > size(b); });
    Ledger ledger(problem_);
    for (const Route& route : plan_.routes)
      ledger.book_route(route.type, evaluator_.route(route, plan_.site_of).segment);
    for (const Chain& chain : chains_) send_out(chain, ledger);
  }

 private:
  // Each stop starts a chain. One that has become a part of another has kNone for both ends.
  using Chain = LoneStop;
  struct Join {
    double priority;  // -kInfinity if it saves nothing
    int from;         // site
    int to;
  };

  std::vector<Join> ranked_joins() const {
    constexpr int kNeighbours = 32;
    std::vector<int> locations;
    for (const Chain& stop : chains_) locations.push_back(problem_.nodes[stop.path.first].location);
    const SpatialIndex index(*problem_.distances, locations);
    std::vector<Join> joins(chains_.size() * kNeighbours, {-kInfinity, kNone, kNone});
    const std::vector<int> order = index.members_by_place();
    parallel_for(count(chains_), [&](int rank) {
      const Chain& head = chains_[order[rank]];
      std::size_t at = static_cast<std::size_t>(rank) * kNeighbours;
      for (const int near : index.nearest(locations[order[rank]], kNeighbours)) {
        const int from = head.path.first;
        const int to = chains_[near].path.first;
        const double saving = problem_.distance(from, head.type) + problem_.distance(chains_[near].type, to) +
                              vehicle_length_ - problem_.distance(from, to);
        joins[at++] = {saving >= 0 ? saving - (tuning::kSavingsShape - 1) * problem_.distance(from, to) : -kInfinity,
                       from, to};
      }
    });
    erase_if(joins, [](const Join& join) { return join.priority == -kInfinity || join.from == join.to; });
    parallel_sort(joins, [](const Join& a, const Join& b) {
      return std::tie(b.priority, a.from, a.to) < std::tie(a.priority, b.from, b.to);
    });
    return joins;
  }

  void try_join(int from, int to) {
    Chain& head = chains_[chain_ending_at_[from]];
    Chain& tail = chains_[chain_ending_at_[to]];
    if (&head == &tail) return;
    Evaluator::Path first = head.path;
    Evaluator::Path second = tail.path;
    if (problem_.reversible() && first.last != from) std::swap(first.first, first.last);
    if (problem_.reversible() && second.first != to) std::swap(second.first, second.last);
    if (first.last != from || second.first != to) return;
    const int depot = head.path.segment.distance >= tail.path.segment.distance ? head.type : tail.type;
    const Evaluator::Path joined = evaluator_.join(depot, first, second);
    if (!evaluator_.can_grow_feasible(evaluator_.round_trip(depot, joined)) ||
        full_depots_.added_excess(depot, {}, joined.segment) > 0) {
      return;
    }
    links_[from][links_[from][0] == kNone ? 0 : 1] = to;
    links_[to][links_[to][0] == kNone ? 0 : 1] = from;
    head = {joined, depot};
    tail.path.first = tail.path.last = kNone;
    chain_ending_at_[joined.last] = chain_ending_at_[from];
  }

  std::vector<int> sites_of(const Chain& chain) const {
    std::vector<int> sites{chain.path.first};
    for (int before = kNone; sites.back() != chain.path.last;) {
      const auto [one, other] = links_[sites.back()];
      const int next = one == before ? other : one;
      before = sites.back();
      sites.push_back(next);
    }
    return sites;
  }

  void send_out(const Chain& chain, Ledger& ledger) {
    const auto rank = [&](int depot) {
      return std::tuple(!ledger.has_vehicle(depot), ledger.added_excess(depot, {}, chain.path.segment) > 0,
                        problem_.distance(depot, chain.path.first) + problem_.distance(chain.path.last, depot));
    };
    int depot = 0;
    for (int other = 1; other < problem_.type_count(); ++other) depot = rank(other) < rank(depot) ? other : depot;
    if (!ledger.has_vehicle(depot)) return splice_into_nearest_route(sites_of(chain));
    ledger.book_route(depot, chain.path.segment);
    plan_.routes.push_back({depot, sites_of(chain)});
  }

  void splice_into_nearest_route(const std::vector<int>& sites) {
    Route* nearest = &plan_.routes.front();
    int position = 0;
    double shortest = kInfinity;
    for (Route& route : plan_.routes) {
      for (int at = 0; at < count(route.stops); at += 1 + count(route.stops) / 64) {
        if (const double distance = problem_.distance(route.stops[at], sites.front()); distance < shortest) {
          shortest = distance;
          nearest = &route;
          position = at + 1;
        }
      }
    }
    nearest->stops.insert(nearest->stops.begin() + position, sites.begin(), sites.end());
  }

  const Problem& problem_;
  Evaluator evaluator_;
  const Ledger full_depots_{problem_};  // with nothing booked
  // The distance that costs as much as a vehicle.
  double vehicle_length_ = problem_.vehicle_cost / std::max(1 / kLargestQuantity, problem_.types[0].distance_cost);
  Plan& plan_;
  std::vector<Chain> chains_;
  std::vector<int> chain_ending_at_;       // by site; out of date for one inside a chain
  std::vector<std::array<int, 2>> links_;  // by site, its neighbours in its chain
};

}  // namespace

void complete_by_savings(const Problem& problem, Plan& plan) {
  Savings(problem, plan).build();
  make_sound(problem, plan);
}

}  // namespace covtour::core
