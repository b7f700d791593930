#pragma once

#include <vector>

#include "model/plan.hpp"

namespace covtour::core {

// The share of a large plan that one worker may change. No two claims have a route or a site in common.
struct Claim {
  std::vector<int> routes;
  std::vector<int> sites;  // open or closed
  std::vector<int> depots;
  std::vector<Problem::DepotLimits> limits;  // of those depots: what the routes use, and a share of what is spare
};

// A claim as a small problem of its own, with a matrix. Each run of a claimed route's stops that lies outside the claim
// becomes one pinned site, entered at its first stop and left at its last.
class Region {
 public:
  Region(const Problem& whole, const Plan& plan, const Claim& claim);

  const Problem& problem() const { return problem_; }
  const Plan& plan() const { return plan_; }
  // Appends the routes of a plan for the region to the whole plan, and sets their customers' sites.
  void write_back(const Plan& result, Plan& plan) const;

 private:
  void add_customers(const Plan& plan, int site);
  void add_route(const Plan& plan, const Route& route);
  int pin(const Plan& plan, std::vector<int> run);
  void fill_matrix();

  const Problem& whole_;
  Problem problem_;
  Plan plan_;
  std::vector<int> local_node_;
  std::vector<std::vector<int>> whole_nodes_;  // by local node: one node, or a pinned run
};

}  // namespace covtour::core
