#pragma once

#include "exact/branching.hpp"
#include "exact/cut_finder.hpp"
#include "exact/cutoff.hpp"
#include "exact/tree.hpp"

namespace covtour::core {

// One thread's work on a tree: branch, cut and price, one LP at a time.
class Explorer {
 public:
  using MakePricer = std::function<std::unique_ptr<Pricer>()>;

  Explorer(const Variables& variables, Tree& tree, MakePricer make_pricer, const Cutoff& cutoff, Run& run,
           std::function<bool()> should_stop);

  // False if there was no node to work on. After a stop, it must not be called again.
  bool step();
  bool has_node() const { return node_.has_value(); }

 private:
  void set_up();
  bool enter_node();
  // Returns true if the LP has changed.
  bool cut(const FractionalPlan& point, bool whole);
  bool tailing_off();
  void branch(const FractionalPlan& point);
  bool close_if_beaten();
  void leave(bool settled);

  const Variables& variables_;
  Tree& tree_;
  MakePricer make_pricer_;
  const Cutoff& cutoff_;
  Run& run_;
  std::function<bool()> should_stop_;

  std::unique_ptr<Pricer> pricer_;
  std::optional<Master> master_;
  std::optional<Prices> prices_;
  CutFinder cut_finder_;
  Branching branching_;
  std::optional<TreeNode> node_;
  std::vector<double> history_;  // the node's LP value at each round of cuts
  bool cuts_exhausted_ = false;
  bool in_doubt_ = true;  // the last bound was far below the LP's value
  int steps_without_gain_ = 0;
  double last_objective_ = 0;
  double fixed_for_cutoff_ = kInfinity;
};

}  // namespace covtour::core
