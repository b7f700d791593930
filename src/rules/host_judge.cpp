#include "rules/host_judge.hpp"

#include <algorithm>

namespace covtour::core {

void HostJudge::start(int type) {
  const std::vector<Problem::TypeOrigin>& origins = problem_.type_origins[type];
  view_.start(problem_.nodes[type].origin, origins.empty() ? kNone : origins.front().index);
}

void HostJudge::add_stops(const Route& route, const std::vector<int>& stops, const std::vector<int>& site_of) {
  add_sites(stops, served_by(problem_, site_of, route));
}

void HostJudge::add_stops(const RouteView& stops, bool reversed) {
  const auto customers = stops.customers.begin();
  for (int done = 0, size = count(stops.sites); done < size; ++done) {
    const int at = reversed ? size - 1 - done : done;
    view_.customers.insert(view_.customers.end(), customers + stops.first_customer[at],
                           customers + stops.first_customer[at + 1]);
    view_.end_stop(stops.sites[at]);
  }
}

Verdict HostJudge::of(const Route& route, const std::vector<int>& site_of) {
  if (!has_rule()) return {};
  start(route.type);
  add_stops(route, route.stops, site_of);
  return verdict();
}

bool HostJudge::orient(Route& route, const std::vector<int>& site_of) {
  if (of(route, site_of).excess == 0) return true;
  if (!problem_.reversible() || route.stops.size() == 1) return false;
  std::reverse(route.stops.begin(), route.stops.end());
  return of(route, site_of).excess == 0;
}

}  // namespace covtour::core
