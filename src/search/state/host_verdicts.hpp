#pragma once

#include <cstdint>
#include <vector>

#include "rules/host_judge.hpp"
#include "search/state/route_store.hpp"
#include "search/state/score.hpp"
#include "search/state/stop_store.hpp"
#include "search/tables/tables.hpp"

namespace covtour::core {

// A customer that a route does not serve yet.
struct Newcomer {
  int customer = kNone;
  int site = kNone;
  int position = kNone;  // after which its stop is made; kNone to join the route's stop at the site
};

// What the host's rule says of a draft's routes. The rule has no segments, so it is asked about whole routes, and as
// seldom as possible: answers are kept by a hash of the route. A route's *price* is the rule's cost and its penalty.
template <bool kShared>
class HostVerdicts {
 public:
  HostVerdicts(const Tables& tables, const RouteStore& routes, const StopStore<kShared>& stops);

  bool has_rule() const { return has_rule_; }
  // Whether the rule has forbidden a route or added a cost in recent steps. Only then is it asked during a step.
  bool is_active() const { return active_steps_ > 0; }
  void count_step() { active_steps_ -= active_steps_ > 0 && score_.broken == 0 && costly_routes_ == 0 ? 1 : 0; }

  // Of a route as it is now.
  Verdict verdict(int route) { return verdict_with(route, routes_.type(route), {}); }
  // Of the route if it had this type and also served the newcomer. `route` is kNone for a new one.
  Verdict verdict_with(int route, int type, const Newcomer& newcomer);
  static double price(const Verdict& verdict, const Penalties& penalties) {
    return verdict.cost + penalties[kHostLimit] * verdict.excess;
  }

  // As last committed.
  const HostScore& score() const { return score_; }
  bool is_broken(int route) const { return route < count(committed_) && committed_[route].excess > 0; }
  double price_of_touched(const Penalties& penalties) const;

  // Judges the touched routes, and returns by how much their prices have risen since the last commit.
  double rise(const Penalties& penalties);
  // Keeps the verdicts of the last rise(), which no edit may have followed.
  void commit();
  // Judges all routes. All edits must be committed.
  void recount();

 private:
  struct Remembered {
    std::uint64_t hash = 0;
    Verdict verdict;
  };

  template <typename Serve, typename EndStop, typename AddPin>
  void walk(int route, const Newcomer& newcomer, Serve serve, EndStop end_stop, AddPin add_pin) const;
  Verdict ask(int route, int type, const Newcomer& newcomer);
  void book(int route, const Verdict& verdict);

  const Tables& tables_;
  const RouteStore& routes_;
  const StopStore<kShared>& stops_;
  HostJudge judge_;
  bool has_rule_;
  int active_steps_;  // until is_active() turns false

  std::vector<std::uint64_t> keys_;  // random numbers for the hash: by node, and then by customer
  std::vector<int> pin_at_;          // by pinned node, from the first
  std::vector<Remembered> memory_;   // by the hash's last bits
  std::vector<Verdict> committed_;   // by route
  std::vector<Verdict> pending_;     // alongside the touched routes
  HostScore score_;
  int costly_routes_ = 0;
};

extern template class HostVerdicts<false>;
extern template class HostVerdicts<true>;

}  // namespace covtour::core
