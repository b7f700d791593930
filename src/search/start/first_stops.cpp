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
      if (!is_open(site)) open(site);
      if (plan_.site_of[customer] == kNone) serve(customer, site);
    }
    return std::move(stops_);
  }

 private:
  bool is_open(int site) const { return route_of_[site] != kNone || new_stop_at_[site] != kNone; }

  bool has_room(int site, int customer) const {
    if (new_stop_at_[site] == kNone) return false;
    const LoneStop& stop = stops_[new_stop_at_[site]];
    return evaluator_.can_grow_feasible(evaluator_.round_trip(stop.depot, evaluator_.with(stop.path, customer)));
  }

  int pick_site(int customer) const {
    const std::vector<CoverEntry>& cover = problem_.customers[customer].cover;
    int site = cover.front().site;
    int most = 0;
    for (const CoverEntry& entry : cover) {
      if (has_room(entry.site, customer)) return entry.site;
      if (const int others = is_open(entry.site) ? 0 : unserved_around_[entry.site]; others > most) {
        most = others;
        site = entry.site;
      }
    }
    return site;
  }

  void open(int site) {
    Cheapest depot{kInfinity, 0};
    for (int each = 0; each < problem_.depot_count(); ++each)
      depot.take(problem_.distance(each, site) + problem_.distance(site, each), each);
    new_stop_at_[site] = count(stops_);
    stops_.push_back({evaluator_.stop(site), depot.index});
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
