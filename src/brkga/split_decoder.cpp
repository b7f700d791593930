#include "brkga/split_decoder.hpp"

#include <algorithm>

namespace covtour::core {
namespace {

constexpr int kMostSitesTried = 16;
constexpr int kMostDepotsTried = 3;
constexpr double kMostOverload = 1.2;
constexpr double kMostWork = 4e6;  // pairs of sites: some milliseconds

}  // namespace

SplitDecoder::SplitDecoder(const Problem& problem) : problem_(problem), order_(problem.customer_count()) {}

// Appends the cheapest ways to serve one more customer, one for each site. Returns the index of the first.
int SplitDecoder::add_labels(int customer, int first_before) {
  const std::vector<CoverEntry>& cover = problem_.customers[customer].cover;
  const int first = count(labels_);
  work_ += (first - first_before) * std::min(count(cover), kMostSitesTried);
  for (int at = 0; at < std::min(count(cover), kMostSitesTried); ++at) {
    const int site = cover[at].site;
    Label best{site, first_before, kInfinity, 0};
    for (int before = first_before; before < first; ++before) {
      const Label& label = labels_[before];
      const double leg = label.site == site ? 0 : problem_.distance(label.site, site);
      const double cost = label.cost + leg + (label.site == site ? 0 : problem_.nodes[site].stop_cost);
      if (cost < best.cost) best = {site, before, cost, label.length + leg};
    }
    best.cost += cover[at].cost;
    labels_.push_back(best);
  }
  return first;
}

int SplitDecoder::cheapest_return(int first, int depot) const {
  const auto closed = [&](const Label& label) { return label.cost + problem_.distance(label.site, depot); };
  return static_cast<int>(std::min_element(labels_.begin() + first, labels_.end(),
                                           [&](const Label& a, const Label& b) { return closed(a) < closed(b); }) -
                          labels_.begin());
}

void SplitDecoder::cut_routes_from(const std::vector<int>& order, int start, int depot, double load_penalty) {
  labels_.assign(1, {depot, kNone, cuts_[start].cost + problem_.vehicle_cost, 0});
  Load load = 0;
  double service_time = 0;
  for (int end = start + 1, first = 0; end <= count(order); ++end) {
    const Problem::Customer& details = problem_.customers[order[end - 1]];
    load += details.load;
    service_time += details.service_time;
    if (static_cast<double>(load) > kMostOverload * static_cast<double>(problem_.capacity)) return;
    first = add_labels(order[end - 1], first);
    const Label& last = labels_[cheapest_return(first, depot)];
    const auto is_reached = [](const Label& label) { return label.cost < kInfinity; };
    if (std::none_of(labels_.begin() + first, labels_.end(), is_reached)) return;
    const double back = problem_.distance(last.site, depot);
    if (end > start + 1 && (last.length + back) / problem_.speed + service_time > problem_.max_duration) return;
    const double cost =
        last.cost + back + load_penalty * static_cast<double>(std::max<Load>(0, load - problem_.capacity));
    if (cost < cuts_[end].cost) cuts_[end] = {cost, start, depot};
    if (cost < kInfinity && load <= problem_.capacity) reach_ = std::max(reach_, end);
  }
}

void SplitDecoder::add_route(const std::vector<int>& order, int end, Plan& plan) {
  const Cut& cut = cuts_[end];
  labels_.assign(1, {cut.depot, kNone, 0, 0});
  int first = 0;
  for (int at = cut.start; at < end; ++at) first = add_labels(order[at], first);
  Route route{cut.depot, {}};
  for (int at = end - 1, label = cheapest_return(first, cut.depot); at >= cut.start; --at) {
    const int site = plan.site_of[order[at]] = labels_[label].site;
    if (route.stops.empty() || route.stops.back() != site) route.stops.push_back(site);
    label = labels_[label].previous;
  }
  std::reverse(route.stops.begin(), route.stops.end());
  plan.routes.push_back(std::move(route));
}

std::vector<int> SplitDecoder::near_depots(int customer) const {
  const int site = problem_.customers[customer].cover.front().site;
  std::vector<int> depots = first_numbers(problem_.depot_count());
  const int kept = std::min(count(depots), kMostDepotsTried);
  std::partial_sort(depots.begin(), depots.begin() + kept, depots.end(), [&](int a, int b) {
    return std::pair(problem_.distance(a, site), a) < std::pair(problem_.distance(b, site), b);
  });
  depots.resize(kept);
  return depots;
}

Plan SplitDecoder::decode(const Chromosome& keys, double load_penalty) {
  const std::vector<int>& order = order_.sort(keys);
  const bool one_vehicle = problem_.depot_count() == 1 && problem_.depots.front().vehicles == 1;
  cuts_.assign(order.size() + 1, {});
  cuts_.front().cost = 0;
  work_ = reach_ = 0;
  for (int start = 0; start < (one_vehicle ? 1 : count(order)); ++start) {
    // Where routes are long and covers large, not every customer is tried as the first of a route.
    if (cuts_[start].cost == kInfinity || (work_ > kMostWork * start / count(order) && start < reach_)) continue;
    for (const int depot : near_depots(order[start])) cut_routes_from(order, start, depot, load_penalty);
  }
  Plan plan = empty_plan(problem_);
  int end = count(order);
  while (cuts_[end].cost == kInfinity) --end;
  for (; end > 0; end = cuts_[end].start) add_route(order, end, plan);
  // The longest routes keep their vehicle and their sites.
  std::stable_sort(plan.routes.begin(), plan.routes.end(),
                   [](const Route& a, const Route& b) { return a.stops.size() > b.stops.size(); });
  make_sound(problem_, plan);
  return plan;
}

}  // namespace covtour::core
