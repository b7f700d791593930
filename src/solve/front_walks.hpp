#pragma once

#include <vector>

#include "model/instance.hpp"

namespace covtour::core {

// Like cover_by_radius, but a site that a cover had before keeps its cost, and a customer without a location its cover.
Instance with_covers_by_radius(Instance instance, double radius);

// The distances from customers to the sites of their covers. The best plan can change only at one of them, a *level*.
class Walks {
 public:
  // Refuses an instance in which no walk is known.
  explicit Walks(const Instance& instance);

  // The instance without the walks that are longer than the radius. Its plans keep their costs.
  Instance cut(double radius) const;
  bool cuts_nothing(double radius) const { return radius >= levels_.back() && !has_roadless_entries_; }

  // The largest level that is at most the radius. 0 is always a level.
  double level(double radius) const;
  // The next lower level; `level` must be positive.
  double level_below(double level) const;
  // Below it, a customer that must be served has no site.
  double least_radius() const { return least_radius_; }
  // At most so many levels, spread evenly from the least radius to the widest.
  std::vector<double> spread(int how_many, double widest) const;
  // Customers without a location, or without a road to any of their sites. They keep their covers whole.
  int unmeasured_customers() const { return unmeasured_customers_; }

 private:
  double shortest_walk(const Customer& customer) const;

  const Instance& instance_;
  std::vector<double> levels_{0};  // rising
  double least_radius_ = 0;
  int unmeasured_customers_ = 0;
  bool has_roadless_entries_ = false;  // in the covers of the other customers; every radius cuts them
};

}  // namespace covtour::core
