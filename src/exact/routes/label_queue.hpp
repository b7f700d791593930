#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "model/basics.hpp"

namespace covtour::core {

// A bucket queue of labels, by key and then by cost. A bucket is sorted only when its turn comes, and by then many of
// its labels are dominated.
class LabelQueue {
 public:
  struct Entry {
    double key;
    double cost;
    int label;
    int front;
  };

  explicit LabelQueue(double key_limit) : buckets_per_key_(key_limit > 0 ? kBuckets / key_limit : 0) {}

  // Its key is no lower than the last one taken.
  void push(const Entry& entry) {
    const int bucket = static_cast<int>(std::clamp(entry.key * buckets_per_key_, 0.0, kBuckets - 1.0));
    if (bucket >= next_bucket_) return buckets_[bucket].push_back(entry);
    late_.push_back(entry);
    std::push_heap(late_.begin(), late_.end(), IsLater());
  }

  // The next label with a key up to `last_key`. Those that cost as much as the ceiling of their front are skipped.
  std::optional<Entry> pop(double last_key, const std::vector<double>& ceilings) {
    const auto is_useless = [&](const Entry& entry) { return entry.cost >= ceilings[entry.front]; };
    while (true) {
      for (; sorted_.empty() && late_.empty(); ++next_bucket_) {
        if (next_bucket_ == kBuckets) return std::nullopt;
        sorted_ = std::move(buckets_[next_bucket_]);
        erase_if(sorted_, is_useless);
        std::sort(sorted_.begin(), sorted_.end(), IsLater());
      }
      const bool is_late = sorted_.empty() || (!late_.empty() && IsLater()(sorted_.back(), late_.front()));
      const Entry next = is_late ? late_.front() : sorted_.back();
      if (next.key > last_key) return std::nullopt;
      if (is_late) std::pop_heap(late_.begin(), late_.end(), IsLater());
      (is_late ? late_ : sorted_).pop_back();
      if (!is_useless(next)) return next;
    }
  }

 private:
  static constexpr int kBuckets = 1024;

  struct IsLater {
    bool operator()(const Entry& a, const Entry& b) const { return a.key != b.key ? a.key > b.key : a.cost > b.cost; }
  };

  double buckets_per_key_;
  std::vector<std::vector<Entry>> buckets_{kBuckets};
  int next_bucket_ = 0;
  std::vector<Entry> sorted_;  // what is left of the current bucket, the next label last
  std::vector<Entry> late_;    // a heap of the labels that came into that bucket after it was sorted
};

}  // namespace covtour::core
