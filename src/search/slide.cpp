#include "search/slide.hpp"

namespace covtour::core {
namespace {

// The change in cover and stop costs; infinite if the move would break a rule.
double service_change(const Draft& draft, int stop, int site) {
  const Problem& problem = draft.problem();
  for (const int resident : problem.nodes[site].residents) {
    if (draft.site_of(resident) != stop) return kInfinity;
  }
  double change = problem.nodes[site].stop_cost - problem.nodes[stop].stop_cost;
  for (const int customer : problem.nodes[stop].covered) {
    if (draft.site_of(customer) != stop) continue;
    change += problem.cover_cost(customer, site) - draft.cover_cost_of(customer);
    if (change == kInfinity) break;
  }
  return change;
}

bool slide(Draft& draft, int route, int position) {
  const Problem& problem = draft.problem();
  const Draft::Slot& slot = draft.slot(route);
  if (position < 1 || position > slot.stop_count()) return false;
  const int stop = slot.links[position].node;
  const std::vector<int>& covered = problem.nodes[stop].covered;
  const int customer =
      *std::find_if(covered.begin(), covered.end(), [&](int each) { return draft.site_of(each) == stop; });
  const double* from_before = draft.roads().from(slot.links[position - 1].node);
  const double* into_after = draft.roads().into(slot.links[position + 1].node);
  const double present = slot.links[position - 1].onward + slot.links[position].onward;
  int best = kNone;
  double best_change = -1e-9 * present;
  for (const CoverEntry& entry : problem.customers[customer].cover) {
    const double detour = from_before[entry.site] + into_after[entry.site] - present;
    if (detour >= 0 || draft.route_of(entry.site) != kNone) continue;
    if (const double change = detour + service_change(draft, stop, entry.site); change < best_change) {
      best_change = change;
      best = entry.site;
    }
  }
  if (best != kNone) draft.move_stop(route, position, best);
  return best != kNone;
}

}  // namespace

void slide_stops(Draft& draft, const std::vector<int>& customers) {
  for (const int customer : customers) {
    const int stop = draft.site_of(customer);
    const int route = draft.route_of(stop);
    const int position = draft.slot(route).position_of(stop);
    if (!slide(draft, route, position)) continue;
    for (const int step : {-1, 1}) {
      for (int next = position + step; slide(draft, route, next);) next += step;
    }
  }
}

}  // namespace covtour::core
