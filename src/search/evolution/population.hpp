#pragma once

#include <vector>

#include "run/random.hpp"
#include "search/anneal/scored_plan.hpp"

namespace covtour::core {

// A plan that serves every customer.
struct Member : ScoredPlan {
  Member() = default;
  Member(const Problem& problem, ScoredPlan scored);

  // The broken-pairs distance: the share of the legs at the customers' stops that the other plan lacks.
  double distance_to(const Member& other) const;

  std::vector<std::pair<int, int>> beside;  // by customer, the nodes on either side of its stop, the lower first
};

// Members that are good and unlike each other, the best first.
class Population {
 public:
  void add(Member member);
  // Drops the worse of two members within `least_distance` of each other, or else the worst, until `size` are left.
  void cull(int size, double least_distance);

  const std::vector<Member>& members() const { return members_; }
  // One of the elite, and any other member.
  std::pair<const Member&, const Member&> pick_parents(Random& random) const;

 private:
  std::vector<Member> members_;
};

}  // namespace covtour::core
