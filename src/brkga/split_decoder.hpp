#pragma once

#include <vector>

#include "brkga/key_order.hpp"
#include "model/plan.hpp"

namespace covtour::core {

// Reads keys as an order of the customers, and cuts that order into routes and picks their sites and depots at the
// least cost (the split of Prins 2004, over the customers' covers). Neighbours in the order that pick the same site
// share a stop. It needs a matrix.
class SplitDecoder {
 public:
  explicit SplitDecoder(const Problem& problem);

  // A sound plan. Each unit of overload is priced at `load_penalty`. The split does not see the depots' limits, homes,
  // or that a site is visited once: mending those can overload a route or leave customers unserved.
  Plan decode(const Chromosome& keys, double load_penalty);

 private:
  struct Label {
    int site;
    int previous;
    double cost;
    double length;
  };
  struct Cut {
    double cost = kInfinity;  // of the routes up to here
    int start = kNone;        // of the last of them
    int depot = kNone;
  };

  std::vector<int> near_depots(int customer) const;
  int add_labels(int customer, int first_before);
  int cheapest_return(int first, int depot) const;
  void cut_routes_from(const std::vector<int>& order, int start, int depot, double load_penalty);
  void add_route(const std::vector<int>& order, int end, Plan& plan);

  const Problem& problem_;
  KeyOrder order_;
  std::vector<Label> labels_;
  std::vector<Cut> cuts_;
  double work_ = 0;
  int reach_ = 0;  // the end of the longest start of the order that routes can serve
};

}  // namespace covtour::core
