#include "solve/front_walks.hpp"

#include <algorithm>

#include "model/covers.hpp"
#include "model/error.hpp"

namespace covtour::core {

Instance with_covers_by_radius(Instance instance, double radius) {
  std::vector<int> lent;
  for (int index = 0; index < count(instance.customers); ++index) {
    Customer& customer = instance.customers[index];
    if (customer.radius != kNone || customer.keeps_cover || customer.location == kNone) continue;
    customer.radius = radius;
    lent.push_back(index);
  }
  cover_by_own_radii(instance);
  for (const int index : lent) instance.customers[index].radius = kNone;
  return instance;
}

Walks::Walks(const Instance& instance) : instance_(instance) {
  for (const Customer& customer : instance.customers) {
    const double shortest = shortest_walk(customer);
    if (shortest == kInfinity) {
      unmeasured_customers_ += customer.cover.empty() ? 0 : 1;
      continue;
    }
    if (instance.prize(customer) == kInfinity) least_radius_ = std::max(least_radius_, shortest);
    for (const CoverEntry& entry : customer.cover) {
      const double walk = instance.distance_to_stop(customer, instance.sites[entry.site]);
      has_roadless_entries_ = has_roadless_entries_ || walk == kInfinity;
      if (walk < kInfinity) levels_.push_back(walk);
    }
  }
  if (levels_.size() == 1 && unmeasured_customers_ > 0) {
    fail(
        ErrorKind::instance,
        "a front needs the distances from customers to their sites, but no customer has a location with a road to one");
  }
  sort_unique(levels_);
}

double Walks::shortest_walk(const Customer& customer) const {
  double shortest = kInfinity;
  for (const CoverEntry& entry : customer.cover)
    shortest = std::min(shortest, instance_.distance_to_stop(customer, instance_.sites[entry.site]));
  return shortest;
}

Instance Walks::cut(double radius) const {
  Instance cut = instance_;
  for (Customer& customer : cut.customers) {
    if (shortest_walk(customer) == kInfinity) continue;
    for (CoverEntry& entry : customer.cover) {
      if (cut.distance_to_stop(customer, cut.sites[entry.site]) > radius) entry.cost = kInfinity;
    }
    // A home that is too far stays, at its infinite cost: the home rule still binds, so a stop there is ruled out
    // unless the customer goes unserved.
    erase_if(customer.cover,
             [&](const CoverEntry& entry) { return entry.cost == kInfinity && entry.site != customer.home; });
  }
  return cut;
}

double Walks::level(double radius) const {
  return *(std::upper_bound(levels_.begin(), levels_.end(), radius) - 1);
}

double Walks::level_below(double level) const {
  return *(std::lower_bound(levels_.begin(), levels_.end(), level) - 1);
}

std::vector<double> Walks::spread(int how_many, double widest) const {
  const double last = level(widest);
  if (how_many == 1 || last <= least_radius_) return {last};
  std::vector<double> radii(std::lower_bound(levels_.begin(), levels_.end(), least_radius_),
                            std::upper_bound(levels_.begin(), levels_.end(), last));
  if (count(radii) <= how_many) return radii;
  radii.assign(how_many, last);
  for (int at = 0; at + 1 < how_many; ++at)
    radii[at] = level(least_radius_ + (last - least_radius_) * at / (how_many - 1));
  radii.erase(std::unique(radii.begin(), radii.end()), radii.end());
  return radii;
}

}  // namespace covtour::core
