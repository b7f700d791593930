#pragma once

#include "exact/routes/network.hpp"

namespace covtour::core {

// The limits of heuristic pricing. A search with any of them is quicker, and may miss routes.
struct Breadth {
  static constexpr int kAll = std::numeric_limits<int>::max();

  int arcs = kAll;        // how many of its best arcs a site follows
  int labels = kAll;      // how many labels a Front keeps
  double least_gain = 0;  // by which a label must be cheaper than those kept
  int spared = kAll;      // a stop serves all its earning guests, but for at most so many of the last

  bool is_full() const { return labels == kAll; }
};

// A Pareto front: the labels at one level of a stop that no other dominates. They come in the order of their keys, so
// dominance need not compare those.
class Front {
 public:
  // `no_worse(label)` compares a member's other resources with the newcomer's.
  template <typename NoWorse>
  bool dominates(const Trail& trail, const Network::Site& site, double least_gain, std::int64_t& work,
                 NoWorse no_worse) const {
    const double most = trail.cost + least_gain;
    auto member = members_.begin();
    for (; member != members_.end() && member->trail.cost <= most; ++member) {
      if ((member->trail.remembered & ~trail.remembered) == 0 &&
          site.affords(member->trail.open & ~trail.open, most - member->trail.cost) && no_worse(member->label))
        break;
    }
    work += 10 + 2 * (member - members_.begin());
    return member != members_.end() && member->trail.cost <= most;
  }

  // Adds a label, drops those that it dominates, and keeps the `most` cheapest. Returns the highest cost among them if
  // the front is full; else infinity.
  template <typename NoBetter>
  double add(const Trail& trail, int label, const Network::Site& site, int most, std::int64_t& work,
             NoBetter no_better) {
    const auto place = std::partition_point(members_.begin(), members_.end(),
                                            [&](const Member& member) { return member.trail.cost < trail.cost; });
    const auto position = place - members_.begin();
    work += 50 + 3 * (members_.end() - place);
    const auto is_dominated = [&](const Member& member) {
      return (trail.remembered & ~member.trail.remembered) == 0 &&
             site.affords(trail.open & ~member.trail.open, member.trail.cost - trail.cost) && no_better(member.label);
    };
    members_.erase(std::remove_if(place, members_.end(), is_dominated), members_.end());
    members_.insert(members_.begin() + position, {trail, label});
    if (count(members_) < most) return kInfinity;
    members_.resize(most);
    return members_.back().trail.cost;
  }

 private:
  struct Member {
    Trail trail;
    int label;
  };

  std::vector<Member> members_;  // cheapest first
};

}  // namespace covtour::core
