// The lazy constraints of a Formulation.
#include <algorithm>
#include <set>

#include "mip/formulations/formulation.hpp"
#include "rules/host_judge.hpp"

namespace covtour::core {
namespace {

// Not all of these binary columns can be 1.
Row no_good(const std::vector<int>& columns) {
  Row row{-kInfinity, count(columns) - 1.0};
  for (const int column : columns) row.entries.add(column, 1);
  return row;
}

}  // namespace

Load Formulation::add_services(const Walk& walk, const std::vector<double>& point, std::vector<int>& columns) const {
  Load load = 0;
  for (const int site : walk.sites) {
    for (const int customer : problem_.nodes[site].covered) {
      if (point[z(customer, site)] == 0) continue;
      columns.push_back(z(customer, site));
      load += problem_.customers[customer].load;
    }
  }
  return load;
}

// (7) for the walk's sites, written over the links inside the set where there are visits to write it with.
Row Formulation::capacity_cut(const Walk& walk, const std::vector<int>& services) const {
  std::vector<bool> inside(problem_.node_count());
  for (const int site : walk.sites) inside[site] = true;
  Row boundary{0, kInfinity};
  for (const int site : walk.sites) {
    if (!y_.empty()) boundary.entries.add(y_[site], 2);
    for (int other = 0; other < problem_.node_count(); ++other) {
      const bool counts = y_.empty() ? !inside[other] : inside[other] && (directed_ || site < other);
      if (counts && x(site, other) != kNone) boundary.entries.add(x(site, other), y_.empty() ? 1 : -2);
    }
  }
  Row capacity = boundary;
  double served = 0;
  for (const int site : walk.sites) {
    for (const int customer : problem_.nodes[site].covered) {
      if (share(customer) > 0) capacity.entries.add(z(customer, site), -2 * share(customer));
      if (std::count(services.begin(), services.end(), z(customer, site)) > 0) served += share(customer);
    }
  }
  if (served > (walk.start == kNone ? 0 : 1) + 1e-3 || services.empty()) return capacity;
  // (7) is violated by too little for the LP, or not at all. A cycle's first customer needs a vehicle whatever its
  // demand, and an overloaded route's customers need two if they all stay in the set.
  const int kept = walk.start == kNone ? 1 : count(services);
  for (int at = 0; at < kept; ++at) {
    const int customer = static_cast<int>(std::upper_bound(first_service_.begin(), first_service_.end(), services[at]) -
                                          first_service_.begin()) -
                         1;
    for (const CoverEntry& entry : problem_.customers[customer].cover) {
      if (inside[entry.site]) boundary.entries.add(z(customer, entry.site), -2);
    }
  }
  boundary.lowest = (walk.start == kNone ? 2 : 4) - 2 * kept;
  return boundary;
}

// (29) misses an overload that is within the LP's tolerance. Returns the heaviest services that together overload the
// depot, and the arcs that lead to them; empty if it is not overloaded.
std::vector<int> Formulation::depot_overload(int depot, const std::vector<Walk>& walks,
                                             const std::vector<double>& point) const {
  std::vector<std::tuple<Load, int, const Walk*, int>> services;
  for (const Walk& walk : walks) {
    for (int at = 0; walk.start == depot && at < count(walk.sites); ++at) {
      for (const int customer : problem_.nodes[walk.sites[at]].covered) {
        if (const int column = z(customer, walk.sites[at]); point[column] > 0)
          services.emplace_back(-problem_.customers[customer].load, column, &walk, at);
      }
    }
  }
  std::sort(services.begin(), services.end());
  std::set<int> culprits;
  Load room = problem_.depots[depot].capacity;
  for (const auto& [minus_load, column, walk, at] : services) {
    culprits.insert(column);
    culprits.insert(walk->columns.begin(), walk->columns.begin() + at + 1);
    room += minus_load;
    if (room < 0) return {culprits.begin(), culprits.end()};
  }
  return {};
}

// The host may allow the same stops with more customers as well as with fewer. So the cut forbids exactly this route,
// and the culprits say where each customer of its sites is served.
Objection Formulation::host_objection(const Walk& walk, const std::vector<int>& site_of) const {
  Route route{walk.start, walk.sites};
  if (HostJudge(problem_).orient(route, site_of)) return {};
  std::set<int> culprits(walk.columns.begin(), walk.columns.end());
  const double weight = directed_ ? 1 : kWeightOverDepotEdge;
  Row cut{-kInfinity, 1 + weight * (count(walk.sites) - 1)};
  for (const int column : culprits)
    cut.entries.add(column, column == walk.columns.front() || column == walk.columns.back() ? 1 : weight);
  for (const int site : walk.sites) {
    for (const int customer : problem_.nodes[site].covered) {
      culprits.insert(z(customer, site_of[customer]));
      cut.entries.add(z(customer, site), site_of[customer] == site ? weight : -weight);
      cut.highest += site_of[customer] == site ? weight : 0;
    }
  }
  return {{culprits.begin(), culprits.end()}, {cut}};
}

Objection Formulation::object_to(const std::vector<double>& point) const {
  Objection objection;
  const auto object = [&](const std::vector<int>& culprits, const Row& cut) {
    if (objection.culprits.empty() || culprits.size() < objection.culprits.size()) objection.culprits = culprits;
    objection.cuts.push_back(cut);
  };
  const std::vector<Walk> walks = walks_at(point);
  for (const Walk& walk : walks) {
    std::vector<int> services;
    const Load load = add_services(walk, point, services);
    std::vector<int> with_services = walk.columns;
    with_services.insert(with_services.end(), services.begin(), services.end());
    if (walk.start == kNone) {
      object(walk.columns, capacity_cut(walk, services));
    } else if (walk.start != walk.end) {
      object(walk.columns, no_good(walk.columns));  // (24)
    } else if (load > problem_.capacity) {
      object(with_services, capacity_cut(walk, services));
    }
  }
  for (int depot = 0; depot < problem_.depot_count() && objection.culprits.empty(); ++depot) {
    if (const std::vector<int> culprits = depot_overload(depot, walks, point); !culprits.empty())
      object(culprits, no_good(culprits));
  }
  if (!objection.culprits.empty() || !problem_.has(Feature::host_rule)) return objection;
  const std::vector<int> site_of = sites_at(point);
  for (const Walk& walk : walks) {
    if (const Objection own = host_objection(walk, site_of); !own.cuts.empty()) object(own.culprits, own.cuts.front());
  }
  return objection;
}

}  // namespace covtour::core
