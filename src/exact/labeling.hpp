#pragma once

#include <bitset>
#include <functional>
#include <vector>

#include "exact/pricer.hpp"

namespace covtour::core {

constexpr int kMostLabelledCustomers = 256;
using CustomerSet = std::bitset<kMostLabelledCustomers>;

// Finds routes of negative reduced cost from one depot by dynamic programming over ng-routes (Baldacci, Mingozzi and
// Roberti 2011): a route may serve a customer again only after passing a site whose `memory` lacks that customer.
// On symmetric distances it grows paths to half the capacity only, and joins them in pairs.
// Every real route is an ng-route, so the least reduced cost found bounds theirs.
class Labeling {
 public:
  struct Result {
    std::vector<Bundle> routes;
    double least_reduced_cost = 0;
    bool complete = true;
    std::int64_t labels = 0;
  };

  Labeling(const Variables& variables, const Prices& prices, const std::vector<CustomerSet>& memory, int depot);

  // A search that follows only a site's best links, or keeps only a few labels of each load, is quicker and may miss
  // routes.
  struct Breadth {
    int links;
    int labels;
    double least_gain;  // that a label must bring over those kept
  };
  static constexpr int kAll = std::numeric_limits<int>::max();
  Result search(Breadth breadth, double below, const std::function<bool()>& should_stop);

 private:
  struct Label {
    double cost;
    Load load;
    int parent;
    int site;
    int served;    // the position among the site's guests of the last one served; kNone for the residents
    bool arrives;  // its parent is at another site
    CustomerSet remembered;
  };
  // A customer that a site can serve and that has its home elsewhere, or none.
  struct Guest {
    int customer;
    int item;
    Load load;
    double cost;
  };
  // The labels that no other beats in both cost and memory. Labels come in order of load, so load needs no comparing.
  class Front {
   public:
    bool admit(double cost, const CustomerSet& remembered, const Breadth& breadth);
    bool rejects_all_from(double cost) const { return cost >= limit_; }

   private:
    std::vector<std::pair<double, CustomerSet>> members_;  // cheapest first
    double limit_ = kInfinity;
  };
  struct Ending {
    double cost;
    Load load;
    int label;
  };
  // A path from the depot, and one that leads back to it when reversed, or kNone.
  struct Found {
    double cost;
    int outward;
    int homeward;
  };
  struct SiteData {
    double cost = 0;  // of the visit and its residents
    Load load = 0;
    CustomerSet residents;
    std::vector<Guest> guests;
    std::vector<std::pair<double, int>> onward;
    Front arrivals;
    Front departures;
    std::vector<Ending> endings;     // the labels that passed `departures`
    std::vector<Front> after_guest;  // the first is for the residents alone
  };

  void choose_links(int links_each);
  void arrive(int parent, int site, double cost, Load load, const CustomerSet& remembered);
  void serve_guests(const Label& base, int parent, bool arrives);
  void push(const Label& label);
  bool grow_labels(const std::function<bool()>& should_stop);
  bool sort_endings(const std::function<bool()>& should_stop);
  Found best_route_through(int site, double below, const std::function<bool()>& should_stop) const;
  std::vector<std::vector<int>> stops_of(int label) const;
  Bundle route_of(const Found& found) const;

  const Variables& variables_;
  const Problem& problem_;
  const Prices& prices_;
  const std::vector<CustomerSet>& memory_;
  int depot_;
  Load capacity_;
  Load halfway_;  // a path that carries more is not led on to other sites
  Breadth breadth_{};
  std::vector<SiteData> sites_;
  std::vector<Label> labels_;
  std::vector<std::tuple<Load, double, int>> queue_;  // a heap
};

}  // namespace covtour::core
