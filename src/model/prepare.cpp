// Makes a Problem from an Instance.
#include <algorithm>

#include "model/prepare_types.hpp"

namespace covtour::core {
namespace {

// Each required site gets a dummy customer that only it covers. Further routes may want to stop at a shared one without
// serving anybody: as a shortcut, or for the host's rule. Optional dummies with a prize of 0 let them.
void add_required_sites(const Instance& instance, Problem& problem) {
  constexpr int kMostIdleStops = 3;
  for (int site = 0; site < count(instance.sites); ++site) {
    if (instance.sites[site].required) problem.customers.push_back({kNone, 0, 0, site, {{site, 0}}});
  }
  if (instance.distances.obeys_triangle_inequality() && !instance.host_rule) return;
  for (int site = 0; site < count(instance.sites); ++site) {
    if (instance.sites[site].required && instance.sites[site].shared)
      problem.customers.insert(problem.customers.end(), kMostIdleStops, {kNone, 0, 0, kNone, {{site, 0}}, {}, 0});
  }
}

void add_customers(const Instance& instance, const LoadScale& scale, Problem& problem) {
  for (int index = 0; index < count(instance.customers); ++index) {
    const Customer& customer = instance.customers[index];
    Problem::Customer& added = problem.customers.emplace_back();
    added = {index, scale.demand(customer.demand[0]), customer.service_time,   customer.home,
             {},    widened_window(customer.window),  instance.prize(customer)};
    for (const CoverEntry& entry : customer.cover) {
      const Site& site = instance.sites[entry.site];
      const double cost = instance.cover_cost(customer, entry);
      if (cost < kInfinity && !widened_window(customer.window & site.window).is_empty() &&
          customer.demand.fits_in(site.capacity))
        added.cover.push_back({entry.site, cost});
    }
  }
  add_required_sites(instance, problem);
}

void drop_hopeless_customers(Problem& problem) {
  erase_if(problem.customers, [&](const Problem::Customer& customer) {
    const bool is_hopeless = customer.is_optional() && (customer.cover.empty() || problem.types.empty());
    problem.lost_prizes += is_hopeless ? customer.prize : 0;
    return is_hopeless;
  });
}

void add_extra_loads(const Instance& instance, const std::vector<LoadScale>& scales, Problem& problem) {
  problem.dimensions = count(scales);
  if (problem.dimensions == 1) return;
  problem.extra_loads.resize(problem.customers.size());
  for (int extra = 0; extra + 1 < problem.dimensions; ++extra) {
    Load total = 0;
    for (int index = 0; index < problem.customer_count(); ++index) {
      const int origin = problem.customers[index].origin;
      if (origin == kNone) continue;
      problem.extra_loads[index][extra] = scales[extra + 1].demand(instance.customers[origin].demand[extra + 1]);
      total += problem.extra_loads[index][extra];
    }
    problem.extra_weights[extra] =
        static_cast<double>(std::max<Load>(1, problem.total_demand())) / static_cast<double>(std::max<Load>(1, total));
  }
}

using AllowedSites = std::vector<const std::vector<int>*>;

// Site by site of the instance, for each type; empty if every type may stop anywhere.
std::vector<char> list_barred(const Instance& instance, const AllowedSites& allowed) {
  const std::size_t types = allowed.size();
  if (std::count(allowed.begin(), allowed.end(), nullptr) == count(allowed)) return {};
  std::vector<char> barred(instance.sites.size() * types);
  for (std::size_t type = 0; type < types; ++type) {
    if (allowed[type] == nullptr) continue;
    for (std::size_t site = 0; site < instance.sites.size(); ++site) barred[site * types + type] = 1;
    for (const int site : *allowed[type]) barred[site * types + type] = 0;
  }
  return barred;
}

// Removes from the covers the sites where no type may stop.
void drop_barred_sites(const std::vector<char>& barred, Problem& problem) {
  if (barred.empty()) return;
  for (Problem::Customer& customer : problem.customers) {
    erase_if(customer.cover, [&](const CoverEntry& entry) {
      const char* row = &barred[entry.site * problem.types.size()];
      return std::count(row, row + problem.type_count(), 0) == 0;
    });
  }
}

void keep_bars(const std::vector<char>& barred, Problem& problem) {
  if (barred.empty()) return;
  const std::size_t types = problem.types.size();
  problem.barred.resize(problem.nodes.size() * types);
  for (std::size_t node = types; node < problem.nodes.size(); ++node)
    std::copy_n(&barred[problem.nodes[node].origin * types], types, &problem.barred[node * types]);
  if (std::count(problem.barred.begin(), problem.barred.end(), 1) == 0) problem.barred.clear();
}

// A visit to a site would have to serve its residents, so a site that cannot serve one of them is never visited, unless
// that one may go unserved.
void drop_unreachable_homes(const Instance& instance, Problem& problem) {
  std::vector<bool> barred(instance.sites.size());
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    const int home = problem.customers[customer].home;
    if (home != kNone && !problem.customers[customer].is_optional() && problem.cover_cost(customer, home) == kInfinity)
      barred[home] = true;
  }
  for (Problem::Customer& customer : problem.customers) {
    erase_if(customer.cover, [&](const CoverEntry& entry) { return barred[entry.site]; });
    if (customer.home != kNone && barred[customer.home]) customer.home = kNone;
  }
}

// Sites are numbered as the covers first name them, which keeps a cover's sites together in a row of the matrix.
void number_sites(const Instance& instance, Problem& problem) {
  std::vector<int> node_of(instance.sites.size(), kNone);
  for (Problem::Customer& customer : problem.customers) {
    for (CoverEntry& entry : customer.cover) {
      if (node_of[entry.site] == kNone) {
        const Site& site = instance.sites[entry.site];
        node_of[entry.site] = problem.node_count();
        problem.nodes.push_back(
            {{entry.site, site.location, site.location, site.stop_cost, site.stop_time, widened_window(site.window)},
             {},
             {}});
      }
      entry.site = node_of[entry.site];
    }
  }
  for (Problem::Customer& customer : problem.customers) {
    if (customer.home != kNone) customer.home = node_of[customer.home];
  }
}

// A site that covers one customer need not be shared, and a capacity that holds all the site's customers is no limit.
void add_site_terms(const Instance& instance, const std::vector<LoadScale>& scales, Problem& problem) {
  for (int index = problem.type_count(); index < problem.node_count(); ++index) {
    Problem::Node& node = problem.nodes[index];
    const Site& site = instance.sites[node.origin];
    node.shared = site.shared && node.covered.size() > 1;
    (node.shared ? node.opening_cost : node.stop_cost) += site.opening_cost;
    problem.features.add_if(node.shared, Feature::shared_sites);
    for (int dimension = 0; !site.capacity.is_unlimited() && dimension < problem.dimensions; ++dimension) {
      Load demand = 0;
      for (const int customer : node.covered) demand += problem.load(customer, dimension);
      const Load capacity = scales[dimension].capacity(site.capacity[dimension]);
      if (demand <= capacity) continue;
      problem.site_limits.resize(problem.nodes.size());
      Problem::SiteLimits& limits = problem.site_limits[index];
      (dimension == 0 ? limits.capacity : limits.extra_capacity[dimension - 1]) = capacity;
    }
  }
  problem.features.add_if(!problem.site_limits.empty(), Feature::site_capacity);
}

bool lacks_a_time(const Distances& distances) {
  for (int from = 0; distances.has_times() && from < distances.size(); ++from) {
    for (int to = 0; to < distances.size(); ++to) {
      if (distances.time(from, to) == kInfinity) return true;
    }
  }
  return false;
}

void survey_times(const Distances& distances, Problem& problem) {
  const bool time_matters =
      problem.has(Feature::time_windows) || problem.has(Feature::duration_limit) || problem.has(Feature::time_cost);
  problem.features.add_if(time_matters && distances.has_times(), Feature::travel_times);
  problem.symmetric =
      distances.symmetric() && (distances.has_symmetric_times() || !(time_matters || lacks_a_time(distances)));
  problem.features.add_if(!problem.symmetric, Feature::asymmetric_distances);
  problem.symmetric = problem.symmetric && !problem.has(Feature::open_routes);
  const auto note = [&](const Window& window) { problem.last_opening = std::max(problem.last_opening, window.opens); };
  for (const Problem::Type& type : problem.types) note(type.start & type.end);
  for (const Problem::Node& node : problem.nodes) note(node.window);
  for (const Problem::Customer& customer : problem.customers) note(customer.window);
}

void survey_roads(Problem& problem) {
  // With coordinates, the triangle inequality bounds every road by twice the longest one at the last node, plus
  // rounding.
  const int first_row = problem.geometric ? std::max(0, problem.node_count() - 1) : 0;
  for (int from = first_row; from < problem.node_count(); ++from) {
    for (int to = 0; to < problem.node_count(); ++to) {
      const double road = std::max(problem.distance(from, to), problem.geometric ? problem.distance(to, from) : 0);
      problem.features.add_if(road == kInfinity, Feature::missing_roads);
      if (road < kInfinity) problem.longest_road = std::max(problem.longest_road, road);
    }
  }
  if (problem.geometric) problem.longest_road = 2 * problem.longest_road + 2;
}

void list_features(Problem& problem) {
  Features& features = problem.features;
  features.add_if(problem.host_rule != nullptr, Feature::host_rule);
  features.add_if(problem.host_rule != nullptr && problem.host_rule->adds_cost, Feature::host_costs);
  features.add_if(problem.dimensions > 1, Feature::load_dimensions);
  features.add_if(!problem.barred.empty(), Feature::site_access);
  for (const Problem::Node& node : problem.nodes) {
    features.add_if(node.stop_cost > 0, Feature::stop_costs);
    features.add_if(!node.window.is_always(), Feature::time_windows);
  }
  for (const Problem::Customer& customer : problem.customers) {
    features.add_if(!customer.window.is_always(), Feature::time_windows);
    // A home that is the customer's only site asks for nothing.
    const bool can_stray =
        customer.cover.size() > 1 || (!customer.cover.empty() && customer.cover[0].site != customer.home);
    features.add_if(customer.home != kNone && can_stray, Feature::homes);
    features.add_if(customer.is_optional(), Feature::prizes);
    features.add_if(!customer.cover.empty() && customer.cover.back().cost > 0, Feature::cover_costs);
  }
}

}  // namespace

Problem prepare(const Instance& instance) {
  const std::vector<LoadScale> scales = load_scales(instance);
  Problem problem;
  problem.distances = &instance.distances;
  problem.host_rule = instance.host_rule.get();
  problem.geometric = !instance.distances.has_matrix() && !instance.distances.has_times();
  const AllowedSites allowed = prepare_types(instance, scales, problem);
  const std::vector<char> barred = list_barred(instance, allowed);
  add_customers(instance, scales[0], problem);
  problem.features.add_if(instance.has_prizes(), Feature::prizes);
  drop_barred_sites(barred, problem);
  drop_unreachable_homes(instance, problem);
  drop_hopeless_customers(problem);
  add_extra_loads(instance, scales, problem);
  number_sites(instance, problem);
  keep_bars(barred, problem);
  problem.index_covers();
  add_site_terms(instance, scales, problem);
  list_features(problem);
  survey_times(instance.distances, problem);
  if (problem.node_count() <= kMostMatrixNodes) problem.fill_matrices();
  survey_roads(problem);
  return problem;
}

}  // namespace covtour::core
