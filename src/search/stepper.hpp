#pragma once

#include "search/cross_exchange.hpp"
#include "search/parts.hpp"
#include "search/recreate.hpp"
#include "search/route_moves.hpp"
#include "search/ruin.hpp"
#include "search/site_picker.hpp"

namespace covtour::core {

// The step of the annealing: a move between routes, if one is at hand, then a ruin and a recreate.
class Stepper {
 public:
  Stepper(Draft& draft, const Penalties& penalties, Random& random, const Parts& parts);
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;

  // Commits the step or undoes it, and returns which. `arc_cost` is the size of a typical change.
  bool step(double temperature, double arc_cost);
  // Serves whoever is unserved, each at the least cost, and commits that.
  void complete();

 private:
  double penalized() const { return draft_.score().penalized(penalties_); }
  int pick_customer();
  int exchange_strings(int site, int partners, double most_added);
  void reshape_routes(int site, double temperature);
  bool ruin_and_recreate(int centre, double threshold, double arc_cost);
  bool can_repick() const { return parts_.repicking && problem_.site_count() > draft_.stop_count(); }

  Draft& draft_;
  const Problem& problem_;
  const Penalties& penalties_;
  Random& random_;
  Parts parts_;
  double mean_load_;
  Neighbours neighbours_;
  CrossExchange cross_exchange_;
  RouteMoves route_moves_;
  Ruin ruin_;
  Recreate recreate_;
  SitePicker site_picker_;
  std::vector<int> freed_;
};

}  // namespace covtour::core
