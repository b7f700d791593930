#include "search/tables/tables.hpp"

#include <algorithm>
#include <utility>

#include "search/tables/shortcuts.hpp"

namespace covtour::core {

Tables::Tables(const Problem& source, std::vector<Pin> runs)
    : problem(source),
      pins(std::move(runs)),
      first_pinned(pins.empty() ? problem.node_count() : pins.front().entry),
      rates(problem),
      distances(problem, rates, pins),
      covers(problem, distances, first_pinned),
      stops_can_repair(problem.has(Feature::missing_roads) || covers.has_shortcuts()) {
  siblings.resize(problem.type_count());
  for (int type = 0; type < problem.type_count(); ++type) {
    for (int other = 0; other < problem.type_count(); ++other) {
      if (other != type && problem.types[other].profile == problem.types[type].profile) siblings[type].push_back(other);
    }
  }
  if (!problem.has(Feature::travel_times) && !problem.has(Feature::missing_roads)) return;
  own_times.emplace(problem, LegRates(0, 1), std::vector<Pin>());
  const std::vector<float> shortcuts = measure_shortcuts(problem, *own_times, first_pinned);
  stops_can_repair = stops_can_repair || *std::max_element(shortcuts.begin(), shortcuts.end()) > 0;
}

}  // namespace covtour::core
