#pragma once

#include <functional>
#include <vector>

#include "exact/prices.hpp"
#include "mip/coin/lp.hpp"

namespace covtour::core {

// The restricted master problem: its rows are Constraints and its columns Bundles. One artificial column meets every
// constraint alone, at a cost above the cutoff. So the LP is always feasible, and an infeasible node shows as a bound
// above the cutoff.
class Master {
 public:
  enum class Role { permanent, cut, branch, spent_branch };  // a spent branch is that of another node
  struct RowInfo {
    SharedConstraint constraint;
    Role role;
    int idle_rounds = 0;
  };

  struct Snapshot {
    std::vector<RowInfo> rows;
    std::vector<Bundle> bundles;
    Lp::Basis basis;
  };

  Master(const Variables& variables, double typical_cost, std::function<bool()> should_stop);

  // Both add nothing if they are stopped.
  void add_rows(std::vector<RowInfo> rows);
  void add_bundles(std::vector<Bundle> bundles);
  void add_cuts(const std::vector<SharedConstraint>& cuts);
  void set_branches(const std::vector<SharedConstraint>& branches);
  void set_cutoff(double cutoff);
  // Raises the cost of the artificial column; false if it is at its highest.
  bool raise_infeasibility_cost();
  void remove_disallowed(const std::function<bool(const Bundle&)>& allowed);
  // Also if they are tight.
  void remove_cuts(const std::function<bool(const RowInfo&)>& unwanted);
  // After a solve: drops cuts and columns that have not been in use for some rounds, and returns those cuts.
  std::vector<SharedConstraint> drop_idle();
  // After a solve: if there are over `excess` times as many priced columns as it keeps for so many rows, drops those of
  // highest reduced cost.
  void thin_out(double excess = 2);
  Snapshot snapshot() const { return {rows_, bundles_, lp_.basis()}; }
  // Into an empty LP.
  void restore(const Snapshot& snapshot);

  bool solve();
  double objective() const { return lp_.objective() + variables_.problem().lost_prizes; }
  // As Lp::work.
  double work() const { return lp_.work(); }
  double infeasibility() const { return lp_.value(0); }
  void read_prices(Prices& prices) const;
  FractionalPlan point() const;
  std::vector<UsedBundle> bundles_in_use() const;

  // For each expression and its fractional value, estimates of the optimum when it is rounded down and up.
  std::vector<std::pair<double, double>> probe(const std::vector<SharedConstraint>& expressions,
                                               const std::vector<double>& values);

  const std::vector<RowInfo>& rows() const { return rows_; }
  const std::vector<Bundle>& bundles() const { return bundles_; }

 private:
  template <typename Visit>
  void for_each_weight(const Constraint& constraint, const std::vector<Bundle>& bundles, Visit visit);
  SharedConstraint sparser_form(const SharedConstraint& cut) const;
  std::pair<double, double> bounds(const RowInfo& row) const;
  void remove_rows(const std::function<bool(int)>& unwanted);
  void remove_bundles(const std::function<bool(int)>& unwanted);

  const Variables& variables_;
  std::function<bool()> should_stop_;
  Lp lp_;
  std::vector<RowInfo> rows_;
  std::vector<Bundle> bundles_;  // column 0 is the artificial one, so a bundle's column is its index plus 1
  std::vector<int> bundle_idle_rounds_;
  std::vector<double> item_weights_;
  double cutoff_ = 0;
  double infeasibility_factor_ = 2;
  bool rows_changed_ = true;
};

}  // namespace covtour::core
