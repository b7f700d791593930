#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "brkga/best_fit.hpp"
#include "brkga/key_order.hpp"
#include "brkga/tournament.hpp"
#include "model/plan.hpp"

namespace covtour::core {

// The decoder of Maziero et al., section 3.2, for one depot: best fit, cheapest insertion, removal of redundant stops.
// One serves one thread, and allocates nothing after it is made.
class PaperDecoder {
 public:
  // Only a long decode asks `should_stop`. It then finishes quickly, with a poor plan.
  explicit PaperDecoder(
      const Problem& problem, std::function<bool()> should_stop = [] { return false; });
  PaperDecoder(const PaperDecoder&) = delete;
  PaperDecoder& operator=(const PaperDecoder&) = delete;

  // The plan's cost. Each overloaded route, surplus vehicle and missing road adds more than any feasible plan costs.
  double decode(const Chromosome& keys);
  // The last plan decoded. It is sound.
  Plan plan() const;

 private:
  // Of a stop, while redundant ones are removed: queued, to be queued again if load moves, or kept or removed for good.
  enum class Fate : char { waiting, try_again, settled };

  double distance(int from, int to) const { return std::min(problem_.distance(from, to), penalty_); }
  void build_route(int vehicle);
  int first_leg_to_try(int sites);
  double least_detour(int site, int first_leg) const;
  bool insert_cheapest_site(int customer, int vehicle);
  void serve_from_taken_site(int customer, int vehicle);
  void serve(int customer, const CoverEntry& entry);
  void remove_redundant_stops();
  double saving(int site) const;
  void rank(int site);
  Fate try_to_remove(int site);
  void unlink(int site);
  double fitness() const;

  const Problem problem_;  // a copy, because threads that read the same one slow each other
  std::function<bool()> should_stop_;
  std::int64_t detours_since_poll_ = 0;
  bool in_haste_ = false;
  double penalty_;  // for a broken limit or a missing road
  int closed_;      // the route of a closed site: one beyond the real ones, and always full
  KeyOrder key_order_;
  BestFit packing_;

  std::vector<int> path_;     // the route being built, from the depot to the depot
  std::vector<double> legs_;  // its distances
  std::vector<const CoverEntry*> free_sites_;
  std::vector<int> stops_;     // all that were opened
  std::vector<int> route_of_;  // by site
  std::vector<int> before_;    // by site, the node before it in its route
  std::vector<int> after_;
  std::vector<int> first_served_;  // by site
  std::vector<int> next_served_;   // by customer
  std::vector<double> cover_cost_;
  std::vector<Load> load_;      // by route
  std::vector<double> onward_;  // by site, the distance to the next node
  std::vector<double> inward_;
  std::vector<int> slot_;  // by site, its place in stops_
  std::vector<Fate> fate_;
  Tournament removals_;  // the queued stops, by what their removal saves
  std::vector<std::pair<int, const CoverEntry*>> moves_;
  bool load_moved_ = false;
};

}  // namespace covtour::core
