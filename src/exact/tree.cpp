#include "exact/tree.hpp"

#include <algorithm>

namespace covtour::core {

std::optional<TreeNode> Tree::take() {
  const std::lock_guard lock(mutex_);
  if (open_.empty()) return std::nullopt;
  taken_.insert(open_.begin()->first);
  return std::move(open_.extract(open_.begin()).mapped());
}

void Tree::add(TreeNode node) {
  const std::lock_guard lock(mutex_);
  const double bound = node.bound;
  // Ahead of its equals: a child is nearer to the LP in hand than an older node is.
  open_.emplace_hint(open_.lower_bound(bound), bound, std::move(node));
  constexpr std::size_t kMostOpenNodes = 1'000'000;
  if (open_.size() > kMostOpenNodes) abandoned_ = std::min(abandoned_, open_.extract(std::prev(open_.end())).key());
}

void Tree::raise(TreeNode& taken, double bound) {
  if (!(bound > taken.bound)) return;
  const std::lock_guard lock(mutex_);
  auto entry = taken_.extract(taken_.find(taken.bound));
  entry.value() = taken.bound = bound;
  taken_.insert(std::move(entry));
}

void Tree::close(const TreeNode& taken) {
  const std::lock_guard lock(mutex_);
  taken_.erase(taken_.find(taken.bound));
  ++closed_;
}

void Tree::abandon(const TreeNode& taken) {
  {
    const std::lock_guard lock(mutex_);
    abandoned_ = std::min(abandoned_, taken.bound);
  }
  close(taken);
}

double Tree::bound() const {
  const std::lock_guard lock(mutex_);
  return std::min(
      {abandoned_, open_.empty() ? kInfinity : open_.begin()->first, taken_.empty() ? kInfinity : *taken_.begin()});
}

bool Tree::has_work() const {
  const std::lock_guard lock(mutex_);
  return !open_.empty() || !taken_.empty();
}

std::int64_t Tree::closed_count() const {
  const std::lock_guard lock(mutex_);
  return closed_;
}

void Tree::set_root(std::shared_ptr<const RootState> root) {
  const std::lock_guard lock(mutex_);
  root_ = std::move(root);
}

std::shared_ptr<const RootState> Tree::root() const {
  const std::lock_guard lock(mutex_);
  return root_;
}

}  // namespace covtour::core
