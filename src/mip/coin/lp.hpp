#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "mip/coin/linear_model.hpp"

namespace covtour::core {

// A linear program on CLP that is solved again and again as rows and columns come and go. It is silent, leaves signals
// alone, and stops within a simplex iteration of being asked to.
class Lp {
 public:
  using Basis = std::vector<unsigned char>;

  Lp(double typical_cost, std::function<bool()> should_stop);
  ~Lp();
  Lp(const Lp&) = delete;
  Lp& operator=(const Lp&) = delete;

  void add_rows(const std::vector<Row>& rows);
  void add_columns(const std::vector<Column>& columns);
  // The indices are ascending. Later rows or columns move up to fill the gaps.
  void remove_rows(const std::vector<int>& rows);
  void remove_columns(const std::vector<int>& columns);
  void set_row_bounds(int row, double lowest, double highest);
  void set_bounds(int column, double lowest, double highest);
  void set_cost(int column, double cost);

  // Whether an optimum was reached. The primal simplex suits added columns, the dual one everything else.
  bool solve_primal();
  bool solve_dual();
  // An estimate of the optimum with other bounds on a row, from a few dual iterations. The basis is put back.
  double probe(int row, double lowest, double highest, int iterations);

  // Empty before the first solve.
  Basis basis() const;
  // From an LP with the same rows and columns.
  void set_basis(const Basis& basis);
  // The work so far, estimated from the pivots and the size; a unit is about 1 ns.
  double work() const;

  double objective() const;
  double value(int column) const;
  double reduced_cost(int column) const;
  double dual(int row) const;
  // Before the first solve, every row is slack and no column is basic.
  bool is_slack(int row) const;
  bool is_basic(int column) const;

 private:
  struct Solver;
  std::unique_ptr<Solver> solver_;
};

}  // namespace covtour::core
