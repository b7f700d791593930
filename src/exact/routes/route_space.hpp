#pragma once

#include <memory>

#include "exact/routes/resources.hpp"
#include "exact/variables.hpp"

namespace covtour::core {

// A site's ng-memory fits in the bits of one word, and its subset-row cuts in another.
constexpr int kMostBitsAtSite = 63;

// Whether a customer uses nothing that is limited and has a choice of sites. Routes then leave its services to
// columns of their own.
bool rides_free(const Problem& problem, int customer);

// The routes that a node of the tree prices: ng-routes (Baldacci, Mingozzi and Roberti 2011) on the links that are
// left. A route may repeat an *element* only after it has passed a site that does not remember it. The elements are the
// customers, and an *anchor* for each site where a stop may serve only customers that ride free: no customer would keep
// a route from cycling there.
class RouteSpace {
 public:
  // Whether labeling can be expected to finish. The plan may have no routes.
  static bool suits(const Problem& problem, const Plan& plan);

  RouteSpace(const Variables& variables, const Plan& plan);

  const Variables& variables() const { return *variables_; }
  KeyResource key() const { return key_; }
  int element_count() const { return problem().customer_count() + problem().node_count(); }
  int anchor(int site) const { return problem().customer_count() + site; }
  int element_of(int item) const {
    return variables_->is_visit(item) ? anchor(item) : variables_->about(item).customer;
  }
  bool is_anchored(int site) const { return anchored_[site] != 0; }
  bool serves_free_riders(int site) const { return with_free_riders_[site] != 0; }
  bool is_in_routes(int service) const { return free_[variables_->about(service).customer] == 0; }
  const std::vector<int>& memory(int site) const { return memory_[site]; }

  // No route of the type through the site costs less.
  double least_cost_through(int type, int site) const { return (*round_trips_)[type][site]; }

  bool has_link(int type, Link link) const { return links_[variables_->link_index(type, link)]; }
  // In both directions, if routes can be reversed.
  void remove_link(int type, Link link);

  // Dynamic ng-routes: makes sites remember the elements that routes in use repeat. Returns false if nothing changes.
  bool tighten(const std::vector<UsedBundle>& in_use);
  bool allows(const Bundle& bundle) const;
  double bytes() const;

 private:
  const Problem& problem() const { return variables_->problem(); }
  void fill_memory(int site);
  std::vector<double> cheapest_paths(int type, bool outward) const;
  bool remembers(int site, int element) const {
    return std::find(memory_[site].begin(), memory_[site].end(), element) != memory_[site].end();
  }
  // Calls visit(element, first, last) for each return to an element, with the range of the sites after the earlier one.
  template <typename Visit>
  void for_each_cycle(const Bundle& route, Visit visit) const;

  const Variables* variables_;
  KeyResource key_;
  std::vector<char> free_;              // by customer, whether it rides free
  std::vector<char> with_free_riders_;  // by site, as the next three
  std::vector<char> anchored_;
  std::vector<std::vector<int>> memory_;  // elements
  std::vector<int> longest_memory_;
  std::vector<bool> links_;
  std::shared_ptr<const std::vector<std::vector<double>>> round_trips_;
};

}  // namespace covtour::core
