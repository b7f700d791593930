#include "mip/formulations/formulation.hpp"

#include <algorithm>

#include "rules/host_judge.hpp"

namespace covtour::core {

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
  for (const Problem::Customer& customer : problem.customers) {
    first_service_.push_back(count(model_.columns));
    for (const CoverEntry& entry : customer.cover) model_.add_column({entry.cost});  // (11), or (32)
  }
}

std::vector<int> Formulation::branching_order() const {
  std::vector<int> order(model_.columns.size(), 2);
  for (int customer = 0; customer < problem_.customer_count(); ++customer)
    std::fill_n(order.begin() + first_service_[customer], problem_.customers[customer].cover.size(), 3);
  return order;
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
  for (const Problem::Customer& customer : problem_.customers) {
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

std::vector<int> Formulation::sites_at(const std::vector<double>& point) const {
  std::vector<int> site_of(problem_.customer_count(), kNone);
  for (int customer = 0; customer < problem_.customer_count(); ++customer) {
    const std::vector<CoverEntry>& cover = problem_.customers[customer].cover;
    for (int rank = 0; rank < count(cover); ++rank) {
      if (point[first_service_[customer] + rank] > 0) site_of[customer] = cover[rank].site;
    }
  }
  return site_of;
}

Plan Formulation::plan_at(const std::vector<double>& point) const {
  Plan plan{{}, sites_at(point)};
  for (const Walk& walk : walks_at(point)) {
    if (walk.start != kNone) plan.routes.push_back({walk.start, walk.sites});
  }
  make_sound(problem_, plan);
  HostJudge(problem_).orient_routes(plan);
  return plan;
}

std::vector<double> Formulation::point_for(const Plan& plan) const {
  std::vector<double> point(model_.columns.size());
  for (const Route& route : plan.routes) {
    for_each_leg(route, [&](int from, int to) { ++point[x(from, to)]; });
    if (!y_.empty()) {
      for (const int site : route.stops) point[y_[site]] = 1;
    }
    complete_point(plan, route, point);
  }
  for (int customer = 0; customer < problem_.customer_count(); ++customer)
    point[z(customer, plan.site_of[customer])] = 1;
  return point;
}

}  // namespace covtour::core
