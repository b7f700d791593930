#pragma once

#include <memory>
#include <vector>

#include "mip/coin/cbc.hpp"
#include "mip/formulations/link_walk.hpp"
#include "model/plan.hpp"

namespace covtour::core {

// What the formulations of Maziero et al. have in common: link variables x and service variables z, and how an
// integer point is read and checked. Numbers in brackets are the paper's.
class Formulation {
 public:
  // Thrown by a constructor that is stopped.
  struct Stopped : std::exception {};

  virtual ~Formulation() = default;

  const LinearModel& model() const { return model_; }
  Plan plan_at(const std::vector<double>& point) const;
  // Looks at the routes themselves, in whole units of load: a tiny demand breaks (7) by less than an LP can see.
  Objection object_to(const std::vector<double>& point) const;
  // The point for a feasible plan.
  std::vector<double> point_for(const Plan& plan) const;
  // The branching priority of each column: the services come last.
  std::vector<int> branching_order() const;

  // Columns; kNone if there is no such link, or if the formulation has no visits. For z, the site covers the customer.
  int x(int from, int to) const { return link_column_[from * problem_.nodes.size() + to]; }
  int y(int site) const { return y_.empty() ? kNone : y_[site]; }
  int z(int customer, int site) const { return first_service_[customer] + problem_.cover_rank(customer, site); }
  const std::vector<UsedLink>& links() const { return links_; }

 protected:
  Formulation(const Problem& problem, bool directed, std::function<bool()> should_stop);

  void poll() const {
    if (should_stop_()) throw Stopped();
  }
  // Demand as a share of the capacity; 0 if that is too small for an LP.
  double share(int customer) const;
  double share_of(Load load) const { return static_cast<double>(load) / static_cast<double>(capacity_); }

  void add_links_at(Row& row, int node, bool outward, bool inward, double weight) const;
  // Adds y for each site, with (4) and (5), or (20) and (21), and with y ≤ Σ z, which keeps a stop from being idle.
  void add_visits();
  // (6), or (23).
  void add_service_rows();

  // Sets the columns of a route other than x, y and z.
  virtual void complete_point(const Plan& plan, const Route& route, std::vector<double>& point) const = 0;

  const Problem& problem_;
  LinearModel model_;
  std::vector<int> y_;  // by site; empty if the formulation has none

 private:
  std::vector<Walk> walks_at(const std::vector<double>& point) const;
  // By customer.
  std::vector<int> sites_at(const std::vector<double>& point) const;
  // Appends the columns of the walk's services, and returns their load.
  Load add_services(const Walk& walk, const std::vector<double>& point, std::vector<int>& columns) const;
  Row capacity_cut(const Walk& walk, const std::vector<int>& services) const;
  Objection host_objection(const Walk& walk, const std::vector<int>& site_of) const;
  std::vector<int> depot_overload(int depot, const std::vector<Walk>& walks, const std::vector<double>& point) const;

  std::function<bool()> should_stop_;
  bool directed_;
  Load capacity_;
  std::vector<int> link_column_;
  std::vector<UsedLink> links_;
  std::vector<int> first_service_;  // by customer, the column of z for the first site of its cover
};

// CCSP1 or CCSP2, for one depot and symmetric distances.
std::unique_ptr<Formulation> make_ccsp_formulation(const Problem& problem, bool with_visits,
                                                   const std::function<bool()>& should_stop);
std::unique_ptr<Formulation> make_mdctvrp_formulation(const Problem& problem, const std::function<bool()>& should_stop);

}  // namespace covtour::core
