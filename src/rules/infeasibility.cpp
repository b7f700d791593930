#include "rules/infeasibility.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rules/duration.hpp"

namespace covtour::core {
namespace {

using Reason = std::optional<std::string>;

class Diagnosis {
 public:
  Diagnosis(const Instance& instance, const Problem& problem, const std::function<bool()>& should_stop)
      : instance_(instance), problem_(problem), should_stop_(should_stop), scale_(instance) {}

  Reason run() const {
    if (problem_.customers.empty()) return std::nullopt;
    if (instance_.depots.empty()) return "there is no depot";
    if (problem_.depots.empty()) return "no depot has a vehicle";
    for (const auto test :
         {&Diagnosis::unservable_customer, &Diagnosis::overloaded_site, &Diagnosis::too_little_supply,
          &Diagnosis::too_many_big_customers, &Diagnosis::too_little_time, &Diagnosis::unreachable_customer}) {
      if (Reason reason = (this->*test)()) return reason;
    }
    return std::nullopt;
  }

 private:
  std::string name(int index) const {
    const Problem::Customer& customer = problem_.customers[index];
    if (customer.origin != kNone) return "customer " + instance_.customers[customer.origin].id;
    int earlier = index - count(instance_.customers);
    const auto site = std::find_if(instance_.sites.begin(), instance_.sites.end(),
                                   [&](const Site& each) { return each.required && earlier-- == 0; });
    return "required site " + site->id;
  }

  std::int64_t vehicles() const {
    std::int64_t total = 0;
    for (const Problem::DepotLimits& depot : problem_.depots) total += depot.vehicles;
    return total;
  }

  Reason unservable_customer() const {
    Load largest_depot = 0;
    for (const Problem::DepotLimits& depot : problem_.depots) largest_depot = std::max(largest_depot, depot.capacity);
    for (int index = 0; index < problem_.customer_count(); ++index) {
      const Problem::Customer& customer = problem_.customers[index];
      if (customer.cover.empty()) {
        return fmt::format(customer.origin == kNone ? "{} is the home of a customer that has no road to it"
                                                    : "{} has no site that can serve it",
                           name(index));
      }
      if (customer.load > problem_.capacity) {
        return fmt::format("{} has a demand of {}, more than the vehicle capacity of {}", name(index),
                           scale_.to_double(customer.load), instance_.fleet.capacity[0]);
      }
      if (customer.load > largest_depot) {
        return fmt::format("{} has a demand of {}, more than the capacity of any depot", name(index),
                           scale_.to_double(customer.load));
      }
    }
    return std::nullopt;
  }

  Reason overloaded_site() const {
    for (int site = problem_.depot_count(); site < problem_.node_count(); ++site) {
      Load load = 0;
      bool unavoidable = false;
      for (const int index : problem_.nodes[site].covered) {
        const Problem::Customer& customer = problem_.customers[index];
        unavoidable = unavoidable || customer.cover.size() == 1;
        if (customer.cover.size() == 1 || customer.home == site) load += customer.load;
      }
      if (unavoidable && load > problem_.capacity) {
        return fmt::format(
            "the customers that must be served at site {} need {}, more than the vehicle capacity of {}, and a site is "
            "visited only once",
            instance_.sites[problem_.nodes[site].origin].id, scale_.to_double(load), instance_.fleet.capacity[0]);
      }
    }
    return std::nullopt;
  }

  Reason too_little_supply() const {
    const Load demand = problem_.total_demand();
    if (demand == 0) return std::nullopt;
    Load by_vehicles = 0;
    Load by_depots = 0;
    Load by_both = 0;
    for (const Problem::DepotLimits& depot : problem_.depots) {
      const Load carried = depot.vehicles > demand / problem_.capacity || depot.vehicles == kUnlimitedVehicles
                               ? demand
                               : depot.vehicles * problem_.capacity;
      by_vehicles = std::min(demand, by_vehicles + carried);
      by_depots = std::min(demand, by_depots + depot.capacity);
      by_both = std::min(demand, by_both + std::min(carried, depot.capacity));
    }
    if (by_both == demand) return std::nullopt;
    const std::string wanted = fmt::format("the total demand is {}", scale_.to_double(demand));
    if (by_vehicles < demand) {
      return fmt::format("the fleet is too small: {}, but {} vehicles of capacity {} carry only {}", wanted, vehicles(),
                         instance_.fleet.capacity[0], scale_.to_double(by_vehicles));
    }
    if (by_depots < demand)
      return fmt::format("the depots are too small: {}, but they hold only {}", wanted, scale_.to_double(by_depots));
    return fmt::format("the depots and their fleets are too small: {}, but they can send out only {}", wanted,
                       scale_.to_double(by_both));
  }

  Reason too_many_big_customers() const {
    const auto big =
        std::count_if(problem_.customers.begin(), problem_.customers.end(),
                      [&](const Problem::Customer& customer) { return 2 * customer.load > problem_.capacity; });
    if (big <= vehicles()) return std::nullopt;
    return fmt::format(
        "the fleet is too small: {} customers each fill more than half a vehicle, but there are only {} vehicles", big,
        vehicles());
  }

  Reason too_little_time() const {
    double service = 0;
    for (const Problem::Customer& customer : problem_.customers) service += customer.service_time;
    if (service <= static_cast<double>(vehicles()) * problem_.max_duration * (1 + kDurationTolerance))
      return std::nullopt;
    return fmt::format(
        "the fleet is too small: the service times add up to {}, more than {} routes of at most {} allow", service,
        vehicles(), instance_.fleet.max_duration);
  }

  // By site, the distance from the nearest depot, or back to it. Where a detour can be shorter than the direct road,
  // only `by_any_path` gives a lower bound. Empty if stopped.
  std::vector<double> depot_distances(bool outward, bool by_any_path) const {
    const int size = problem_.node_count();
    const auto road = [&](int near, int far) {
      return outward ? problem_.distance(near, far) : problem_.distance(far, near);
    };
    std::vector<double> distance(size, kInfinity);
    std::vector<bool> settled(size);
    std::fill_n(distance.begin(), problem_.depot_count(), 0.0);
    for (int round = 0, node = 0; round < (by_any_path ? size : problem_.depot_count()); ++round) {
      if (by_any_path && size > kMostMatrixNodes && should_stop_()) return {};
      settled[node] = true;
      int nearest = kNone;
      for (int other = 0; other < size; ++other) {
        if (settled[other]) continue;
        distance[other] = std::min(distance[other], distance[node] + road(node, other));
        if (nearest == kNone || distance[other] < distance[nearest]) nearest = other;
      }
      node = nearest;
    }
    return distance;
  }

  Reason first_out_of_reach(bool by_any_path) const {
    const std::vector<double> out = depot_distances(true, by_any_path);
    const std::vector<double> back = problem_.symmetric ? out : depot_distances(false, by_any_path);
    if (out.empty() || back.empty()) return std::nullopt;
    const DurationRule rule(problem_);
    for (int index = 0; index < problem_.customer_count(); ++index) {
      double quickest = kInfinity;
      for (const CoverEntry& entry : problem_.customers[index].cover) {
        const Leg there_and_back{kNone, kNone, out[entry.site] + back[entry.site]};
        if (there_and_back.distance == kInfinity) continue;
        quickest = std::min(quickest, rule.join({}, there_and_back, rule.with(rule.stop(entry.site), index)).duration);
      }
      if (quickest == kInfinity)
        return fmt::format("{} cannot be reached: no road leads from a depot to a site that can serve it and back",
                           name(index));
      if (quickest > problem_.max_duration * (1 + kDurationTolerance)) {
        return fmt::format("{} cannot be reached in time: the quickest round trip takes {}, and a route may last {}",
                           name(index), quickest, instance_.fleet.max_duration);
      }
    }
    return std::nullopt;
  }

  Reason unreachable_customer() const {
    if (!problem_.has(Feature::missing_roads) && !problem_.has(Feature::duration_limit)) return std::nullopt;
    const Reason direct = first_out_of_reach(false);
    return !direct || instance_.distances.obeys_triangle_inequality() ? direct : first_out_of_reach(true);
  }

  const Instance& instance_;
  const Problem& problem_;
  const std::function<bool()>& should_stop_;
  LoadScale scale_;
};

}  // namespace

std::optional<std::string> plain_infeasibility(const Instance& instance, const Problem& problem,
                                               const std::function<bool()>& should_stop) {
  return Diagnosis(instance, problem, should_stop).run();
}

}  // namespace covtour::core
