#include "search/start/first_stops.hpp"

#include <algorithm>

#include "model/cheapest.hpp"
#include "rules/evaluator.hpp"

namespace covtour::core {
namespace {

class StopPicker {
 public:
  StopPicker(const Problem& problem, Plan& plan)
      : problem_(problem),
        evaluator_(problem),
        ledger_(problem),
        plan_(plan),
        route_of_(route_by_site(problem, plan)),
        new_stop_at_(problem.node_count(), kNone),
        unserved_around_(problem.node_count()) {
    book_sites(problem, plan, ledger_);
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
      // A customer's room at home is kept for it, since it must come there if the site opens.
      if (const int home = problem.customers[customer].home; home != kNone && home != plan.site_of[customer])
        ledger_.book_site(home, {}, rules_.with({}, customer));
      if (plan.site_of[customer] != kNone) continue;
      count_around(customer, 1);
      if (plan.routes.empty() || !problem.customers[customer].is_optional()) waiting_.push_back(customer);
    }
    std::stable_partition(waiting_.begin(), waiting_.end(),
                          [&](int customer) { return !problem.customers[customer].is_optional(); });
  }

  std::vector<LoneStop> pick() && {
    for (int at = 0; at < count(waiting_); ++at) {
      if (plan_.site_of[waiting_[at]] == kNone) place(waiting_[at]);
    }
    for (LoneStop& stop : stops_)
      erase_if(stop.customers, [&](int customer) { return plan_.site_of[customer] != stop.path.first; });
    erase_if(stops_, [](const LoneStop& stop) { return stop.customers.empty(); });
    return std::move(stops_);
  }

 private:
  bool is_open(int site) const { return route_of_[site] != kNone || new_stop_at_[site] != kNone; }

  bool has_room(int site, int customer) const {
    if (new_stop_at_[site] == kNone) return false;
    const LoneStop& stop = stops_[new_stop_at_[site]];
    return evaluator_.can_grow_feasible(evaluator_.round_trip(stop.type, evaluator_.with(stop.path, customer)));
  }

  bool holds(int site, int customer) const {
    if (problem_.customers[customer].home == site) return !ledger_.is_site_overloaded(site);
    return ledger_.added_site_excess(site, rules_.with({}, customer)) == 0;
  }

  void place(int customer) {
    const Problem::Customer& own = problem_.customers[customer];
    const int home = own.home != kNone && is_open(own.home) ? own.home : kNone;
    int site = kNone;
    int most = 0;
    for (const CoverEntry& entry : own.cover) {
      if ((home != kNone && entry.site != home) || !holds(entry.site, customer)) continue;
      if (has_room(entry.site, customer)) return serve(customer, entry.site);
      const bool is_free = !is_open(entry.site) || problem_.nodes[entry.site].shared;
      if (const int others = is_free ? unserved_around_[entry.site] : 0;
          others > most && (!is_choosy_ || nearest_type(entry.site, customer) != kNone)) {
        most = others;
        site = entry.site;
      }
    }
    if (site == kNone && own.is_optional()) return;
    if (site == kNone && home == kNone) site = vacate_site(customer);
    const bool needs_stop = site != kNone;
    if (site == kNone) site = home == kNone ? own.cover.front().site : home;
    if (needs_stop || !is_open(site)) open(site, customer);
    if (plan_.site_of[customer] == kNone) serve(customer, site);
  }

  // The stops at all of a customer's sites may be full, or at the wrong time. One of them then gives way, and its
  // customers wait again. Returns its site, or kNone.
  int vacate_site(int customer) {
    if (!is_choosy_ || count(waiting_) > 3 * problem_.customer_count()) return kNone;
    int oldest = kNone;
    for (const CoverEntry& entry : problem_.customers[customer].cover) {
      const int stop = new_stop_at_[entry.site];
      if (stop != kNone && (oldest == kNone || stop < oldest) && problem_.nodes[entry.site].residents.empty() &&
          nearest_type(entry.site, customer) != kNone)
        oldest = stop;
    }
    if (oldest == kNone) return kNone;
    const int site = stops_[oldest].path.first;
    for (const int evicted : std::exchange(stops_[oldest].customers, {})) {
      if (plan_.site_of[evicted] != site) continue;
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
      if (!is_choosy_ || evaluator_.can_grow_feasible(evaluator_.round_trip(type, stop)))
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
    if (problem_.customers[customer].home != site) ledger_.book_site(site, {}, rules_.with({}, customer));
    if (const int stop = new_stop_at_[site]; stop != kNone) {
      stops_[stop].path = evaluator_.with(stops_[stop].path, customer);
      stops_[stop].customers.push_back(customer);
    }
  }

  // Its stop's path stays as it is, which errs on the safe side.
  void unserve(int customer) {
    count_around(customer, 1);
    const int site = std::exchange(plan_.site_of[customer], kNone);
    if (problem_.customers[customer].home != site) ledger_.book_site(site, rules_.with({}, customer), {});
  }

  const Problem& problem_;
  Evaluator evaluator_;
  AllRules rules_{problem_};
  Ledger ledger_;  // of the sites
  // Whether a vehicle may well be unable to serve a customer at some of its sites.
  bool is_choosy_ = problem_.has(Feature::time_windows) || problem_.has(Feature::vehicle_types) ||
                    problem_.has(Feature::site_access) || problem_.has(Feature::distance_limit) ||
                    problem_.has(Feature::prizes) || problem_.has(Feature::site_capacity);
  Plan& plan_;
  std::vector<int> waiting_;          // customers, in turn
  std::vector<int> route_of_;         // by site, among the plan's routes
  std::vector<int> new_stop_at_;      // by site, its newest in stops_
  std::vector<int> unserved_around_;  // by site, the unserved customers that it covers
  std::vector<LoneStop> stops_;
};

}  // namespace

std::vector<LoneStop> pick_stops(const Problem& problem, Plan& plan) {
  return StopPicker(problem, plan).pick();
}

}  // namespace covtour::core
