#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <set>

#include "exact/constraint.hpp"

namespace covtour::core {

// What a node inherits besides its branches. Each relaxation has its own kind.
struct Inheritance {
  virtual ~Inheritance() = default;
  double bytes = 0;  // that a node adds to the tree's memory
};

struct TreeNode {
  std::vector<SharedConstraint> branches;
  double bound = 0;
  std::shared_ptr<const Inheritance> inheritance;  // null at the root
};

// The open nodes of one branch-and-bound tree, for any number of threads. A node that has been taken counts towards
// the bound until it is closed.
class Tree {
 public:
  // The memory for open nodes. Beyond it, the node with the highest bound is taken first, so that the tree shrinks.
  static constexpr double kMostBytes = 2e8;

  Tree() { add({}); }

  // The open node with the lowest bound, while there is memory.
  std::optional<TreeNode> take();
  void add(TreeNode node);
  void raise(TreeNode& taken, double bound);
  void close(const TreeNode& taken);
  // Closes a node that could not be settled: the tree's bound never passes the node's.
  void abandon(const TreeNode& taken);

  // Unless the best plan is optimal, the optimum is no lower. Infinite when every node is closed.
  double bound() const;
  // Whether a node is left that can raise the bound.
  bool has_work() const;
  std::int64_t closed_count() const;

 private:
  double lowest_left() const;

  mutable std::mutex mutex_;
  std::multimap<double, TreeNode> open_;
  std::multiset<double> taken_;  // the bounds of the nodes being worked on
  double bytes_ = 0;
  double abandoned_ = kInfinity;  // the lowest bound of an abandoned node
  std::int64_t closed_ = 0;
};

}  // namespace covtour::core
