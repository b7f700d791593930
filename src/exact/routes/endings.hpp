#pragma once

#include "exact/routes/network.hpp"

namespace covtour::core {

// The labels of one direction at one site, in buckets by key, for joining with a label of the other direction.
class Endings {
 public:
  struct Ending {
    Trail trail;
    double key;  // its use of the key resource
    int label;
  };
  struct Match {
    double cost;  // of the whole route
    int label = kNone;
  };

  // They must come in the order of their keys.
  void add(const Ending& ending) { endings_.push_back(ending); }
  const std::vector<Ending>& all() const { return endings_; }

  // Sorts the new ones into buckets. Only then do cheapest() and match() see them.
  void arrange() {
    constexpr int kLeastGroup = 8;
    constexpr int kMostGroups = 24;
    const int size = std::max(kLeastGroup, (count(endings_) - arranged_) / kMostGroups);
    for (; arranged_ < count(endings_); arranged_ = groups_.back().end) {
      const auto first = endings_.begin() + arranged_;
      const auto last = first + std::min(size, count(endings_) - arranged_);
      const double least_key = first->key;
      std::sort(first, last, [](const Ending& a, const Ending& b) { return a.trail.cost < b.trail.cost; });
      const double cheapest = std::min(first->trail.cost, groups_.empty() ? kInfinity : groups_.back().cheapest_so_far);
      groups_.push_back({least_key, cheapest, arranged_, static_cast<int>(last - endings_.begin())});
    }
  }

  // A lower bound on the cost of those with a key up to `most_key`.
  double cheapest(double most_key) const {
    const auto group = groups_end(most_key);
    return group == groups_.begin() ? kInfinity : std::prev(group)->cheapest_so_far;
  }

  // The best one that makes a route cheaper than `below`, or with `any` the first found. `fits(ending, cost)` checks
  // the resources.
  template <typename Fits>
  Match match(const Trail& trail, double most_key, const Network::Site& site, double below, bool any,
              std::int64_t& work, Fits fits) const {
    Match best{below};
    work += 20;
    for (auto group = groups_end(most_key); group != groups_.begin();) {
      if (trail.cost + (--group)->cheapest_so_far >= best.cost) break;
      for (int at = group->begin; at < group->end && trail.cost + endings_[at].trail.cost < best.cost; ++at) {
        const Ending& other = endings_[at];
        work += 3;
        if ((trail.remembered & other.trail.remembered) != 0 || other.key > most_key) continue;
        const double cost = trail.cost + other.trail.cost + site.penalty(trail.open & other.trail.open);
        if (cost >= best.cost || !fits(other, cost)) continue;
        best = {cost, other.label};
        if (any) return best;
      }
    }
    return best;
  }

 private:
  // A bucket: the endings in a range of keys, cheapest first.
  struct Group {
    double least_key;
    double cheapest_so_far;  // in this and the groups before it
    int begin;
    int end;
  };

  std::vector<Group>::const_iterator groups_end(double most_key) const {
    return std::partition_point(groups_.begin(), groups_.end(),
                                [&](const Group& group) { return group.least_key <= most_key; });
  }

  std::vector<Ending> endings_;
  std::vector<Group> groups_;
  int arranged_ = 0;
};

}  // namespace covtour::core
