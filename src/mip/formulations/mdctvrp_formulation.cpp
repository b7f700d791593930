#include <algorithm>

#include "mip/formulations/formulation.hpp"

namespace covtour::core {
namespace {

// Flows are shares of the vehicle capacity. By (26) no flow enters a depot, so those arcs have no flow variable.
class MdctvrpFormulation : public Formulation {
 public:
  MdctvrpFormulation(const Problem& problem, const std::function<bool()>& should_stop)
      : Formulation(problem, true, should_stop),
        flow_of_(model_.columns.size(), kNone),
        least_load_(problem.node_count()) {
    add_visits();        // (20), (21)
    add_service_rows();  // (23)
    for (int site = problem.depot_count(); site < problem.node_count(); ++site) least_load_[site] = least_load_at(site);
    for (int from = 0; from < problem.node_count(); ++from) {
      poll();
      for (int to = problem.depot_count(); to < problem.node_count(); ++to) {
        if (x(from, to) != kNone) add_flow(from, to);
      }
    }
    for (int depot = 0; depot < problem.depot_count(); ++depot) add_depot_rows(depot);
    for (int site = problem.depot_count(); site < problem.node_count(); ++site) add_site_rows(site);
  }

 private:
  // The paper's d_i, which rests on (22). A site that is nobody's home serves at least its lightest customer.
  double least_load_at(int site) const {
    const Problem::Node& node = problem_.nodes[site];
    double load = node.residents.empty() ? kInfinity : 0;
    for (const int resident : node.residents) load += share(resident);
    for (const int customer : node.covered) load = node.residents.empty() ? std::min(load, share(customer)) : load;
    return load;
  }

  int f(int from, int to) const { return x(from, to) == kNone ? kNone : flow_of_[x(from, to)]; }

  void add_flow(int from, int to) {
    const int arc = x(from, to);
    const int flow = flow_of_[arc] = model_.add_column({0, 1, false});  // (33)
    model_.rows.push_back(
        {-kInfinity, 0, {{flow, arc}, {1, least_load_[from] - 1 - 1e-9}}});  // (27), with room for rounding
    if (least_load_[to] > 0) model_.rows.push_back({0, kInfinity, {{flow, arc}, {1, -least_load_[to]}}});  // (28)
  }

  void add_flows_at(Row& row, int node, double inward, double outward) const {
    for (int other = 0; other < problem_.node_count(); ++other) {
      if (f(other, node) != kNone) row.entries.add(f(other, node), inward);
      if (f(node, other) != kNone) row.entries.add(f(node, other), outward);
    }
  }

  void add_depot_rows(int depot) {
    const Load capacity = problem_.depots[depot].capacity;
    Row balance{0, 0};  // (17)
    add_links_at(balance, depot, true, false, 1);
    add_links_at(balance, depot, false, true, -1);
    Row fleet{-kInfinity, static_cast<double>(problem_.most_routes(depot))};  // (18)
    add_links_at(fleet, depot, true, false, 1);
    Row supply{-kInfinity, share_of(std::min(capacity, problem_.total_demand())) + 1e-9};  // (29)
    add_flows_at(supply, depot, 0, 1);
    model_.rows.insert(model_.rows.end(), {balance, fleet, supply});
  }

  void add_site_rows(int site) {
    for (const bool outward : {false, true}) {
      Row& degree = model_.rows.emplace_back(Row{0, 0, {{y_[site]}, {-1}}});  // (19)
      add_links_at(degree, site, outward, !outward, 1);
    }
    for (const int resident : problem_.nodes[site].residents) {
      Row& at_home = model_.rows.emplace_back(Row{-kInfinity, 0, {{z(resident, site)}, {-1}}});  // (22)
      add_links_at(at_home, site, true, false, 1);
    }
    Row& conservation = model_.rows.emplace_back(Row{0, 0});  // (25)
    add_flows_at(conservation, site, 1, -1);
    for (const int customer : problem_.nodes[site].covered) {
      if (share(customer) > 0) conservation.entries.add(z(customer, site), -share(customer));
    }
  }

  void complete_point(const Plan& plan, const Route& route, std::vector<double>& point) const override {
    double load = 0;
    for (int at = count(route.stops) - 1; at >= 0; --at) {
      const int site = route.stops[at];
      for (const int customer : problem_.nodes[site].covered)
        load += plan.site_of[customer] == site ? share(customer) : 0;
      point[f(at == 0 ? route.type : route.stops[at - 1], site)] = load;
    }
  }

  std::vector<int> flow_of_;  // by link column
  std::vector<double> least_load_;
};

}  // namespace

std::unique_ptr<Formulation> make_mdctvrp_formulation(const Problem& problem,
                                                      const std::function<bool()>& should_stop) {
  return std::make_unique<MdctvrpFormulation>(problem, should_stop);
}

}  // namespace covtour::core
