#pragma once

#include "exact/edges/edge_pricer.hpp"
#include "exact/tree/explorer.hpp"

namespace covtour::core {

// Branch and cut on the edge relaxation. One LP serves all the nodes that a thread takes.
class EdgeExplorer : public Explorer {
 public:
  using Explorer::Explorer;

 private:
  // The LP and the prices with which the root node ended. Other threads start from them.
  struct Root : Inheritance {
    Root(EdgePricer own_pricer, Master::Snapshot own_lp, Prices own_prices)
        : pricer(std::move(own_pricer)), lp(std::move(own_lp)), prices(std::move(own_prices)) {}
    EdgePricer pricer;
    Master::Snapshot lp;
    Prices prices;
  };

  void enter_node() override;
  void advance(const Relaxed& relaxed) override;
  // Returns true if there is more to do before branching.
  bool cut(const Relaxed& relaxed);
  void fix_by_reduced_cost(const Prices& root_prices);

  std::optional<EdgePricer> pricer_;
  bool cuts_exhausted_ = false;
  double fixed_for_cutoff_ = kInfinity;  // the cutoff at the last reduced-cost fixing
};

}  // namespace covtour::core
