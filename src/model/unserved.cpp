#include "model/unserved.hpp"

#include "model/timetable.hpp"

namespace covtour::core {
namespace {

class LoneTrips {
 public:
  explicit LoneTrips(const Instance& instance) : instance_(instance) {
    for (int depot = 0; instance.vehicle_types.empty() && depot < count(instance.depots); ++depot)
      add(instance.vehicle(kNone, depot), kNone, {});
    for (int type = 0; type < count(instance.vehicle_types); ++type) {
      if (instance.vehicle_types[type].count > 0) add(instance.vehicle(type), type, instance.vehicle_types[type].sites);
    }
  }

  // Tries a trip to the customer alone with each site and vehicle, and gives the reason of the one that gets furthest.
  UnservedReason reason(int index) const {
    const Customer& customer = instance_.customers[index];
    UnservedReason nearest = UnservedReason::no_site;
    for (const CoverEntry& entry : customer.cover) {
      if (instance_.cover_cost(customer, entry) == kInfinity) continue;
      if (kinds_.empty()) return UnservedReason::out_of_reach;
      for (const Kind& kind : kinds_) {
        if (kind.barred.empty() || !kind.barred[entry.site])
          nearest = std::max(nearest, hindrance(kind, entry.site, index));
        if (nearest == UnservedReason::dearer_than_prize) return nearest;
      }
    }
    return nearest;
  }

 private:
  struct Kind {
    Vehicle vehicle;
    int type;
    std::vector<bool> barred;  // by site; empty if none is
  };

  void add(const Vehicle& vehicle, int type, const std::optional<std::vector<int>>& sites) {
    if (instance_.depots[vehicle.depot].vehicles == 0) return;
    Kind& kind = kinds_.emplace_back(Kind{vehicle, type, std::vector<bool>(sites ? instance_.sites.size() : 0, true)});
    if (!sites) return;
    for (const int site : *sites) kind.barred[site] = false;
  }

  UnservedReason hindrance(const Kind& kind, int site_index, int index) const {
    const Vehicle& vehicle = kind.vehicle;
    const Site& site = instance_.sites[site_index];
    const Customer& customer = instance_.customers[index];
    for (const Amounts& room : {vehicle.capacity, site.capacity, instance_.depots[vehicle.depot].capacity}) {
      if (!customer.demand.fits_in(room)) return UnservedReason::too_large;
    }
    const bool is_possible =
        can_reach(vehicle, site, customer) &&
        (!instance_.host_rule ||
         instance_.host_rule->judge({vehicle.depot, kind.type, {site_index}, {0, 1}, {index}}).excess == 0);
    return is_possible ? UnservedReason::dearer_than_prize : UnservedReason::out_of_reach;
  }

  bool can_reach(const Vehicle& vehicle, const Site& site, const Customer& customer) const {
    std::vector<Call> calls;
    double distance = 0;
    int last = kNone;
    const auto call = [&](int location, const Window& window, double length) {
      if (last != kNone) distance += instance_.distances.between(last, location);
      calls.push_back({last == kNone ? 0 : instance_.distances.time(last, location) / vehicle.speed, window, length});
      last = location;
    };
    const Depot& start = instance_.depots[vehicle.depot];
    const Depot& end = instance_.depots[vehicle.end_depot];
    if (!vehicle.open_start) call(start.location, start.window, 0);
    call(site.location, site.window & customer.window, site.stop_time + customer.service_time);
    if (!vehicle.open_end) call(end.location, end.window, 0);
    const std::vector<CallTimes> times = schedule(calls, vehicle.shift);
    for (int at = 0; at < count(calls); ++at) {
      if (times[at].start == kInfinity || is_late(times[at].start, calls[at].window.closes)) return false;
    }
    const double arrival = times.back().departure;
    return distance < kInfinity && vehicle.max_stops >= 1 && !is_late(distance, vehicle.max_distance) &&
           !is_late(arrival, std::min(vehicle.shift.closes, times.front().start + vehicle.max_duration));
  }

  const Instance& instance_;
  std::vector<Kind> kinds_;
};

}  // namespace

const std::vector<std::string>& unserved_reason_names() {
  static const std::vector<std::string> names{"no_site", "too_large", "out_of_reach", "dearer_than_prize"};
  return names;
}

const char* unserved_reason_words(UnservedReason reason) {
  switch (reason) {
    case UnservedReason::no_site: return "no site";
    case UnservedReason::too_large: return "too large";
    case UnservedReason::out_of_reach: return "out of reach within the limits";
    case UnservedReason::dearer_than_prize: return "dearer than its prize";
  }
  return "";
}

std::vector<Unserved> explain_unserved(const Instance& instance, const std::vector<int>& customers) {
  std::vector<Unserved> explained;
  if (customers.empty()) return explained;
  const LoneTrips trips(instance);
  explained.reserve(customers.size());
  for (const int customer : customers) explained.push_back({customer, trips.reason(customer)});
  return explained;
}

}  // namespace covtour::core
