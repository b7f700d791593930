#pragma once

#include <algorithm>
#include <type_traits>

#include "model/journaled.hpp"
#include "rules/extra_loads.hpp"

namespace covtour::core {

// What routes share: the vehicles of each type and of each depot, and the capacities of depots and sites. A search
// never books more vehicles than there are, but may pass a capacity at a penalty. Bookings since the last commit can be
// undone.
class Ledger {
 public:
  // What a route takes from its depot besides a vehicle. The segment of any set of rules may stand for it.
  struct Supplies : LoadSegment, ExtraLoadsSegment {};

  explicit Ledger(const Problem& problem)
      : problem_(problem),
        limits_supplies_(problem.has(Feature::depot_capacity)),
        limits_loads_(limits_supplies_ || problem.has(Feature::site_capacity)) {
    clear();
  }

  void clear() {
    of_types_.assign(problem_.type_count(), 0);
    for (int type = 0; type < problem_.type_count(); ++type) of_types_.overwrite(type) = problem_.types[type].vehicles;
    of_depots_.assign(problem_.depot_count(), {});
    for (int depot = 0; depot < problem_.depot_count(); ++depot) of_depots_.overwrite(depot) = problem_.depots[depot];
    of_sites_.assign(count(problem_.site_limits), {});
    for (int site = 0; site < of_sites_.size(); ++site) of_sites_.overwrite(site) = problem_.site_limits[site];
    overloads_ = committed_overloads_ = {};
    excess_ = committed_excess_ = 0;
  }

  int spare_vehicles(int type) const { return of_types_[type]; }
  // A capacity is negative where the depot is overloaded. An unlimited one is not counted down.
  const Problem::DepotLimits& spare_at(int depot) const { return of_depots_[depot]; }
  bool has_vehicle(int type) const { return of_types_[type] > 0 && of_depots_[depot_of(type)].vehicles > 0; }
  // For a route that gives up a vehicle of another type.
  bool has_vehicle_in_place_of(int type, int former) const {
    return depot_of(type) == depot_of(former) ? type == former || of_types_[type] > 0 : has_vehicle(type);
  }
  Problem::SiteLimits spare_at_site(int site) const { return limits_sites() ? of_sites_[site] : Problem::SiteLimits{}; }
  // Of the type's depot.
  bool is_overloaded(int type) const { return excess_ > 0 && lacks_room(of_depots_[depot_of(type)]); }
  bool is_site_overloaded(int site) const { return excess_ > 0 && limits_sites() && lacks_room(of_sites_[site]); }
  // The overload of all depots and sites, in units of the first dimension.
  double excess() const { return excess_; }
  double excess_change() const { return excess_ - committed_excess_; }
  // By how much the excess would rise if a route of the type took `after` in place of `before`.
  template <typename Segment>
  double added_excess(int type, const Segment& before, const Segment& after) const {
    return limits_supplies_ ? added_excess_at(of_depots_[depot_of(type)], before, after) : 0;
  }
  // The same if a site served one more stop, or one more customer.
  template <typename Segment>
  double added_site_excess(int site, const Segment& stop) const {
    return limits_sites() ? added_excess_at(of_sites_[site], {}, stop) : 0;
  }
  double first_penalty(double trip_cost) const { return LoadRule(problem_).first_penalty(trip_cost); }

  // A negative number gives vehicles back.
  void book_vehicles(int type, int vehicles) {
    of_types_.edit(type) -= vehicles;
    of_depots_.edit(depot_of(type)).vehicles -= vehicles;
  }
  template <typename Segment>
  [[gnu::always_inline]] void book_supplies(int type, const Segment& before, const Segment& after) {
    if (limits_supplies_) book_change(of_depots_.edit(depot_of(type)), before, after);
  }
  // For a stop at the site that changes from `before` to `after`.
  template <typename Segment>
  void book_site(int site, const Segment& before, const Segment& after) {
    if (limits_sites()) book_change(of_sites_.edit(site), before, after);
  }
  template <typename Segment>
  void book_route(int type, const Segment& supplies) {
    book_vehicles(type, 1);
    book_supplies(type, {}, supplies);
  }

  void commit() {
    of_types_.commit();
    of_depots_.commit();
    if (!limits_loads_) return;
    of_sites_.commit();
    committed_overloads_ = overloads_;
    committed_excess_ = excess_;
  }
  void undo() {
    of_types_.undo();
    of_depots_.undo();
    if (!limits_loads_) return;
    of_sites_.undo();
    overloads_ = committed_overloads_;
    excess_ = committed_excess_;
  }

 private:
  int depot_of(int type) const { return problem_.types[type].depot; }
  bool limits_sites() const { return of_sites_.size() > 0; }
  template <typename Limits>
  static bool lacks_room(const Limits& spare) {
    return spare.capacity < 0 || *std::min_element(spare.extra_capacity.begin(), spare.extra_capacity.end()) < 0;
  }
  double weight(int dimension) const { return dimension == 0 ? 1 : problem_.extra_weights[dimension - 1]; }
  static Load added_overload(Load room, Load added) {
    return std::max<Load>(0, added - room) - std::max<Load>(0, -room);
  }

  // Calls visit(dimension, spare capacity, change of load) for each dimension.
  template <typename Limits, typename Segment, typename Visit>
  void for_each_change(Limits& spare, const Segment& before, const Segment& after, Visit visit) const {
    visit(0, spare.capacity, after.load - before.load);
    if constexpr (std::is_base_of_v<ExtraLoadsSegment, Segment>) {
      for (int extra = 0; extra + 1 < problem_.dimensions; ++extra)
        visit(extra + 1, spare.extra_capacity[extra], after.extra_loads[extra] - before.extra_loads[extra]);
    }
  }

  template <typename Limits, typename Segment>
  double added_excess_at(const Limits& spare, const Segment& before, const Segment& after) const {
    double added = 0;
    for_each_change(spare, before, after, [&](int dimension, Load room, Load change) {
      added += weight(dimension) * static_cast<double>(added_overload(room, change));
    });
    return added;
  }

  template <typename Limits, typename Segment>
  void book_change(Limits& spare, const Segment& before, const Segment& after) {
    excess_ = 0;
    for_each_change(spare, before, after, [&](int dimension, Load& room, Load change) {
      if (room != kUnlimitedLoad) {
        overloads_[dimension] += added_overload(room, change);
        room -= change;
      }
      excess_ += weight(dimension) * static_cast<double>(overloads_[dimension]);
    });
  }

  const Problem& problem_;
  bool limits_supplies_;     // at any depot
  bool limits_loads_;        // at any depot or site
  Journaled<int> of_types_;  // spare vehicles
  Journaled<Problem::DepotLimits> of_depots_;
  Journaled<Problem::SiteLimits> of_sites_;        // empty if no site has a capacity
  std::array<Load, kMostDimensions> overloads_{};  // by dimension, summed over the depots and sites
  std::array<Load, kMostDimensions> committed_overloads_{};
  double excess_ = 0;  // their weighted sum
  double committed_excess_ = 0;
};

}  // namespace covtour::core
