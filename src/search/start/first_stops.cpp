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
        plan_(plan),
        route_of_(route_by_site(problem, plan)),
        new_stop_at_(problem.node_count(), kNone),
        unserved_around_(problem.node_count()) {
    for (int customer = 0; customer < problem.customer_count(); ++customer) count_if_unserved(customer, 1);
  }

  std::vector<LoneStop> pick() && {
    for (int customer = 0; customer < problem_.customer_count(); ++customer) {
      if (plan_.site_of[customer] != kNone) continue;
      const int site = pick_site(customer);
      if (!is_open(site)) open(site, customer);
      if (plan_.site_of[customer] == kNone) serve(customer, site);
    }
    return std::move(stops_);
  }

 private:
  bool is_open(int site) const { return route_of_[site] != kNone || new_stop_at_[site] != kNone; }

  bool has_room(int site, int customer) const {
    if (new_stop_at_[site] == kNone) return false;
    const LoneStop& stop = stops_[new_stop_at_[site]];
    return evaluator_.can_grow_feasible(evaluator_.round_trip(stop.type, evaluator_.with(stop.path, customer)));
  }

  int pick_site(int customer) const {
    const std::vector<CoverEntry>& cover = problem_.customers[customer].cover;
    int site = cover.front().site;
    int most = 0;
    for (const CoverEntry& entry : cover) {
      if (has_room(entry.site, customer)) return entry.site;
      if (const int others = is_open(entry.site) ? 0 : unserved_around_[entry.site];
          others > most && (!is_choosy_ || nearest_type(entry.site, customer) != kNone)) {
        most = others;
        site = entry.site;
      }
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
    new_stop_at_[site] = count(stops_);
    stops_.push_back({evaluator_.stop(site), std::max(0, nearest_type(site, customer))});
    for (const int resident : problem_.nodes[site].residents) serve(resident, site);
  }

  void count_if_unserved(int customer, int change) {
    if (plan_.site_of[customer] != kNone) return;
    for (const CoverEntry& entry : problem_.customers[customer].cover) unserved_around_[entry.site] += change;
  }

  void serve(int customer, int site) {
    count_if_unserved(customer, -1);
    plan_.site_of[customer] = site;
    if (const int stop = new_stop_at_[site]; stop != kNone)
      stops_[stop].path = evaluator_.with(stops_[stop].path, customer);
  }

  const Problem& problem_;
  Evaluator evaluator_;
  // Whether a vehicle may well be unable to serve a customer at some of its sites.
  bool is_choosy_ = problem_.has(Feature::time_windows) || problem_.has(Feature::vehicle_types) ||
                    problem_.has(Feature::site_access) || problem_.has(Feature::distance_limit);
  Plan& plan_;
  std::vector<int> route_of_;         // by site, among the plan's routes
  std::vector<int> new_stop_at_;      // by site, an index of stops_
  std::vector<int> unserved_around_;  // by site, the unserved customers that it covers
  std::vector<LoneStop> stops_;
};

}  // namespace

std::vector<LoneStop> pick_stops(const Problem& problem, Plan& plan) {
  return StopPicker(problem, plan).pick();
}

}  // namespace covtour::core
