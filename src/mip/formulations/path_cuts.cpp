#include "mip/formulations/path_cuts.hpp"

#include "mip/formulations/flow_network.hpp"

namespace covtour::core {
namespace {

constexpr double kNoFlow = 1e-6;
constexpr double kLeastPathViolation = 0.02;

// By node, whether it is on the depot's side of the minimum cut between leaving the depot and coming back to it.
std::vector<char> depot_side(const Problem& problem, const std::vector<UsedLink>& arcs, const double* values,
                             int depot) {
  const int sink = problem.node_count();
  FlowNetwork network(sink + 1, kNoFlow);
  for (const auto [from, to, column] : arcs) {
    if ((problem.is_depot(from) && from != depot) || (problem.is_depot(to) && to != depot)) continue;
    network.connect(from, to == depot ? sink : to, values[column], 0);
  }
  std::vector<char> reached(problem.node_count());
  for (const int node : network.min_cut({{depot, kInfinity}}, sink, kInfinity)) reached[node] = 1;
  return reached;
}

}  // namespace

std::vector<Row> path_cuts(const Problem& problem, const Formulation& formulation, const double* values) {
  std::vector<UsedLink> in_use = formulation.links();
  erase_if(in_use, [&](const UsedLink& arc) { return values[arc.column] <= kNoFlow; });
  std::vector<Row> cuts;
  for (int depot = 0; depot < problem.depot_count() && problem.depot_count() > 1; ++depot) {
    const std::vector<char> reached = depot_side(problem, in_use, values, depot);
    Row cut{-kInfinity, 0};
    double violation = 0;
    for (const auto [from, to, column] : formulation.links()) {
      const bool enters = from == depot && reached[to] != 0;
      const bool leaves =
          from != depot && reached[from] != 0 && (problem.is_depot(to) ? to == depot : reached[to] == 0);
      if (!enters && !leaves) continue;
      cut.entries.add(column, enters ? 1 : -1);
      violation += enters ? values[column] : -values[column];
    }
    if (violation > kLeastPathViolation) cuts.push_back(std::move(cut));
  }
  return cuts;
}

}  // namespace covtour::core
