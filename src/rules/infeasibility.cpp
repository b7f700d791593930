#include "rules/infeasibility.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/words.hpp"
#include "rules/reach.hpp"

namespace covtour::core {
namespace {

using Reason = std::optional<std::string>;

std::string customer_name(const Instance& instance, const Problem& problem, int index) {
  const Problem::Customer& customer = problem.customers[index];
  if (customer.origin != kNone) return "customer " + instance.customers[customer.origin].id;
  const auto is_stand_in = [](const Problem::Customer& each) { return each.origin == kNone; };
  auto earlier = std::count_if(problem.customers.begin(), problem.customers.begin() + index, is_stand_in);
  const auto site = std::find_if(instance.sites.begin(), instance.sites.end(),
                                 [&](const Site& each) { return each.required && earlier-- == 0; });
  return "required site " + site->id;
}

// The customers that every plan serves at the site; none if a plan can do without the site.
std::vector<int> bound_customers(const Problem& problem, int site) {
  std::vector<int> bound;
  bool unavoidable = false;
  for (const int index : problem.nodes[site].covered) {
    const Problem::Customer& customer = problem.customers[index];
    if (!customer.is_bound_to(site)) continue;
    unavoidable = unavoidable || customer.cover.size() == 1;
    bound.push_back(index);
  }
  return unavoidable ? bound : std::vector<int>();
}

constexpr const char* kSharingHint = "; shared sites (--shared-sites) would let several vehicles stop there";

std::int64_t vehicle_count(const Problem& problem) {
  std::int64_t total = 0;
  for (const Problem::DepotLimits& depot : problem.depots) total += depot.vehicles;
  return total;
}

// Simple proofs that the demand cannot be carried, in one dimension of load.
class LoadDiagnosis {
 public:
  LoadDiagnosis(const Instance& instance, const Problem& problem, int dimension)
      : instance_(instance),
        problem_(problem),
        dimension_(dimension),
        scale_(instance, dimension),
        where_(in_dimension(dimension, problem.dimensions)) {
    for (const Problem::Type& type : problem.types) largest_ = std::max(largest_, capacity(type));
    // As it was given: the scale drops the digits that no demand has.
    double given = instance.vehicle_types.empty() ? instance.fleet.capacity[dimension] : 0;
    for (const std::vector<Problem::TypeOrigin>& origins : problem.type_origins) {
      if (!origins.empty()) given = std::max(given, instance.vehicle(origins[0].index).capacity[dimension]);
    }
    largest_words_ =
        fmt::format("{}capacity of {}", problem.has(Feature::vehicle_types) ? "largest vehicle " : "vehicle ", given);
    fleet_words_ = problem.has(Feature::vehicle_types) ? "" : fmt::format(" of capacity {}", given);
  }

  Reason run() const {
    for (const auto test :
         {&LoadDiagnosis::too_large_customer, &LoadDiagnosis::overloaded_site, &LoadDiagnosis::too_little_supply,
          &LoadDiagnosis::too_many_big_customers, &LoadDiagnosis::too_little_room_at_sites}) {
      if (Reason reason = (this->*test)()) return reason;
    }
    return std::nullopt;
  }

 private:
  template <typename Holder>
  Load capacity(const Holder& holder) const {
    return capacity_in(holder, dimension_);
  }
  // Of a customer that must be served.
  Load load(int customer) const {
    return problem_.customers[customer].is_optional() ? 0 : problem_.load(customer, dimension_);
  }
  Load total_load() const {
    Load demand = 0;
    for (int customer = 0; customer < problem_.customer_count(); ++customer) demand += load(customer);
    return demand;
  }
  Load site_capacity(int site) const {
    return problem_.site_limits.empty() ? kUnlimitedLoad : capacity(problem_.site_limits[site]);
  }
  std::string text(Load amount) const { return fmt::format("{}{}", scale_.to_double(amount), where_); }
  // Without the allowance for the noise of a float, which the scale adds to a capacity of over 14 digits.
  std::string room_text(Load room) const {
    const double shown = scale_.to_double(room);
    const bool has_allowance = static_cast<double>(room) * kLoadTolerance >= 1 && shown != std::floor(shown);
    return has_allowance ? fmt::format("{:.14g}", shown / (1 + kLoadTolerance)) : fmt::format("{}", shown);
  }

  Reason too_large_customer() const {
    Load largest_depot = 0;
    for (const Problem::DepotLimits& depot : problem_.depots) largest_depot = std::max(largest_depot, capacity(depot));
    for (int index = 0; index < problem_.customer_count(); ++index) {
      if (load(index) <= std::min(largest_, largest_depot)) continue;
      return fmt::format("{} has a demand of {}, more than the {}", customer_name(instance_, problem_, index),
                         text(load(index)), load(index) > largest_ ? largest_words_ : "capacity of any depot");
    }
    return std::nullopt;
  }

  Reason overloaded_site() const {
    for (int site = problem_.type_count(); site < problem_.node_count(); ++site) {
      Load sum = 0;
      for (const int customer : bound_customers(problem_, site)) sum += load(customer);
      const auto need = [&] {
        return fmt::format("the customers that must be served at site {} need {}",
                           instance_.sites[problem_.nodes[site].origin].id, text(sum));
      };
      if (sum > site_capacity(site))
        return fmt::format("{}, more than its capacity of {}", need(), room_text(site_capacity(site)));
      if (sum > largest_ && !problem_.nodes[site].shared)
        return fmt::format("{}, more than the {}, and a site is visited only once{}", need(), largest_words_,
                           kSharingHint);
    }
    return std::nullopt;
  }

  Reason too_little_room_at_sites() const {
    const Load demand = total_load();
    Load by_capacity = 0;
    Load by_stops = 0;
    for (int site = problem_.type_count(); site < problem_.node_count(); ++site) {
      const Load room = std::min(demand, site_capacity(site));
      by_capacity = std::min(demand, by_capacity + room);
      by_stops = std::min(demand, by_stops + (problem_.nodes[site].shared ? room : std::min(room, largest_)));
    }
    if (by_stops == demand) return std::nullopt;
    if (by_capacity < demand) {
      return fmt::format("the sites are too small: the total demand is {}, but they hold only {}", text(demand),
                         room_text(by_capacity));
    }
    return fmt::format("the sites are too few: the total demand is {}, but one vehicle at each site carries only {}{}",
                       text(demand), room_text(by_stops), kSharingHint);
  }

  // By depot, what its largest vehicles carry, up to the demand.
  std::vector<Load> carried(Load demand) const {
    std::vector<Problem::Type> types = problem_.types;
    std::sort(types.begin(), types.end(), [&](const auto& a, const auto& b) { return capacity(a) > capacity(b); });
    std::vector<Load> loads(problem_.depot_count());
    std::vector<Problem::DepotLimits> left = problem_.depots;
    for (const Problem::Type& type : types) {
      const int vehicles = std::min(type.vehicles, left[type.depot].vehicles);
      if (vehicles == 0 || capacity(type) == 0) continue;
      const bool suffice = vehicles == kUnlimitedVehicles || vehicles > demand / capacity(type);
      loads[type.depot] = std::min(demand, loads[type.depot] + (suffice ? demand : vehicles * capacity(type)));
      if (left[type.depot].vehicles != kUnlimitedVehicles) left[type.depot].vehicles -= vehicles;
    }
    return loads;
  }

  Reason too_little_supply() const {
    const Load demand = total_load();
    const std::vector<Load> loads = carried(demand);
    Load by_vehicles = 0;
    Load by_depots = 0;
    Load by_both = 0;
    for (int depot = 0; depot < problem_.depot_count(); ++depot) {
      by_vehicles = std::min(demand, by_vehicles + loads[depot]);
      by_depots = std::min(demand, by_depots + capacity(problem_.depots[depot]));
      by_both = std::min(demand, by_both + std::min(loads[depot], capacity(problem_.depots[depot])));
    }
    if (by_both == demand) return std::nullopt;
    const std::string wanted = "the total demand is " + text(demand);
    if (by_vehicles < demand) {
      return fmt::format("the fleet is too small: {}, but {}{} {} only {}", wanted,
                         counted(vehicle_count(problem_), "vehicle"), fleet_words_,
                         vehicle_count(problem_) == 1 ? "carries" : "carry", room_text(by_vehicles));
    }
    if (by_depots < demand)
      return fmt::format("the depots are too small: {}, but they hold only {}", wanted, room_text(by_depots));
    return fmt::format("the depots and their fleets are too small: {}, but they can send out only {}", wanted,
                       room_text(by_both));
  }

  Reason too_many_big_customers() const {
    int big = 0;
    for (int customer = 0; customer < problem_.customer_count(); ++customer)
      big += 2 * load(customer) > largest_ ? 1 : 0;
    if (big <= vehicle_count(problem_)) return std::nullopt;
    return fmt::format(
        "the fleet is too small: {} customers each fill more than half a vehicle{}, but there are only {} vehicles",
        big, where_, vehicle_count(problem_));
  }

  const Instance& instance_;
  const Problem& problem_;
  int dimension_;
  LoadScale scale_;
  std::string where_;
  Load largest_ = 0;  // capacity of a vehicle
  std::string largest_words_;
  std::string fleet_words_;
};

std::string why_no_vehicle(const Instance& instance) {
  if (instance.depots.empty()) return "there is no depot";
  const auto has_vehicle = [&](int depot) { return instance.depots[depot].vehicles > 0; };
  bool any = false;
  for (int depot = 0; instance.vehicle_types.empty() && depot < count(instance.depots); ++depot)
    any |= has_vehicle(depot);
  for (const VehicleType& type : instance.vehicle_types) any |= type.count > 0 && has_vehicle(type.depot);
  return any ? "no vehicle can drive: each shift lies outside the window of its depot" : "no depot has a vehicle";
}

bool may_stop_at(const Instance& instance, const Problem& problem, int site) {
  return std::any_of(problem.type_origins.begin(), problem.type_origins.end(), [&](const auto& origins) {
    if (origins.empty()) return true;
    const std::optional<std::vector<int>>& sites = instance.vehicle_types[origins[0].index].sites;
    return !sites || std::count(sites->begin(), sites->end(), site) > 0;
  });
}

// For a customer whose whole cover was dropped.
std::string why_no_site(const Instance& instance, const Problem& problem, int index) {
  const std::string name = customer_name(instance, problem, index);
  if (problem.customers[index].origin == kNone) {
    const auto is_it = [&](const Site& site) { return "required site " + site.id == name; };
    const auto site = std::find_if(instance.sites.begin(), instance.sites.end(), is_it) - instance.sites.begin();
    if (!may_stop_at(instance, problem, static_cast<int>(site))) return "no vehicle may stop at " + name;
    return name + " is the home of a customer that has no road to it" +
           (instance.has_windows() ? ", or another window" : "");
  }
  const Customer& customer = instance.customers[problem.customers[index].origin];
  const auto all_sites = [&](const auto& test) {
    return !customer.cover.empty() && std::all_of(customer.cover.begin(), customer.cover.end(),
                                                  [&](const CoverEntry& entry) { return test(entry.site); });
  };
  if (all_sites([&](int site) { return !may_stop_at(instance, problem, site); }))
    return name + " cannot be served: no vehicle may stop at any site of its cover";
  if (all_sites([&](int site) { return (customer.window & instance.sites[site].window).is_empty(); }))
    return name + " cannot be served: no site of its cover is open during its window";
  const auto is_too_small = [&](int site) { return !customer.demand.fits_in(instance.sites[site].capacity); };
  if (all_sites(is_too_small)) return name + " cannot be served: no site of its cover has room for its demand";
  return name + " has no site that can serve it";
}

Reason too_little_time(const Problem& problem) {
  double service = 0;
  for (const Problem::Customer& customer : problem.customers)
    service += customer.is_optional() ? 0 : customer.service_time;
  double longest = 0;
  for (const Problem::Type& type : problem.types) longest = std::max(longest, type.longest_duration());
  if (service <= static_cast<double>(vehicle_count(problem)) * longest * (1 + kDurationTolerance)) return std::nullopt;
  return fmt::format(
      "the fleet is too small: the service times add up to {}, more than {} routes of at most {:.10g} allow", service,
      vehicle_count(problem), longest);
}

Cause cause_about(const Problem::Customer& customer, std::string words) {
  return {std::move(words), customer.origin == kNone};
}

std::optional<Cause> out_of_reach(const Instance& instance, const Problem& problem,
                                  const std::function<bool()>& should_stop) {
  if ((problem.features & AllRules::kFeatures).without(LoadRule::kFeatures).empty()) return std::nullopt;
  Reach reach(instance, problem, should_stop);
  std::vector<int> sites;
  for (int index = 0; index < problem.customer_count(); ++index) {
    if (problem.customers[index].is_optional()) continue;
    sites.clear();
    for (const CoverEntry& entry : problem.customers[index].cover) sites.push_back(entry.site);
    if (const Reason obstacle = reach.obstacle({index}, sites))
      return cause_about(problem.customers[index], customer_name(instance, problem, index) + ' ' + *obstacle);
  }
  for (int site = problem.type_count(); site < problem.node_count(); ++site) {
    if (problem.nodes[site].shared) continue;
    const std::vector<int> bound = bound_customers(problem, site);
    if (const Reason obstacle = bound.size() > 1 ? reach.obstacle(bound, {site}) : std::nullopt) {
      return Cause{fmt::format("site {}, with all the customers that must be served in its one stop, {}{}",
                               instance.sites[problem.nodes[site].origin].id, *obstacle, kSharingHint)};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Cause> plain_infeasibility(const Instance& instance, const Problem& problem,
                                         const std::function<bool()>& should_stop) {
  if (problem.customers.empty()) return std::nullopt;
  if (problem.types.empty()) return Cause{why_no_vehicle(instance)};
  for (int index = 0; index < problem.customer_count(); ++index) {
    const Problem::Customer& customer = problem.customers[index];
    if (customer.cover.empty()) return cause_about(customer, why_no_site(instance, problem, index));
  }
  for (int dimension = 0; dimension < problem.dimensions; ++dimension) {
    if (Reason reason = LoadDiagnosis(instance, problem, dimension).run()) return Cause{*reason};
  }
  if (std::optional<Cause> cause = out_of_reach(instance, problem, should_stop)) return cause;
  if (Reason reason = too_little_time(problem)) return Cause{*reason};
  return std::nullopt;
}

}  // namespace covtour::core
