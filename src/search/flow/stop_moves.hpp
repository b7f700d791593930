#pragma once

#include <vector>

#include "run/random.hpp"
#include "search/flow/bare_routes.hpp"
#include "search/tables/neighbours.hpp"

namespace covtour::core {

// The edits of a flow step. Each leaves the seating in step with the routes, but not filled.
class StopMoves {
 public:
  StopMoves(const Tables& tables, BareRoutes& routes, Seating& seating, Random& random);

  // Tries to make a random stop the neighbour of a nearby one, at a rise in cost below the limit: by an exchange of
  // strings or tails between two routes, or by 2-opt or Or-opt within one. Returns the stop's site, or kNone.
  int exchange(double most_rise);
  // Removes up to so many stops near a site.
  void remove_near(int site, int stops);
  // Makes a stop at a site, in a nearby route or a new one, whether or not anybody needs it.
  void add_stop(int site);
  // Moves a random route to another depot, at its cheapest rotation.
  void change_depot();
  // After the seating has been filled: adds the stop that relieves a bottleneck at the least cost for each customer.
  // It must cost less than `most_rise`, and unless somebody needs it, less than `penalty` for each that it seats.
  bool relieve(double most_rise, double penalty);
  // Of a random stop. There must be a route.
  int any_open_site();

 private:
  // A new stop.
  struct Addition {
    double cost = kInfinity;
    int site = kNone;
    int route = kNone;  // kNone for a new one
    int position = 0;
    int type = kNone;
  };

  int any_route_at(int site);
  bool can_take_stop(int site) const { return !seating_.open_sites().has(site) || problem_.nodes[site].shared; }
  Addition cheapest_leg(int site, int route) const;
  Addition cheapest_route(int site) const;
  void add(const Addition& addition);
  void append(std::vector<int>& sites, int route, int first, int last, bool reversed = false) const;
  double length(int type, const std::vector<int>& sites) const;
  bool repeats_a_site(const std::vector<int>& sites) const;
  bool reorder(int route, int first, int second, double most_rise);
  bool swap_strings(int a, int at_a, int b, int at_b, double most_rise);
  void list_candidates(const Seating::Bottleneck& bottleneck);

  const Problem& problem_;
  const DistanceMatrix& distances_;
  BareRoutes& bare_;
  const RouteStore& routes_;
  Seating& seating_;
  Random& random_;
  Neighbours neighbours_;
  std::vector<int> first_;  // the sites of the routes that a move proposes
  std::vector<int> second_;
  std::vector<int> candidates_;  // sites
};

}  // namespace covtour::core
