#pragma once

#include <vector>

#include "rules/ledger.hpp"
#include "search/flow/seating.hpp"
#include "search/state/route_store.hpp"
#include "search/tables/tables.hpp"

namespace covtour::core {

// Routes that are only sequences of sites, with their cost and their vehicles. A Seating tells who rides them. Edits
// since the last commit can be undone.
class BareRoutes {
 public:
  explicit BareRoutes(const Tables& tables);

  void clear();
  const RouteStore& store() const { return routes_; }
  int route_count() const { return route_count_; }
  bool can_start(int type) const { return ledger_.has_vehicle(type) && route_count_ < Seating::Routes::kSize; }
  bool can_change(int route, int type) const { return ledger_.has_vehicle_in_place_of(type, routes_.type(route)); }
  // The cost of all routes, added up from scratch.
  double cost() const;
  // By how much the cost has risen since the last commit.
  double rise() const { return rise_; }

  // Returns a free route.
  int start(int type) { return routes_.start_route(type); }
  void insert(int route, int after_position, int site);
  void erase(int route, int position);
  void assign(int route, int type, const std::vector<int>& sites);
  // Tells a seating of the stops of the touched routes.
  void report_to(Seating& seating) const;
  int seats(int type) const { return seats_[type]; }

  void commit();
  void undo();

 private:
  void take_vehicles(int type, int vehicles);
  double stop_costs(int route) const;

  const Problem& problem_;
  RouteStore routes_;
  Ledger ledger_;
  std::vector<int> seats_;  // by type
  double rise_ = 0;
  int route_count_ = 0;
  int committed_route_count_ = 0;
};

}  // namespace covtour::core
