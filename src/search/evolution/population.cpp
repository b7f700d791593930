#include "search/evolution/population.hpp"

#include <cmath>

#include "search/tuning.hpp"

namespace covtour::core {

Member::Member(const Problem& problem, ScoredPlan scored)
    : ScoredPlan(std::move(scored)), beside(problem.customer_count(), {kNone, kNone}) {
  for (const Route& route : plan.routes) {
    const int last = count(route.stops) - 1;
    for (int at = 0; at <= last; ++at) {
      const std::pair<int, int> nodes =
          std::minmax({at == 0 ? route.type : route.stops[at - 1], at == last ? route.type : route.stops[at + 1]});
      for_each_served(problem, plan.site_of, route, route.stops[at], [&](int customer) { beside[customer] = nodes; });
    }
  }
}

double Member::distance_to(const Member& other) const {
  int shared = 0;
  for (std::size_t customer = 0; customer < beside.size(); ++customer) {
    const auto [a, b] = beside[customer];
    const auto [c, d] = other.beside[customer];
    shared += std::max(static_cast<int>(a == c) + static_cast<int>(b == d), static_cast<int>(a == d || b == c));
  }
  return 1 - shared / (2.0 * count(beside));
}

void Population::add(Member member) {
  const auto place = std::upper_bound(members_.begin(), members_.end(), member,
                                      [](const Member& a, const Member& b) { return a.merit < b.merit; });
  members_.insert(place, std::move(member));
}

void Population::cull(int size, double least_distance) {
  for (int worse = count(members_) - 1; worse > 0 && count(members_) > size; --worse) {
    const auto member = members_.begin() + worse;
    const auto is_near = [&](const Member& better) { return member->distance_to(better) <= least_distance; };
    if (std::any_of(members_.begin(), member, is_near)) members_.erase(member);
  }
  if (count(members_) > size) members_.resize(size);
}

std::pair<const Member&, const Member&> Population::pick_parents(Random& random) const {
  const int size = count(members_);
  const int elite = random.below(static_cast<int>(std::ceil(tuning::kEliteShare * size)));
  return {members_[elite], members_[(elite + random.between(1, std::max(1, size - 1))) % size]};
}

}  // namespace covtour::core
