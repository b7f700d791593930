#pragma once

#include <vector>

#include "model/plan.hpp"
#include "search/tables/pin.hpp"

namespace covtour::core {

// The share of a large plan that one worker may change. No two subproblems have a route or a customer in common, nor
// a site unless it is shared and open.
struct Subproblem {
  std::vector<int> routes;
  std::vector<int> sites;  // open or closed
  // Each with what the routes use of it, and a share of what is spare.
  std::vector<std::pair<int, int>> types;  // and their vehicles
  std::vector<std::pair<int, Problem::DepotLimits>> depots;
  std::vector<int> unserved = {};  // customers
  // For a flexible problem, alongside the sites.
  struct SiteShare {
    Problem::SiteLimits spare;
    bool has_other_routes;  // then it stays open
  };
  std::vector<SiteShare> site_shares = {};
};

// A region's plan in the whole problem's numbering.
struct Patch {
  std::vector<Route> routes;
  std::vector<std::pair<int, int>> sites;  // of the customers, as (customer, site)

  void add_to(Plan& plan) const;
};

// A subproblem as a small Problem of its own, with a matrix. Each run of its routes' stops that lies outside it
// becomes a pin: one fixed stop that stands for the whole run.
class Region {
 public:
  Region(const Problem& whole, const Plan& plan, const Subproblem& subproblem);

  const Problem& problem() const { return problem_; }
  const std::vector<Pin>& pins() const { return pins_; }
  const Plan& plan() const { return plan_; }
  Patch patch(const Plan& result) const;

 private:
  int add_node(std::vector<int> whole_nodes);
  void add_customer(const Subproblem& subproblem, int customer, int site);
  void share_sites(const Subproblem& subproblem);
  void add_route(const Plan& plan, const Route& route, const Subproblem& subproblem);
  void add_pin(const Plan& plan, const Route& whole_route, std::vector<int> run, Route& route);
  void add_types(const Subproblem& subproblem);
  void fill_tables();

  const Problem& whole_;
  Problem problem_;
  std::vector<Pin> pins_;
  Plan plan_;
  std::vector<int> local_node_;       // by node of the whole problem; kNone outside the subproblem
  std::vector<int> whole_customers_;  // by local customer
  // By local node, what it stands for. Of a pin with two nodes, each has the whole run, starting from its own end.
  std::vector<std::vector<int>> whole_nodes_;
  // By local node, of a pin's first: the customers at the shared sites of its run.
  std::vector<std::vector<std::pair<int, int>>> pinned_service_;
  std::vector<int> pinned_types_;  // by pin, the type of the route in which its segment was made
  std::vector<int> partner_;       // by local node: the other node of its pin, or kNone
};

}  // namespace covtour::core
