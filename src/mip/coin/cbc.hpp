#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "mip/coin/linear_model.hpp"

namespace covtour::core {

// Why an integer point is no solution. In every solution, at least one of the culprit columns is below its value at the
// point. The cuts hold for every solution, but may cut the point off by no more than the LP's tolerance.
struct Objection {
  std::vector<int> culprits;
  std::vector<Row> cuts;
};

// The solution of a node's LP.
struct Relaxation {
  const double* values;
  const std::vector<char>& unused;  // by column: the root has shown it to be 0 in every better solution
  bool at_root;
};

struct MipRequest {
  std::vector<double> start;  // a solution, or empty
  std::int64_t node_limit = std::numeric_limits<int>::max();
  bool general_cuts = true;  // Gomory, knapsack cover and mixed-integer rounding cuts
  // Lazy constraints: no culprits means that the point is a solution. It gets integer columns rounded.
  std::function<Objection(const std::vector<double>&)> object;
  // Cuts for any point, which hold for every solution. With them, nodes are taken lowest bound first.
  std::function<std::vector<Row>(const Relaxation&)> separate;
  // A sum of columns that is whole in every solution and fractional at the point, or an empty one. It is branched on
  // before any column.
  std::function<SparseVector(const Relaxation&)> sum_to_branch_on;
  std::vector<int> branching_order;  // by column, its priority: 2 or more, the lowest first; or empty
  std::function<void(const std::vector<double>&)> on_solution;
  // Called after each node with a bound on the solutions that are cheaper than the best so far.
  std::function<void(double)> on_node;
  std::function<bool()> should_stop;
};

struct MipResult {
  bool complete = false;      // every solution has been found or ruled out
  double bound = -kInfinity;  // no solution is cheaper
  std::int64_t nodes = 0;
};

// Branch and cut on CBC. It is silent, leaves signals alone, and stops inside an LP too.
MipResult solve_mip(const LinearModel& model, const MipRequest& request);

}  // namespace covtour::core
