#pragma once

#include <vector>

#include "run/random.hpp"
#include "search/draft.hpp"
#include "search/passing.hpp"

namespace covtour::core {

// Serves freed customers one by one: each joins an open stop or opens a site of its cover, whichever costs least.
// A few choices are skipped at random.
class Recreate {
 public:
  Recreate(Draft& draft, const Penalties& penalties, Random& random, bool passes = true);

  // Returns false, with customers left unserved, as soon as the penalized cost is sure to rise by more than `budget`.
  // A closed `favourite` site is opened first, if it covers one of them: a site that is good for several customers
  // is often not the cheapest for any one.
  bool serve_all(std::vector<int>& freed, double budget, int favourite = kNone);
  void suspend_skipping() { choices_until_skip_ = positions_until_skip_ = std::numeric_limits<int>::max(); }
  void resume_skipping() { choices_until_skip_ = positions_until_skip_ = 1; }

 private:
  // A closed site of the customer's cover, and what opening it for the customer and for its residents adds.
  struct Opening {
    CoverEntry entry;
    Service service;
    double weight;  // its cost, and the penalty for its residents on the route in hand
  };
  struct Choice {
    double cost = kInfinity;
    CoverEntry entry;
    int route = kNone;     // kNone for a new route
    int position = kNone;  // the link after which the site opens; kNone if it is open
    int depot = kNone;     // of a new route
  };

  void sort(std::vector<int>& freed);
  void choose(int customer);
  void make_room_for(int customer);
  void consider_open_stops(int customer);
  void list_openings(int customer);
  void consider_route(int customer, int route);
  void consider_new_routes();
  void apply(int customer);

  double load_penalty(Load room, Load added) const;
  double penalty(int route, Load load, double time) const;
  Load added_load(const Opening& opening, int customer, int route) const;
  void weigh_openings(int customer, int route);
  int skipped_position(int positions);
  void consider(const Choice& choice);

  Draft& draft_;
  const Problem& problem_;
  const Penalties& penalties_;
  Random& random_;
  double pace_;
  bool passes_;
  Passing passing_;
  std::vector<Opening> openings_;
  double cheapest_opening_ = 0;
  bool has_residents_ = false;
  std::vector<std::pair<double, int>> near_positions_;
  std::vector<int> roomy_routes_;
  int only_site_ = kNone;
  Choice best_;
  int positions_until_skip_ = 0;
  int choices_until_skip_ = 1;
  std::vector<std::pair<double, int>> keyed_;
};

}  // namespace covtour::core
