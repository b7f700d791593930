#include "search/flow/bare_routes.hpp"

#include <algorithm>

namespace covtour::core {

BareRoutes::BareRoutes(const Tables& tables)
    : problem_(tables.problem), routes_(tables.distances, Seating::Sites::kSize), ledger_(problem_) {
  for (const Problem::Type& type : problem_.types)
    seats_.push_back(
        static_cast<int>(std::min<Load>(type.capacity / problem_.customers[0].load, problem_.customer_count())));
}

void BareRoutes::clear() {
  routes_.clear();
  ledger_.clear();
  rise_ = 0;
  route_count_ = committed_route_count_ = 0;
}

double BareRoutes::stop_costs(int route) const {
  double cost = 0;
  for (int at = 1; problem_.has(Feature::stop_costs) && at <= routes_.size(route); ++at)
    cost += problem_.nodes[routes_.nodes(route)[at]].stop_cost;
  return cost;
}

double BareRoutes::cost() const {
  double cost = 0;
  for (int route = 0; route < routes_.row_count(); ++route) {
    if (!routes_.empty(route))
      cost += routes_.length(route) + stop_costs(route) + problem_.types[routes_.type(route)].vehicle_cost;
  }
  return cost;
}

void BareRoutes::take_vehicles(int type, int vehicles) {
  ledger_.book_vehicles(type, vehicles);
  route_count_ += vehicles;
  rise_ += vehicles * problem_.types[type].vehicle_cost;
}

void BareRoutes::insert(int route, int after_position, int site) {
  if (routes_.empty(route)) take_vehicles(routes_.type(route), 1);
  rise_ += routes_.insert(route, after_position, site) + problem_.nodes[site].stop_cost;
}

void BareRoutes::erase(int route, int position) {
  rise_ -= problem_.nodes[routes_.nodes(route)[position]].stop_cost;
  rise_ += routes_.erase(route, position, 1);
  if (routes_.empty(route)) take_vehicles(routes_.type(route), -1);
}

void BareRoutes::assign(int route, int type, const std::vector<int>& sites) {
  if (!routes_.empty(route)) take_vehicles(routes_.type(route), -1);
  rise_ -= stop_costs(route);
  rise_ += routes_.assign(route, type, sites);
  rise_ += stop_costs(route);
  if (!sites.empty()) take_vehicles(type, 1);
}

void BareRoutes::report_to(Seating& seating) const {
  for (const int route : routes_.touched()) {
    Seating::Sites stops;
    for (int at = 1; at <= routes_.size(route); ++at) stops.add(routes_.nodes(route)[at]);
    seating.set_route(route, stops, routes_.empty(route) ? 0 : seats_[routes_.type(route)]);
  }
}

void BareRoutes::commit() {
  rise_ = 0;
  committed_route_count_ = route_count_;
  routes_.commit();
  ledger_.commit();
}

void BareRoutes::undo() {
  rise_ = 0;
  route_count_ = committed_route_count_;
  routes_.undo();
  ledger_.undo();
}

}  // namespace covtour::core
