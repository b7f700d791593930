#include "mip/formulation.hpp"

#include <algorithm>
#include <set>

namespace covtour::core {
namespace {

// Not all of these binary columns can be 1.
Row no_good(const std::vector<int>& columns) {
  Row row{-kInfinity, count(columns) - 1.0};
  for (const int column : columns) row.entries.add(column, 1);
  return row;
}

}  // namespace

Formulation::Formulation(const Problem& problem, bool directed, std::function<bool()> should_stop)
    : problem_(problem),
      should_stop_(std::move(should_stop)),
      directed_(directed),
      capacity_(std::clamp<Load>(problem.total_demand(), 1, std::max<Load>(1, problem.capacity))),
      link_column_(problem.nodes.size() * problem.nodes.size(), kNone) {
  const std::size_t size = problem.nodes.size();
  for (int from = 0; from < problem.node_count(); ++from) {
    poll();
    for (int to = directed ? 0 : from + 1; to < problem.node_count(); ++to) {
      const double distance = problem.distance(from, to);
      if (from == to || distance == kInfinity || problem.is_depot(std::max(from, to))) continue;
      const bool at_depot = problem.is_depot(std::min(from, to));
      const double stops =
          (problem.nodes[from].stop_cost + problem.nodes[to].stop_cost + (at_depot ? problem.vehicle_cost : 0)) / 2;
      // (1) with (8) and (9), or (16) with (30). Each link bears half the costs of stopping at its ends.
      const int column = model_.add_column({distance + stops, at_depot && !directed ? 2.0 : 1.0});
      link_column_[from * size + to] = column;
      if (!directed) link_column_[to * size + from] = column;
      links_.push_back({from, to, column});
    }
  }
  for (const Problem::Demand& customer : problem.customers) {
    first_service_.push_back(count(model_.columns));
    for (const CoverEntry& entry : customer.cover) model_.add_column({entry.cost});  // (11), or (32)
  }
}

int Formulation::z(int customer, int site) const {
  const std::vector<CoverEntry>& cover = problem_.customers[customer].cover;
  return first_service_[customer] +
         static_cast<int>(
             std::find_if(cover.begin(), cover.end(), [&](const CoverEntry& entry) { return entry.site == site; }) -
             cover.begin());
}

double Formulation::share(int customer) const {
  const double share = share_of(problem_.customers[customer].load);
  return share < 1e-4 ? 0 : share;
}

void Formulation::add_links_at(Row& row, int node, bool outward, bool inward, double weight) const {
  poll();
  for (int other = 0; other < problem_.node_count(); ++other) {
    if (outward && x(node, other) != kNone) row.entries.add(x(node, other), weight);
    if (inward && x(other, node) != kNone) row.entries.add(x(other, node), weight);
  }
}

void Formulation::add_visits() {
  y_.assign(problem_.node_count(), kNone);
  for (int site = problem_.depot_count(); site < problem_.node_count(); ++site) {
    y_[site] = model_.add_column({});  // (10), or (31)
    Row not_idle{-kInfinity, 0, {{y_[site]}, {1}}};
    for (const int customer : problem_.nodes[site].covered) {
      model_.rows.push_back({-kInfinity, 0, {{z(customer, site), y_[site]}, {1, -1}}});  // (5), or (21)
      not_idle.entries.add(z(customer, site), -1);
    }
    model_.rows.push_back(not_idle);
  }
  for (const Problem::Demand& customer : problem_.customers) {
    Row& covered = model_.rows.emplace_back(Row{1, kInfinity});  // (4), or (20)
    for (const CoverEntry& entry : customer.cover) covered.entries.add(y_[entry.site], 1);
  }
}

void Formulation::add_service_rows() {
  for (int customer = 0; customer < problem_.customer_count(); ++customer) {
    Row& once = model_.rows.emplace_back(Row{1, 1});
    for (const CoverEntry& entry : problem_.customers[customer].cover) once.entries.add(z(customer, entry.site), 1);
  }
}

std::vector<Walk> Formulation::walks_at(const std::vector<double>& point) const {
  std::vector<UsedLink> used;
  for (const UsedLink& link : links_)
    used.insert(used.end(), static_cast<std::size_t>(std::max(0.0, point[link.column])), link);
  return walk_links(problem_, used, directed_);
}

Plan Formulation::plan_at(const std::vector<double>& point) const {
  Plan plan = empty_plan(problem_);
  for (const Walk& walk : walks_at(point)) {
    if (walk.start != kNone) plan.routes.push_back({walk.start, walk.sites});
    for (const int site : walk.sites) {
      for (const int customer : problem_.nodes[site].covered) {
        if (point[z(customer, site)] > 0) plan.site_of[customer] = site;
      }
    }
  }
  make_sound(problem_, plan);
  return plan;
}

std::vector<double> Formulation::point_for(const Plan& plan) const {
  std::vector<double> point(model_.columns.size());
  for (const Route& route : plan.routes) {
    int previous = route.depot;
    for (const int site : route.stops) {
      ++point[x(std::exchange(previous, site), site)];
      if (!y_.empty()) point[y_[site]] = 1;
    }
    ++point[x(previous, route.depot)];
    complete_point(plan, route, point);
  }
  for (int customer = 0; customer < problem_.customer_count(); ++customer)
    point[z(customer, plan.site_of[customer])] = 1;
  return point;
}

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
std::vector<Row> Formulation::capacity_cuts(const Walk& walk, const std::vector<int>& services) const {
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
  if (served > (walk.start == kNone ? 0 : 1) + 1e-3 || services.empty()) return {capacity};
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
  return {boundary};
}

// (29) misses an excess within the LP's tolerance. The heaviest services that show one, and the arcs that lead to them.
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

Objection Formulation::object_to(const std::vector<double>& point) const {
  Objection objection;
  const auto object = [&](const std::vector<int>& culprits, const std::vector<Row>& cuts) {
    if (objection.culprits.empty() || culprits.size() < objection.culprits.size()) objection.culprits = culprits;
    objection.cuts.insert(objection.cuts.end(), cuts.begin(), cuts.end());
  };
  const std::vector<Walk> walks = walks_at(point);
  for (const Walk& walk : walks) {
    std::vector<int> services;
    const Load load = add_services(walk, point, services);
    std::vector<int> with_services = walk.columns;
    with_services.insert(with_services.end(), services.begin(), services.end());
    if (walk.start == kNone) {
      object(walk.columns, capacity_cuts(walk, services));
    } else if (walk.start != walk.end) {
      object(walk.columns, {no_good(walk.columns)});  // (24)
    } else if (load > problem_.capacity) {
      object(with_services, capacity_cuts(walk, services));
    }
  }
  for (int depot = 0; depot < problem_.depot_count() && objection.culprits.empty(); ++depot) {
    if (const std::vector<int> culprits = depot_overload(depot, walks, point); !culprits.empty())
      object(culprits, {no_good(culprits)});
  }
  return objection;
}

}  // namespace covtour::core
