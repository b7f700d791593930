#include "search/regions/coarsening.hpp"

#include <array>
#include <queue>

#include "search/tuning.hpp"

namespace covtour::core {
namespace {

// A coarse problem has these as the whole one does.
constexpr Features kCoarseFeatures{Feature::asymmetric_distances, Feature::several_depots,  Feature::vehicle_capacity,
                                   Feature::vehicle_limit,        Feature::depot_capacity,  Feature::vehicle_cost,
                                   Feature::vehicle_types,        Feature::load_dimensions, Feature::distance_cost,
                                   Feature::open_routes};
// These do not matter while the stops and their customers stay as they are.
constexpr Features kOfFixedStops{Feature::homes,        Feature::stop_costs,    Feature::cover_costs,
                                 Feature::shared_sites, Feature::site_capacity, Feature::prizes};

// Joins neighbouring runs, the shortest result first. Returns, stop after stop of the plan, whether a run ends there.
std::vector<bool> find_run_ends(const Problem& problem, const Plan& plan, int wanted) {
  std::vector<double> along;  // by stop: the length of its route up to it
  std::vector<Load> before{0};
  std::vector<bool> ends_route;
  for (const Route& route : plan.routes) {
    for (int at = 0; at < count(route.stops); ++at) {
      along.push_back(at == 0 ? 0 : along.back() + problem.distance(route.stops[at - 1], route.stops[at]));
      before.push_back(before.back());
      for_each_served(problem, plan.site_of, route, route.stops[at],
                      [&](int customer) { before.back() += problem.customers[customer].load; });
      ends_route.push_back(at + 1 == count(route.stops));
    }
  }
  const auto most_load = static_cast<Load>(tuning::kMostRunLoad * static_cast<double>(problem.capacity));
  std::vector<int> first = first_numbers(count(along));  // by a run's last stop
  std::vector<int> last = first;                         // and by its first
  std::vector<bool> ends_run(along.size(), true);
  const auto length = [&](int end) { return along[last[end + 1]] - along[first[end]]; };
  std::priority_queue<std::pair<double, int>> joins;
  for (int end = 0; end < count(along); ++end) {
    if (!ends_route[end]) joins.emplace(-length(end), end);
  }
  for (int runs = count(along); runs > wanted && !joins.empty();) {
    const auto [minus_length, end] = joins.top();
    joins.pop();
    const int head = first[end];
    const int tail = last[end + 1];
    if (before[tail + 1] - before[head] > most_load) continue;
    if (length(end) > -minus_length) {
      joins.emplace(-length(end), end);
      continue;
    }
    ends_run[end] = false;
    last[head] = tail;
    first[tail] = head;
    --runs;
  }
  return ends_run;
}

}  // namespace

bool can_coarsen(const Problem& problem) {
  return problem.features.without(kCoarseFeatures | kOfFixedStops).empty();
}

Coarsening::Coarsening(const Problem& whole, const Plan& plan, int customers) : whole_(whole), site_of_(plan.site_of) {
  static_cast<ProblemTerms&>(problem_) = whole;
  problem_.features = whole.features & kCoarseFeatures;
  problem_.lost_prizes = 0;
  problem_.depots = whole.depots;
  problem_.types = whole.types;
  problem_.type_origins = whole.type_origins;
  problem_.nodes.assign(whole.nodes.begin(), whole.nodes.begin() + whole.type_count());
  const std::vector<bool> ends_run = find_run_ends(whole, plan, customers);
  auto ends = ends_run.begin();
  for (const Route& route : plan.routes) {
    plan_.routes.push_back({route.type, {}});
    Route run;
    for (const int site : route.stops) {
      run.stops.push_back(site);
      if (whole.nodes[site].shared)
        for_each_served(whole, plan.site_of, route, site,
                        [&](int customer) { run.shared_service.emplace_back(site, customer); });
      if (*ends++) add_run(plan, std::exchange(run, {}));
    }
  }
  problem_.index_covers();
}

void Coarsening::add_run(const Plan& plan, Route run) {
  std::sort(run.shared_service.begin(), run.shared_service.end());
  const int site = problem_.node_count();
  Problem::Node& node = problem_.nodes.emplace_back();
  node.location = node.exit = whole_.nodes[run.stops[run.stops.size() / 2]].location;
  Problem::Customer& coarse = problem_.customers.emplace_back();
  coarse.cover = {{site, 0}};
  if (whole_.dimensions > 1) problem_.extra_loads.emplace_back();
  for (const int stop : run.stops) {
    for_each_served(whole_, plan.site_of, run, stop, [&](int customer) {
      coarse.load += whole_.customers[customer].load;
      for (int extra = 0; extra + 1 < whole_.dimensions; ++extra)
        problem_.extra_loads.back()[extra] += whole_.extra_loads[customer][extra];
    });
  }
  plan_.routes.back().stops.push_back(site);
  plan_.site_of.push_back(site);
  runs_.push_back(std::move(run));
}

// By stop of the coarse route, whether its run is reversed: a shortest path through the two directions of each.
std::vector<bool> Coarsening::directions(const Route& coarse) const {
  const int size = count(coarse.stops);
  std::vector<bool> reversed(size);
  if (!whole_.reversible()) return reversed;
  const auto end_of = [&](int at, bool is_last) {
    if (at < 0 || at == size) return coarse.type;
    const std::vector<int>& stops = runs_[coarse.stops[at] - whole_.type_count()].stops;
    return is_last ? stops.back() : stops.front();
  };
  std::array<double, 2> lengths{};
  std::vector<std::array<bool, 2>> follows_reversed(size + 1);
  for (int at = 0; at <= size; ++at) {
    const std::array<double, 2> former = lengths;
    for (const int turned : {0, 1}) {
      const double after_forward = former[0] + whole_.distance(end_of(at - 1, true), end_of(at, turned == 1));
      const double after_reversed = former[1] + whole_.distance(end_of(at - 1, false), end_of(at, turned == 1));
      follows_reversed[at][turned] = after_reversed < after_forward;
      lengths[turned] = std::min(after_forward, after_reversed);
    }
  }
  for (int at = size - 1, turned = 0; at >= 0; --at) turned = (reversed[at] = follows_reversed[at + 1][turned]) ? 1 : 0;
  return reversed;
}

Plan Coarsening::refined(const Plan& coarse) const {
  Plan plan{{}, site_of_};
  for (const Route& coarse_route : coarse.routes) {
    Route& route = plan.routes.emplace_back(Route{coarse_route.type, {}});
    const std::vector<bool> reversed = directions(coarse_route);
    for (int at = 0; at < count(reversed); ++at) {
      const Route& run = runs_[coarse_route.stops[at] - whole_.type_count()];
      route.stops.insert(route.stops.end(), run.stops.begin(), run.stops.end());
      if (reversed[at]) std::reverse(route.stops.end() - count(run.stops), route.stops.end());
      route.shared_service.insert(route.shared_service.end(), run.shared_service.begin(), run.shared_service.end());
    }
    std::sort(route.shared_service.begin(), route.shared_service.end());
  }
  if (whole_.has(Feature::shared_sites)) make_sound(whole_, plan);  // two runs of a route may have the same site
  return plan;
}

}  // namespace covtour::core
