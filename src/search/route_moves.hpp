#pragma once

#include <vector>

#include "run/random.hpp"
#include "search/draft.hpp"
#include "search/neighbours.hpp"

namespace covtour::core {

// Changes to whole routes that removing and inserting a few stops cannot make. Each starts from an open site, and
// may find nothing to do. None looks at the limits: a ruin that follows can mend them.
class RouteMoves {
 public:
  RouteMoves(Draft& draft, Neighbours& neighbours, Random& random)
      : draft_(draft), neighbours_(neighbours), random_(random) {}

  // Makes a nearby stop the site's neighbour: 2-opt within a route, an exchange of tails between two.
  void reconnect(int site, double most_added);
  // Hangs the site's route, as a cycle, on a random depot at the cheapest place.
  void change_depot(int site);
  // Starts a new route with a part of the site's route.
  void split(int site);

 private:
  int nearby_stop(int site);
  void append(std::vector<int>& stops, int route, int first, int last) const;
  void append_reversed(std::vector<int>& stops, int route, int first, int last) const;
  void reverse_between(int route, int first, int second, double most_added);
  void exchange_tails(int site, int other, double most_added);
  void hang(int route, int depot, std::vector<int>& cycle);

  Draft& draft_;
  Neighbours& neighbours_;
  Random& random_;
  std::vector<int> first_stops_;
  std::vector<int> second_stops_;
};

}  // namespace covtour::core
