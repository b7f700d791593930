#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <set>

#include "exact/master.hpp"

namespace covtour::core {

struct TreeNode {
  std::vector<SharedConstraint> branches;
  double bound = 0;
};

// The LP at the end of the root node, from which other threads start.
struct RootState {
  std::unique_ptr<const Pricer> pricer;
  std::vector<Master::RowInfo> rows;
  std::vector<Bundle> bundles;
  Prices prices;
};

// The open nodes of one branch-and-bound tree, for any number of threads. A node that has been taken counts towards
// the bound until it is closed.
class Tree {
 public:
  Tree() { open_.emplace(0, TreeNode{}); }

  // The open node with the lowest bound.
  std::optional<TreeNode> take();
  void add(TreeNode node);
  void raise(TreeNode& taken, double bound);
  void close(const TreeNode& taken);
  // Closes a node that could not be settled: the tree's bound never passes the node's.
  void abandon(const TreeNode& taken);

  // No plan that is cheaper than the cutoffs used so far costs less. Infinite when every node is closed.
  double bound() const;
  bool has_work() const;
  std::int64_t closed_count() const;

  void set_root(std::shared_ptr<const RootState> root);
  std::shared_ptr<const RootState> root() const;

 private:
  mutable std::mutex mutex_;
  std::multimap<double, TreeNode> open_;
  std::multiset<double> taken_;
  double abandoned_ = kInfinity;
  std::int64_t closed_ = 0;
  std::shared_ptr<const RootState> root_;
};

}  // namespace covtour::core
