#pragma once

#include <algorithm>

#include "model/journaled.hpp"
#include "rules/load.hpp"

namespace covtour::core {

// What routes share: each depot's vehicles and capacity. A search never books more vehicles than there are, but may
// pass a capacity at a penalty. Bookings since the last commit can be undone.
class Ledger {
 public:
  // What a route takes from its depot besides a vehicle. The segment of any set of rules converts to it.
  using Supplies = LoadRule::Segment;

  explicit Ledger(const Problem& problem)
      : problem_(problem), limits_supplies_(problem.features.has(Feature::depot_capacity)) {
    clear();
  }

  void clear() {
    spare_.assign(problem_.depot_count(), {});
    for (int depot = 0; depot < problem_.depot_count(); ++depot) spare_.overwrite(depot) = problem_.depots[depot];
    overload_ = committed_overload_ = 0;
  }

  // The capacity is negative where the depot is overloaded. An unlimited one is not counted down.
  const Problem::DepotLimits& spare(int depot) const { return spare_[depot]; }
  bool has_vehicle(int depot) const { return spare_[depot].vehicles > 0; }
  bool is_overloaded(int depot) const { return spare_[depot].capacity < 0; }
  // The overload of all depots.
  double excess() const { return static_cast<double>(overload_); }
  double excess_change() const { return static_cast<double>(overload_ - committed_overload_); }
  // By how much the excess would rise if a route of the depot took `after` in place of `before`.
  double added_excess(int depot, Supplies before, Supplies after) const {
    return limits_supplies_ ? static_cast<double>(added_overload(depot, after.load - before.load)) : 0;
  }
  double first_penalty(double trip_cost) const { return LoadRule(problem_).first_penalty(trip_cost); }

  // A negative number gives vehicles back.
  void book_vehicles(int depot, int vehicles) { spare_.edit(depot).vehicles -= vehicles; }
  void book_supplies(int depot, Supplies before, Supplies after) {
    if (!limits_supplies_ || spare_[depot].capacity == kUnlimitedLoad) return;
    overload_ += added_overload(depot, after.load - before.load);
    spare_.edit(depot).capacity -= after.load - before.load;
  }
  void book_route(int depot, Supplies supplies) {
    book_vehicles(depot, 1);
    book_supplies(depot, {}, supplies);
  }

  void commit() {
    spare_.commit();
    committed_overload_ = overload_;
  }
  void undo() {
    spare_.undo();
    overload_ = committed_overload_;
  }

 private:
  Load added_overload(int depot, Load added) const {
    const Load room = spare_[depot].capacity;
    return std::max<Load>(0, added - room) - std::max<Load>(0, -room);
  }

  const Problem& problem_;
  bool limits_supplies_;                   // at any depot
  Journaled<Problem::DepotLimits> spare_;  // by depot
  Load overload_ = 0;                      // the sum over the depots
  Load committed_overload_ = 0;
};

}  // namespace covtour::core
