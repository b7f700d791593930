#include "model/instance.hpp"

#include "model/error.hpp"
#include "model/id_index.hpp"
#include "model/load_scale.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

template <typename Element>
void validate_elements(const Instance& instance, const std::vector<Element>& elements, const char* kind) {
  if (const int repeat = IdIndex(elements).first_repeat(); repeat != kNone)
    fail(ErrorKind::instance, "two {}s have the id {}", kind, elements[repeat].id);
  for (const Element& element : elements) {
    if (element.location != kNone && instance.distances.size() == 0)
      fail(ErrorKind::instance,
           "the instance has no distances: give it coordinates (x and y, or lat and lon) or a matrix");
    if (element.location >= instance.distances.size()) {
      fail(ErrorKind::instance, "{} {} is at location {}, but there are only {} locations, counted from 0", kind,
           element.id, element.location, instance.distances.size());
    }
  }
}

void validate_covers(const Instance& instance) {
  std::vector<const Customer*> last_covered(instance.sites.size());
  for (const Customer& customer : instance.customers) {
    for (const CoverEntry& entry : customer.cover) {
      if (std::exchange(last_covered[entry.site], &customer) == &customer) {
        fail(ErrorKind::instance, "the cover of customer {} names site {} twice", customer.id,
             instance.sites[entry.site].id);
      }
    }
    if (customer.home != kNone && last_covered[customer.home] != &customer) {
      fail(ErrorKind::instance, "the home of customer {}, site {}, is not in its cover", customer.id,
           instance.sites[customer.home].id);
    }
    if (instance.cover_cost_factor > 0 && customer.location == kNone) {
      fail(ErrorKind::instance, "customer {} has no location, which the cover cost factor needs", customer.id);
    }
  }
}

void validate_window(const Instance& instance, const Window& window, const char* what, const std::string& id) {
  if (!window.is_empty()) return;
  fail(ErrorKind::instance, "{}{} closes at {}, before it opens at {}", what, id,
       clock_text(window.closes, instance.time_unit), clock_text(window.opens, instance.time_unit));
}

void validate_windows(const Instance& instance) {
  for (const Depot& depot : instance.depots) validate_window(instance, depot.window, "the window of depot ", depot.id);
  for (const Site& site : instance.sites) validate_window(instance, site.window, "the window of site ", site.id);
  for (const Customer& customer : instance.customers)
    validate_window(instance, customer.window, "the window of customer ", customer.id);
  validate_window(instance, instance.fleet.shift, "the shift of the fleet", {});
  for (int type = 0; type < count(instance.vehicle_types); ++type)
    validate_window(instance, instance.vehicle(type).shift, "the shift of vehicle type ",
                    instance.vehicle_types[type].id);
}

void validate_dimensions(const Instance& instance) {
  const int dimensions = instance.dimensions();
  const auto require = [&](const Amounts& amounts, const char* what, const std::string& id) {
    if (amounts.size() == dimensions || amounts.is_unlimited()) return;
    fail(ErrorKind::instance, "{}{} has {}, but {} has {}", what, id, counted(amounts.size(), "dimension"),
         instance.customers.empty() ? "the first capacity" : "the demand of customer " + instance.customers[0].id,
         dimensions);
  };
  for (const Customer& customer : instance.customers) require(customer.demand, "the demand of customer ", customer.id);
  require(instance.fleet.capacity, "the vehicle capacity", {});
  for (const VehicleType& type : instance.vehicle_types)
    require(type.capacity.value_or(kInfinity), "the capacity of vehicle type ", type.id);
  for (const Depot& depot : instance.depots) require(depot.capacity, "the capacity of depot ", depot.id);
  for (const Site& site : instance.sites) require(site.capacity, "the capacity of site ", site.id);
}

void validate_types(const Instance& instance) {
  if (const int repeat = IdIndex(instance.vehicle_types).first_repeat(); repeat != kNone)
    fail(ErrorKind::instance, "two vehicle types have the id {}", instance.vehicle_types[repeat].id);
  for (const VehicleType& type : instance.vehicle_types) {
    if (type.depot < 0 || std::max(type.depot, type.end_depot) >= count(instance.depots)) {
      fail(ErrorKind::instance, "vehicle type {} names depot index {}, but there are {} depots, counted from 0",
           type.id, type.depot < 0 ? type.depot : std::max(type.depot, type.end_depot), instance.depots.size());
    }
  }
}

template <typename Element, typename Test>
bool any(const std::vector<Element>& elements, Test test) {
  return std::any_of(elements.begin(), elements.end(), test);
}

bool sets_term(const Instance& instance, Term term) {
  const double usual = Fleet().get(term);
  return instance.fleet.get(term) != usual ||
         any(instance.vehicle_types, [&](const VehicleType& type) { return type.own(term).value_or(usual) != usual; });
}

}  // namespace

Vehicle Instance::vehicle(int type, int depot) const {
  if (type == kNone) return {fleet, depot, depot};
  const VehicleType& given = vehicle_types[type];
  Vehicle vehicle{fleet, given.depot, given.end_depot == kNone ? given.depot : given.end_depot};
  if (given.capacity) vehicle.capacity = *given.capacity;
  for (const TermInfo& info : kTerms) {
    if (const std::optional<double>& own = given.own(info.term)) vehicle.set(info.term, *own);
  }
  return vehicle;
}

int Instance::dimensions() const {
  if (!customers.empty()) return customers.front().demand.size();
  if (!fleet.capacity.is_unlimited()) return fleet.capacity.size();
  for (const VehicleType& type : vehicle_types) {
    if (type.capacity && !type.capacity->is_unlimited()) return type.capacity->size();
  }
  for (const Depot& depot : depots) {
    if (!depot.capacity.is_unlimited()) return depot.capacity.size();
  }
  for (const Site& site : sites) {
    if (!site.capacity.is_unlimited()) return site.capacity.size();
  }
  return 1;
}

bool Instance::has_prizes() const {
  return any(customers, [this](const Customer& customer) { return prize(customer) < kInfinity; });
}

bool Instance::has_windows() const {
  const auto has_window = [](const auto& element) { return !element.window.is_always(); };
  return any(depots, has_window) || any(sites, has_window) || any(customers, has_window) ||
         sets_term(*this, Term::shift_start) || sets_term(*this, Term::shift_end);
}

bool Instance::uses_time() const {
  return time_unit != TimeUnit::unknown || distances.has_times() || has_windows() || sets_term(*this, Term::speed) ||
         sets_term(*this, Term::max_duration) || sets_term(*this, Term::time_cost) ||
         any(sites, [](const Site& site) { return site.stop_time > 0; }) ||
         any(customers, [](const Customer& customer) { return customer.service_time > 0; });
}

const char* Instance::beyond_version_1() const {
  if (!vehicle_types.empty()) return "vehicle types";
  if (has_windows()) return "time windows or a shift";
  if (distances.has_times()) return "travel times";
  if (dimensions() > 1) return "several dimensions of load";
  if (fleet.open_start || fleet.open_end) return "open routes";
  if (fleet.distance_cost != 1 || fleet.time_cost != 0) return "a distance cost or a time cost";
  if (fleet.max_distance < kInfinity || fleet.max_stops < kInfinity) return "a limit on a route's distance or stops";
  if (any(sites, [](const Site& site) { return site.shared; })) return "shared sites";
  if (any(sites, [](const Site& site) { return !site.capacity.is_unlimited(); })) return "a site's capacity";
  if (any(sites, [](const Site& site) { return site.opening_cost > 0; })) return "opening costs";
  if (has_prizes()) return "prizes";
  if (distances.rounding() == Rounding::down) return "distances that are rounded down";
  if (distances.rounding() == Rounding::tenths_down) return "distances that are cut to tenths";
  return time_unit == TimeUnit::unknown ? nullptr : "a unit of time";
}

double Instance::cover_cost(const Customer& customer, const CoverEntry& entry) const {
  if (cover_cost_factor == 0) return entry.cost;
  return entry.cost + cover_cost_factor * distances.between(customer.location, sites[entry.site].location);
}

void validate(const Instance& instance) {
  validate_elements(instance, instance.depots, "depot");
  validate_elements(instance, instance.sites, "site");
  validate_elements(instance, instance.customers, "customer");
  validate_covers(instance);
  validate_types(instance);
  validate_windows(instance);
  validate_dimensions(instance);
  for (int dimension = 0; dimension < instance.dimensions(); ++dimension) require_countable_demand(instance, dimension);
}

}  // namespace covtour::core
