#include "search/ruin.hpp"

namespace covtour::core {
namespace {

constexpr double kMeanFreedCustomers = 6.5;
constexpr double kFewestRemovedStops = 2.5;
constexpr double kMostRemovedStopsAmongMany = 4.2;  // where most sites are closed, and each insertion has many to try
constexpr double kLongestString = 12;
constexpr double kFreeGuestsChance = 0.1;
constexpr double kSplitStringChance = 0.5;
constexpr double kSparedRunEndChance = 0.02;
constexpr int kMostFreedGuests = 8;

}  // namespace

void Ruin::around(int site, std::vector<int>& freed) {
  const double stops_per_customer = static_cast<double>(draft_.stop_count()) / draft_.problem().customer_count();
  double mean_removed = std::max(kFewestRemovedStops, kMeanFreedCustomers * stops_per_customer);
  if (draft_.problem().site_count() > 2 * draft_.stop_count())
    mean_removed = std::min(mean_removed, kMostRemovedStopsAmongMany);
  const double longest =
      std::min({kLongestString, mean_removed, static_cast<double>(draft_.stop_count()) / draft_.route_count()});
  const int strings = 1 + static_cast<int>(random_.uniform() * (4 * mean_removed / (1 + longest) - 1));
  ruined_.clear();
  for (const int near : neighbours_.of(site)) {
    const int route = draft_.route_of(near);
    if (route == kNone || draft_.problem().nodes[near].pinned) continue;
    // With only one or two routes, several strings must come from the same.
    if (std::find(ruined_.begin(), ruined_.end(), route) != ruined_.end() && draft_.route_count() > 2) continue;
    ruined_.push_back(route);
    remove_string(near, longest, freed);
    if (count(ruined_) == strings) break;
  }
  if (stops_per_customer < 1 && random_.chance(kFreeGuestsChance)) free_guests(site, freed);
}

std::pair<int, int> Ruin::unpinned_run(int route, int position) const {
  const Draft::Slot& slot = draft_.slot(route);
  const std::vector<Problem::Node>& nodes = draft_.problem().nodes;
  if (!nodes.back().pinned) return {1, slot.stop_count()};  // pinned sites are numbered last
  int lowest = position;
  int highest = position;
  while (lowest > 1 && !nodes[slot.legs[lowest - 1].node].pinned) --lowest;
  while (highest < slot.stop_count() && !nodes[slot.legs[highest + 1].node].pinned) ++highest;
  return {lowest, highest};
}

void Ruin::remove_string(int site, double longest, std::vector<int>& freed) {
  const int route = draft_.route_of(site);
  const int position = draft_.slot(route).position_of(site);
  const auto [lowest, highest] = unpinned_run(route, position);
  const int stops = highest - lowest + 1;
  const int length = std::min(stops, 1 + static_cast<int>(random_.uniform() * std::min<double>(stops, longest)));
  // A split string spares a run of stops in its middle.
  int spared = 0;
  if (length > 1 && length < stops && random_.chance(kSplitStringChance)) {
    spared = 1;
    while (length + spared < stops && !random_.chance(kSparedRunEndChance)) ++spared;
  }
  const int span = length + spared;
  const int first = random_.between(std::max(lowest, position - span + 1), std::min(position, highest - span + 1));
  const int head = spared > 0 ? random_.between(1, length - 1) : length;
  draft_.close(route, first + head + spared, length - head, freed);
  draft_.close(route, first, head, freed);
}

// Frees guests, customers that are not at their home, from the stops that remain. So load can pass from route to route
// without a change of stops.
void Ruin::free_guests(int centre, std::vector<int>& freed) {
  const Problem& problem = draft_.problem();
  int left = random_.between(1, kMostFreedGuests);
  for (const int near : neighbours_.of(centre)) {
    if (draft_.route_of(near) == kNone) continue;
    for (const int customer : problem.nodes[near].covered) {
      if (draft_.site_of(customer) != near || problem.customers[customer].home == near ||
          draft_.served_count(near) == 1)
        continue;
      if (random_.chance(0.5)) continue;
      draft_.unserve(customer);
      freed.push_back(customer);
      if (--left == 0) return;
    }
  }
}

}  // namespace covtour::core
