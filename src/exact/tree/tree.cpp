#include "exact/tree/tree.hpp"

#include <algorithm>

namespace covtour::core {
namespace {

double bytes_of(const TreeNode& node) {
  constexpr double kBytesOfBranch = 600;
  return kBytesOfBranch + sizeof(SharedConstraint) * count(node.branches) +
         (node.inheritance ? node.inheritance->bytes : 0);
}

}  // namespace

std::optional<TreeNode> Tree::take() {
  const std::lock_guard lock(mutex_);
  if (open_.empty() || open_.begin()->first >= abandoned_) return std::nullopt;
  // The node with the highest bound is the nearest to being closed.
  const auto next = bytes_ > kMostBytes ? std::prev(open_.end()) : open_.begin();
  taken_.insert(next->first);
  bytes_ -= bytes_of(next->second);
  return std::move(open_.extract(next).mapped());
}

void Tree::add(TreeNode node) {
  const std::lock_guard lock(mutex_);
  const double bound = node.bound;
  bytes_ += bytes_of(node);
  // Among equal bounds the newest node is taken first: its LP is nearest to the one just solved.
  open_.emplace_hint(bytes_ > kMostBytes ? open_.upper_bound(bound) : open_.lower_bound(bound), bound, std::move(node));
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

double Tree::lowest_left() const {
  return std::min(open_.empty() ? kInfinity : open_.begin()->first, taken_.empty() ? kInfinity : *taken_.begin());
}

double Tree::bound() const {
  const std::lock_guard lock(mutex_);
  return std::min(abandoned_, lowest_left());
}

bool Tree::has_work() const {
  const std::lock_guard lock(mutex_);
  return lowest_left() < abandoned_;
}

std::int64_t Tree::closed_count() const {
  const std::lock_guard lock(mutex_);
  return closed_;
}

}  // namespace covtour::core
