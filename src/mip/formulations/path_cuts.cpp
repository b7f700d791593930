#include "mip/formulations/path_cuts.hpp"

namespace covtour::core {
namespace {

constexpr double kNoFlow = 1e-6;
constexpr double kLeastPathViolation = 0.02;

// Sends as much as it can from the depot through sites and back. Returns, by node, the sites that the rest still
// reaches.
std::vector<char> dead_ends(const Problem& problem, const std::vector<UsedLink>& arcs, const double* values,
                            int depot) {
  const int sink = problem.node_count();
  struct Residual {
    int from;
    int to;
    double room;
  };
  std::vector<Residual> residuals;  // an arc, then its reverse
  std::vector<std::vector<int>> leaving(sink + 1);
  for (const auto [from, to, column] : arcs) {
    if ((problem.is_depot(from) && from != depot) || (problem.is_depot(to) && to != depot)) continue;
    const int head = to == depot ? sink : to;
    for (const Residual residual : {Residual{from, head, values[column]}, Residual{head, from, 0}}) {
      leaving[residual.from].push_back(count(residuals));
      residuals.push_back(residual);
    }
  }
  while (true) {
    std::vector<char> reached(sink + 1);
    std::vector<int> way_in(sink + 1);
    std::vector<int> queue{depot};
    reached[depot] = 1;
    for (int next = 0; next < count(queue); ++next) {
      for (const int arc : leaving[queue[next]]) {
        const int to = residuals[arc].to;
        if (residuals[arc].room <= kNoFlow || std::exchange(reached[to], 1) != 0) continue;
        way_in[to] = arc;
        queue.push_back(to);
      }
    }
    if (reached[sink] == 0) return reached;
    double flow = kInfinity;
    for (int node = sink; node != depot; node = residuals[way_in[node]].from)
      flow = std::min(flow, residuals[way_in[node]].room);
    for (int node = sink; node != depot; node = residuals[way_in[node]].from) {
      residuals[way_in[node]].room -= flow;
      residuals[way_in[node] % 2 == 0 ? way_in[node] + 1 : way_in[node] - 1].room += flow;
    }
  }
}

}  // namespace

std::vector<Row> path_cuts(const Problem& problem, const Formulation& formulation, const double* values) {
  std::vector<UsedLink> in_use = formulation.links();
  erase_if(in_use, [&](const UsedLink& arc) { return values[arc.column] <= kNoFlow; });
  std::vector<Row> cuts;
  for (int depot = 0; depot < problem.depot_count() && problem.depot_count() > 1; ++depot) {
    const std::vector<char> reached = dead_ends(problem, in_use, values, depot);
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
