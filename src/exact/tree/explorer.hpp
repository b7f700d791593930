#pragma once

#include "exact/cutoff.hpp"
#include "exact/cuts/cut_finder.hpp"
#include "exact/tree/branching.hpp"
#include "exact/tree/crew.hpp"
#include "exact/tree/tree.hpp"

namespace covtour::core {

// What all workers on both trees share.
struct Proof {
  const Variables& variables;
  const Cutoff& cutoff;
  Run& run;
  Crew& crew;
  int workers;
  std::function<bool()> should_stop;  // once true, it stays true
};

// One thread's work on a tree, one LP at a time. A subclass prices and cuts for its relaxation.
class Explorer {
 public:
  Explorer(const Proof& proof, Tree& tree);
  virtual ~Explorer() = default;
  Explorer(const Explorer&) = delete;
  Explorer& operator=(const Explorer&) = delete;

  // False if there was no node to work on. After a stop, it must not be called again.
  bool step();
  bool has_node() const { return node_.has_value(); }
  // The work so far. It is counted, not timed, so that runs repeat; a unit is about 1 ns.
  double work() const { return work_ + (master_ ? master_->work() : 0); }

 protected:
  // The solution of the LP.
  struct Relaxed {
    FractionalPlan point;
    bool whole;       // links and visits are integer; services need not be
    bool infeasible;  // it uses the artificial column
    double gap;       // the cutoff less the LP's value
  };

  // Makes `master_` the node's LP.
  virtual void enter_node() = 0;
  // Changes the LP, or leaves the node. `prices_` are those of the solution.
  virtual void advance(const Relaxed& relaxed) = 0;

  // An empty LP.
  void reset_master();
  void add_permanent_rows(std::vector<Constraint> constraints);
  // The run's best plan, or one without routes.
  Plan best_plan() const;
  bool at_root() const { return node_->branches.empty(); }
  // Returns true if that closes the node.
  bool raise_bound(double bound);
  // Closes the node if it is settled; else abandons it.
  void leave(bool settled);

  std::vector<SharedConstraint> find_cuts(const Relaxed& relaxed);
  // Notes a round of cuts, and tells whether the last few have closed less than a share of the gap.
  bool tailing_off(int rounds, double least_share);
  void drop_idle();
  // For a point that no cut of find_cuts removes. It branches, or closes the node, or cuts off an integer point.
  void branch(const Relaxed& relaxed, const std::function<std::shared_ptr<const Inheritance>()>& make_inheritance,
              const Branching::CloserLook& closer = {});

  const Proof& proof_;
  const Variables& variables_;
  std::optional<TreeNode> node_;
  std::optional<Master> master_;
  std::optional<Prices> prices_;
  CutFinder cut_finder_;
  std::vector<double> history_;  // the node's LP value at each round of cuts
  double work_ = 0;

 private:
  Tree& tree_;
  Branching branching_;
  int steps_without_gain_ = 0;
  double last_objective_ = 0;
  double objective_at_last_drop_ = 0;
};

}  // namespace covtour::core
