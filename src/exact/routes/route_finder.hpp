#pragma once

#include "exact/routes/smoothing.hpp"
#include "exact/tree/explorer.hpp"

namespace covtour::core {

// Column generation at one node: chooses among heuristic and exact pricing (a *full* search), and collects the routes.
class RouteFinder {
 public:
  // What the children of the node inherit.
  struct Knowledge {
    RoutePricer pricer;
    double work_of_full_search = 0;
    double coarseness = 1;  // scales the least gains of heuristic pricing
  };
  // The searches for one solution of the LP.
  struct Round {
    RoutePricer::Networks networks;
    std::vector<Bundle> routes = {};  // not in the LP; some only come close to lowering it
    int lowering = 0;                 // how many of them have a negative reduced cost
  };

  // The LP has its first rows and columns. It and the knowledge outlive the finder.
  RouteFinder(const Proof& proof, Knowledge& known, const Master& master, bool at_root, double& work);

  // Returns true if it finds enough routes to be worth another LP before anything else.
  bool price_heuristically(Round& round, double gap);
  // One cheap search, for strong branching.
  void price_for_estimate(Round& round);
  // Returns the bound, or nothing if that was too much work.
  std::optional<double> search_fully(Round& round, bool limit_work);
  // Takes the routes of another worker's full search if it is done, and returns its bound or else -infinity.
  double collect_background_search(Round& round);
  // Exact pricing gets a fifth of the work even while the heuristics succeed, so that there is a bound if time runs
  // out.
  bool is_bound_due() const;
  // Whether column generation at the root should converge before more cuts are added: the bound is far below the LP's
  // value, or time is short.
  bool should_settle() const;
  void recentre(const Prices& prices) { smoothing_.emplace(prices); }

 private:
  // Exact pricing with the duals at the centre of the smoothing, by another worker.
  struct BackgroundSearch {
    BackgroundSearch(RoutePricer own_pricer, Prices own_prices)
        : pricer(std::move(own_pricer)), prices(std::move(own_prices)) {}
    RoutePricer pricer;
    Prices prices;
    RoutePricer::Pricing result;
    std::atomic<bool> begun{false};
    std::atomic<bool> done{false};
  };

  void start_from_first_routes();
  double cost_per_customer() const;
  // Returns all that it finds under the guide, new or not.
  std::vector<Bundle> search(RoutePricer::Networks& guide, Breadth breadth, Round& round);
  void keep_new(std::vector<Bundle> routes, Round& round) const;
  void note_full_search(const RoutePricer::Pricing& pricing);
  void post_background_search();
  double all_work() const { return work_ + master_.work(); }

  const Proof& proof_;
  Knowledge& known_;
  const Master& master_;
  bool at_root_;
  double& work_;
  std::optional<Smoothing> smoothing_;
  std::shared_ptr<BackgroundSearch> background_;
  int posts_ignored_ = 0;  // background searches in a row that no worker began
  bool full_search_failed_ = false;
  double last_bound_ = -kInfinity;
  double work_at_next_bound_;
};

}  // namespace covtour::core
