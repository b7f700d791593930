#include "search/start/first_stops.hpp"

#include <algorithm>

#include "model/cheapest.hpp"
#include "rules/host_judge.hpp"
#include "search/start/site_rooms.hpp"

namespace covtour::core {
namespace {

// The unserved customers in the order of service. Those without a prize come first. If the plan has no routes, those
// with the highest prize per unit of load follow, as far as the fleet can carry them.
std::vector<int> customers_in_turn(const Problem& problem, const Plan& plan) {
  std::vector<int> waiting = first_numbers(problem.customer_count());
  erase_if(waiting, [&](int customer) {
    return plan.site_of[customer] != kNone || (!plan.routes.empty() && problem.customers[customer].is_optional());
  });
  if (!problem.has(Feature::prizes)) return waiting;
  const auto load = [&](int customer) { return static_cast<double>(problem.customers[customer].load); };
  const auto density = [&](int customer) { return problem.customers[customer].prize / (load(customer) + 1e-9); };
  std::stable_sort(waiting.begin(), waiting.end(), [&](int a, int b) { return density(a) > density(b); });
  double room = 0;
  for (const Problem::Type& type : problem.types) room += static_cast<double>(type.capacity) * type.vehicles;
  erase_if(waiting,
           [&](int customer) { return (room -= load(customer)) < 0 && problem.customers[customer].is_optional(); });
  return waiting;
}

class StopPicker {
 public:
  StopPicker(const Problem& problem, Plan& plan)
      : problem_(problem),
        evaluator_(problem),
        rooms_(problem, plan),
        plan_(plan),
        waiting_(customers_in_turn(problem, plan)),
        route_of_(route_by_site(problem, plan)),
        new_stop_at_(problem.node_count(), kNone),
        stop_of_(problem.customer_count(), kNone),
        unserved_around_(problem.node_count()) {
    for (const int customer : waiting_) count_around(customer, 1);
  }

  std::vector<LoneStop> pick() && {
    for (int at = 0; at < count(waiting_); ++at) {
      if (plan_.site_of[waiting_[at]] == kNone) place(waiting_[at]);
    }
    erase_if(stops_, [](const LoneStop& stop) { return stop.customers.empty(); });
    return std::move(stops_);
  }

 private:
  bool is_open(int site) const { return route_of_[site] != kNone || new_stop_at_[site] != kNone; }

  bool is_free(int site) const { return !is_open(site) || problem_.nodes[site].shared; }

  bool has_room(int stop, int customer) const {
    if (stop == kNone) return false;
    const LoneStop& lone = stops_[stop];
    return evaluator_.can_grow_feasible(evaluator_.round_trip(lone.type, evaluator_.with(lone.path, customer))) &&
           (!problem_.has(Feature::host_rule) || host_excess(lone, customer) <= host_excess(lone, kNone));
  }

  // The excess that the host's rule gives a round trip to the stop, with the newcomer unless that is kNone.
  double host_excess(const LoneStop& lone, int newcomer) const {
    HostJudge host(problem_);
    host.start(lone.type);
    for (const int customer : lone.customers) host.serve(customer);
    if (newcomer != kNone) host.serve(newcomer);
    host.end_stop(lone.path.first);
    return host.verdict().excess;
  }

  void place(int customer) {
    const Problem::Customer& own = problem_.customers[customer];
    const int home = own.home != kNone && is_open(own.home) ? own.home : kNone;
    int site = kNone;
    int most = 0;
    for (const CoverEntry& entry : own.cover) {
      if ((home != kNone && entry.site != home) || !rooms_.holds(entry.site, customer)) continue;
      if (has_room(new_stop_at_[entry.site], customer)) return serve(customer, entry.site);
      if (const int others = is_free(entry.site) ? unserved_around_[entry.site] : 0;
          others > most && (!has_barred_sites_ || nearest_type(entry.site, customer) != kNone)) {
        most = others;
        site = entry.site;
      }
    }
    if (site == kNone && ((home == kNone && make_room(customer)) || own.is_optional())) return;
    if (site == kNone && home == kNone) site = vacate_site(customer);
    const bool needs_stop = site != kNone;
    if (site == kNone) site = home == kNone ? own.cover.front().site : home;
    if (needs_stop || !is_open(site)) open(site, customer);
    if (plan_.site_of[customer] == kNone) serve(customer, site);
  }

  // Serves a customer whose sites are full by passing others on, if that can be done.
  bool make_room(int customer) {
    const auto can_leave = [&](int other) { return stop_of_[other] != kNone; };
    const auto can_end = [&](int site, int other) {
      return has_room(new_stop_at_[site], other) || (is_free(site) && nearest_type(site, other) != kNone);
    };
    const std::vector<SiteRooms::Transfer> chain = rooms_.find_chain(customer, plan_.site_of, can_leave, can_end);
    for (const auto& [mover, site] : chain) {
      const int vacated = stop_of_[mover];
      if (vacated != kNone) unserve(mover);
      if (!has_room(new_stop_at_[site], mover) && is_free(site)) open(site, mover);
      if (plan_.site_of[mover] == kNone) serve(mover, site);
      if (vacated != kNone) new_stop_at_[stops_[vacated].path.first] = vacated;
    }
    return !chain.empty();
  }

  // The stops at all of a customer's sites may be full, or at the wrong time. One of them then gives way, and its
  // customers wait again. Returns its site, or kNone.
  int vacate_site(int customer) {
    if (!has_barred_sites_ || count(waiting_) > 3 * problem_.customer_count()) return kNone;
    int oldest = kNone;
    for (const CoverEntry& entry : problem_.customers[customer].cover) {
      const int stop = new_stop_at_[entry.site];
      if (stop != kNone && (oldest == kNone || stop < oldest) && problem_.nodes[entry.site].residents.empty() &&
          nearest_type(entry.site, customer) != kNone)
        oldest = stop;
    }
    if (oldest == kNone) return kNone;
    const int site = stops_[oldest].path.first;
    for (const int evicted : std::vector(stops_[oldest].customers)) {
      unserve(evicted);
      waiting_.push_back(evicted);
    }
    return site;
  }

  // kNone if no vehicle can serve the customer there.
  int nearest_type(int site, int customer) const {
    const Evaluator::Path stop = evaluator_.with(evaluator_.stop(site), customer);
    Cheapest nearest;
    for (int type = 0; type < problem_.type_count(); ++type) {
      if (!has_barred_sites_ || evaluator_.can_grow_feasible(evaluator_.round_trip(type, stop)))
        nearest.take(std::min(kLargestQuantity, problem_.distance(type, site) + problem_.distance(site, type)), type);
    }
    return nearest.index;
  }

  void open(int site, int customer) {
    const bool was_open = is_open(site);
    new_stop_at_[site] = count(stops_);
    stops_.push_back({evaluator_.stop(site), std::max(0, nearest_type(site, customer))});
    for (const int resident : problem_.nodes[site].residents) {
      const bool is_served = plan_.site_of[resident] != kNone;
      if (was_open || (!is_served && (problem_.nodes[site].shared || problem_.customers[resident].is_optional())))
        continue;
      if (is_served) unserve(resident);
      if (problem_.cover_cost(resident, site) < kInfinity) serve(resident, site);
    }
  }

  void count_around(int customer, int change) {
    for (const CoverEntry& entry : problem_.customers[customer].cover) unserved_around_[entry.site] += change;
  }

  void serve(int customer, int site) {
    count_around(customer, -1);
    plan_.site_of[customer] = site;
    rooms_.enter(site, customer);
    if (const int stop = new_stop_at_[site]; stop != kNone) {
      stops_[stop].path = evaluator_.with(stops_[stop].path, customer);
      stops_[stop].customers.push_back(customer);
      stop_of_[customer] = stop;
    }
  }

  void unserve(int customer) {
    count_around(customer, 1);
    rooms_.leave(std::exchange(plan_.site_of[customer], kNone), customer);
    if (stop_of_[customer] == kNone) return;
    LoneStop& stop = stops_[std::exchange(stop_of_[customer], kNone)];
    erase_if(stop.customers, [customer](int other) { return other == customer; });
    stop.path = evaluator_.stop(stop.path.first);
    for (const int other : stop.customers) stop.path = evaluator_.with(stop.path, other);
  }

  const Problem& problem_;
  Evaluator evaluator_;
  SiteRooms rooms_;
  // Whether a vehicle may well be unable to serve a customer at some of its sites.
  bool has_barred_sites_ = problem_.has(Feature::time_windows) || problem_.has(Feature::vehicle_types) ||
                           problem_.has(Feature::site_access) || problem_.has(Feature::distance_limit) ||
                           problem_.has(Feature::prizes) || problem_.has(Feature::site_capacity) ||
                           problem_.has(Feature::host_rule);
  Plan& plan_;
  std::vector<int> waiting_;          // customers, in turn
  std::vector<int> route_of_;         // by site, among the plan's routes
  std::vector<int> new_stop_at_;      // by site, the one of stops_ that takes customers
  std::vector<int> stop_of_;          // by customer, in stops_
  std::vector<int> unserved_around_;  // by site, the unserved customers that it covers
  std::vector<LoneStop> stops_;
};

}  // namespace

std::vector<LoneStop> pick_stops(const Problem& problem, Plan& plan) {
  return StopPicker(problem, plan).pick();
}

}  // namespace covtour::core
