#pragma once

#include <vector>

#include "model/plan.hpp"

namespace covtour::core {

// Asks the host's rule about routes in a Problem's numbering. Without a rule, every route is allowed, at no cost.
class HostJudge {
 public:
  explicit HostJudge(const Problem& problem) : problem_(problem) {}

  bool has_rule() const { return problem_.host_rule != nullptr; }

  // A route is described stop by stop: first a stop's customers, then its site.
  void start(int type);
  void serve(int customer) {
    if (const int origin = problem_.customers[customer].origin; origin != kNone) view_.customers.push_back(origin);
  }
  void end_stop(int site) { view_.end_stop(problem_.nodes[site].origin); }
  // Some of a route's stops, with their customers.
  void add_stops(const Route& route, const std::vector<int>& stops, const std::vector<int>& site_of);
  void add_stops(const RouteView& stops, bool reversed);
  // `for_each_customer(site, visit)` visits the customers of a stop.
  template <typename ForEachCustomer>
  void add_sites(const std::vector<int>& sites, ForEachCustomer for_each_customer) {
    for (const int site : sites) {
      for_each_customer(site, [&](int customer) { serve(customer); });
      end_stop(site);
    }
  }
  const RouteView& view() const { return view_; }
  Verdict verdict() const { return has_rule() && !view_.sites.empty() ? problem_.host_rule->judge(view_) : Verdict{}; }

  Verdict of(const Route& route, const std::vector<int>& site_of);
  // What the rule adds to a route's cost; infinite if it forbids the route.
  double cost_of(const Route& route, const std::vector<int>& site_of) { return of(route, site_of).cost_or_infinity(); }
  // For a model that does not know a route's direction. Turns the route round if only that is allowed, and returns
  // whether it is allowed now.
  bool orient(Route& route, const std::vector<int>& site_of);
  void orient_routes(Plan& plan) {
    for (Route& route : plan.routes) orient(route, plan.site_of);
  }

 private:
  const Problem& problem_;
  RouteView view_;
};

}  // namespace covtour::core
