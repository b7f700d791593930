#include "exact/routes/route_space.hpp"

#include "model/shortest_paths.hpp"

namespace covtour::core {
namespace {

constexpr int kMostNodes = 1100;
constexpr double kMostLinks = 3e6;  // of all types
constexpr int kMostCustomersPerRoute = 40;
constexpr int kMostWeightless = 8;
constexpr int kFirstMemory = 4;  // how many of the nearest elements a site remembers at first
constexpr int kMostLearned = 6;  // how many more tighten() may add

// Where load is the key, a cycle through a customer with next to no demand would never end. So every site remembers it.
bool is_weightless(const Problem& problem, int customer) {
  return problem.customers[customer].load <= std::min(problem.capacity, problem.total_demand()) / 1000;
}

}  // namespace

bool rides_free(const Problem& problem, int customer) {
  const Problem::Customer& terms = problem.customers[customer];
  return terms.cover.size() > 1 && terms.load == 0 && terms.service_time == 0 && terms.window.is_always() &&
         (problem.extra_loads.empty() || problem.extra_loads[customer] == ExtraLoads{});
}

bool RouteSpace::suits(const Problem& problem, const Plan& plan) {
  if (problem.node_count() > kMostNodes || problem.customer_count() > kMostNodes ||
      std::pow(problem.node_count(), 2) * problem.type_count() > kMostLinks)
    return false;
  const KeyResource key = tightest_resource(problem, plan);
  int weightless = 0;
  int in_routes = 0;
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    const bool free = rides_free(problem, customer);
    in_routes += free ? 0 : 1;
    if (key == KeyResource::load && is_weightless(problem, customer))
      weightless += free ? count(problem.customers[customer].cover) : 1;
  }
  const auto has_room = [&](const Problem::Node& node) {
    const auto covered = std::count_if(node.covered.begin(), node.covered.end(),
                                       [&](int customer) { return !rides_free(problem, customer); });
    return covered + kFirstMemory + kMostWeightless < kMostBitsAtSite;
  };
  const int routes = std::max(count(plan.routes), problem.fewest_routes());
  const bool short_routes = routes > 1 || key != KeyResource::load;
  return key != KeyResource::none && short_routes && weightless <= kMostWeightless &&
         in_routes <= kMostCustomersPerRoute * routes &&
         std::all_of(problem.nodes.begin(), problem.nodes.end(), has_room);
}

RouteSpace::RouteSpace(const Variables& variables, const Plan& plan)
    : variables_(&variables),
      key_(tightest_resource(problem(), plan)),
      with_free_riders_(problem().node_count()),
      anchored_(problem().node_count()),
      memory_(problem().node_count()),
      longest_memory_(problem().node_count()),
      links_(variables.link_index_count()) {
  const int first_site = problem().type_count();
  for (int customer = 0; customer < problem().customer_count(); ++customer)
    free_.push_back(rides_free(problem(), customer) ? 1 : 0);
  for (int site = first_site; site < problem().node_count(); ++site) {
    const std::vector<int>& services = variables.services_at(site);
    const auto is_free = [&](int item) { return !is_in_routes(item); };
    const auto is_resident = [&](int item) { return is_in_routes(item) && variables.about(item).forced; };
    if (std::none_of(services.begin(), services.end(), is_free)) continue;
    with_free_riders_[site] = 1;
    anchored_[site] = std::none_of(services.begin(), services.end(), is_resident) ? 1 : 0;
  }
  for (int site = first_site; site < problem().node_count(); ++site) fill_memory(site);
  for (int type = 0; type < first_site; ++type) {
    for (int from = 0; from < problem().node_count(); ++from) {
      for (int to = 0; to < problem().node_count(); ++to)
        links_[variables_->link_index(type, {from, to})] = variables.exists(type, Link{from, to});
    }
  }
  std::vector<std::vector<double>> round_trips;
  for (int type = 0; type < first_site; ++type) {
    std::vector<double>& trips = round_trips.emplace_back(cheapest_paths(type, true));
    const std::vector<double> home = cheapest_paths(type, false);
    std::transform(trips.begin(), trips.end(), home.begin(), trips.begin(), std::plus<>());
  }
  round_trips_ = std::make_shared<const std::vector<std::vector<double>>>(std::move(round_trips));
}

std::vector<double> RouteSpace::cheapest_paths(int type, bool outward) const {
  const auto cost = [&](int from, int to) {
    return has_link(type, {from, to}) ? variables_->link_cost(type, from, to) : kInfinity;
  };
  return shortest_paths_of_type(problem(), type, outward, cost, [] { return false; });
}

void RouteSpace::fill_memory(int site) {
  std::vector<int>& memory = memory_[site];
  std::vector<std::pair<double, int>> ranked;
  const auto consider = [&](int element, double distance, bool is_here, bool weightless) {
    if (is_here || (weightless && key_ == KeyResource::load)) memory.push_back(element);
    ranked.emplace_back(distance, element);
  };
  for (int customer = 0; customer < problem().customer_count(); ++customer) {
    if (free_[customer] != 0) continue;
    double nearest = kInfinity;
    for (const CoverEntry& entry : problem().customers[customer].cover)
      nearest = std::min(nearest, problem().distance(site, entry.site));
    consider(customer, nearest, variables_->service(customer, site) != kNone, is_weightless(problem(), customer));
  }
  for (int other = problem().type_count(); other < problem().node_count(); ++other) {
    if (is_anchored(other)) consider(anchor(other), problem().distance(site, other), other == site, true);
  }
  std::sort(ranked.begin(), ranked.end());
  for (int rank = 0; rank < std::min(kFirstMemory, count(ranked)); ++rank) {
    if (!remembers(site, ranked[rank].second)) memory.push_back(ranked[rank].second);
  }
  longest_memory_[site] = std::min(kMostBitsAtSite, count(memory) + kMostLearned);
}

void RouteSpace::remove_link(int type, Link link) {
  links_[variables_->link_index(type, link)] = false;
  if (!variables_->directed()) links_[variables_->link_index(type, {link.to, link.from})] = false;
}

template <typename Visit>
void RouteSpace::for_each_cycle(const Bundle& route, Visit visit) const {
  std::vector<int> sites;
  std::vector<std::pair<int, int>> seen;  // an element, and the number of sites up to it
  for (const int item : route.items) {
    const bool is_visit = variables_->is_visit(item);
    if (is_visit) sites.push_back(item);
    if (is_visit && !is_anchored(item)) continue;
    const int element = element_of(item);
    const auto earlier = std::find_if(seen.rbegin(), seen.rend(), [&](auto each) { return each.first == element; });
    if (earlier != seen.rend()) visit(element, sites.begin() + earlier->second, sites.end());
    seen.emplace_back(element, count(sites));
  }
}

bool RouteSpace::tighten(const std::vector<UsedBundle>& in_use) {
  bool tightened = false;
  for (const UsedBundle& used : in_use) {
    if (used.bundle->links.empty()) continue;
    for_each_cycle(*used.bundle, [&](int element, auto first, auto last) {
      const auto has_room = [&](int site) {
        return count(memory_[site]) < longest_memory_[site] || remembers(site, element);
      };
      if (!std::all_of(first, last, has_room)) return;
      for (auto site = first; site != last; ++site) {
        if (remembers(*site, element)) continue;
        memory_[*site].push_back(element);
        tightened = true;
      }
    });
  }
  return tightened;
}

bool RouteSpace::allows(const Bundle& bundle) const {
  if (bundle.links.empty()) return true;
  bool allowed =
      std::all_of(bundle.links.begin(), bundle.links.end(), [&](Link link) { return has_link(bundle.type, link); });
  for_each_cycle(bundle, [&](int element, auto first, auto last) {
    allowed = allowed && !std::all_of(first, last, [&](int site) { return remembers(site, element); });
  });
  return allowed;
}

double RouteSpace::bytes() const {
  constexpr double kBytesOfSite = 120;
  return static_cast<double>(links_.size()) / 8 + kBytesOfSite * problem().node_count();
}

}  // namespace covtour::core
