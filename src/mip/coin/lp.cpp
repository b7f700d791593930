#include "mip/coin/lp.hpp"

#include "mip/coin/coin.hpp"

namespace covtour::core {
namespace {

struct Packed {
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> indices;
  std::vector<double> values;

  // CLP takes null arrays to mean something else than empty ones.
  Packed() {
    indices.reserve(1);
    values.reserve(1);
  }
  void add(const SparseVector& entries) {
    indices.insert(indices.end(), entries.indices.begin(), entries.indices.end());
    values.insert(values.end(), entries.values.begin(), entries.values.end());
    starts.push_back(count(indices));
  }
};

}  // namespace

void add_rows(ClpSimplex& simplex, const std::vector<Row>& rows) {
  Packed packed;
  std::vector<double> lowest;
  std::vector<double> highest;
  for (const Row& row : rows) {
    packed.add(row.entries);
    lowest.push_back(coin_bound(row.lowest));
    highest.push_back(coin_bound(row.highest));
  }
  if (!rows.empty())
    simplex.addRows(count(rows), lowest.data(), highest.data(), packed.starts.data(), packed.indices.data(),
                    packed.values.data());
}

void add_columns(ClpSimplex& simplex, const std::vector<Column>& columns, const CostScale& scale) {
  Packed packed;
  std::vector<double> highest;
  std::vector<double> costs;
  for (const Column& column : columns) {
    packed.add(column.entries);
    highest.push_back(coin_bound(column.highest));
    costs.push_back(scale.to_coin(column.cost));
  }
  if (!columns.empty())
    simplex.addColumns(count(columns), nullptr, highest.data(), costs.data(), packed.starts.data(),
                       packed.indices.data(), packed.values.data());
}

struct Lp::Solver {
  CostScale scale;
  Interruption interruption;
  ClpSimplex simplex;
  double work = 0;

  Solver(double typical_cost, std::function<bool()> should_stop)
      : scale(typical_cost), interruption(std::move(should_stop)) {
    simplex.setLogLevel(0);
    simplex.scaling(0);  // our coefficients are near 1
    simplex.setPerturbation(50);
    const StopInsideLp handler(interruption);
    simplex.passInEventHandler(&handler);
    interruption.rethrow();
  }

  void count_work() {
    constexpr int kPivotsPerStart = 20;
    work += (simplex.numberIterations() + kPivotsPerStart) * (simplex.getNumElements() + 50.0 * simplex.numberRows());
  }

  bool solve(bool primal) {
    interruption.reset();
    translating_errors([&] {
      primal ? simplex.primal() : simplex.dual();
      if (!simplex.isProvenOptimal() && !interruption.happened()) {
        simplex.allSlackBasis(true);
        simplex.primal();
      }
    });
    count_work();
    interruption.rethrow();
    return simplex.isProvenOptimal() && !interruption.happened();
  }
};

Lp::Lp(double typical_cost, std::function<bool()> should_stop)
    : solver_(std::make_unique<Solver>(typical_cost, std::move(should_stop))) {}

Lp::~Lp() = default;

void Lp::add_rows(const std::vector<Row>& rows) {
  core::add_rows(solver_->simplex, rows);
}

void Lp::add_columns(const std::vector<Column>& columns) {
  core::add_columns(solver_->simplex, columns, solver_->scale);
}

void Lp::remove_rows(const std::vector<int>& rows) {
  solver_->simplex.deleteRows(count(rows), rows.data());
}

void Lp::remove_columns(const std::vector<int>& columns) {
  solver_->simplex.deleteColumns(count(columns), columns.data());
}

void Lp::set_row_bounds(int row, double lowest, double highest) {
  solver_->simplex.setRowBounds(row, coin_bound(lowest), coin_bound(highest));
}

void Lp::set_bounds(int column, double lowest, double highest) {
  solver_->simplex.setColumnBounds(column, lowest, coin_bound(highest));
}

void Lp::set_cost(int column, double cost) {
  solver_->simplex.setObjectiveCoefficient(column, solver_->scale.to_coin(cost));
}

bool Lp::solve_primal() {
  return solver_->solve(true);
}

bool Lp::solve_dual() {
  return solver_->solve(false);
}

double Lp::probe(int row, double lowest, double highest, int iterations) {
  ClpSimplex& simplex = solver_->simplex;
  const Basis before = basis();
  const double old_lowest = simplex.rowLower()[row];
  const double old_highest = simplex.rowUpper()[row];
  const int old_iterations = simplex.maximumIterations();
  set_row_bounds(row, lowest, highest);
  simplex.setMaximumIterations(iterations);
  translating_errors([&] { simplex.dual(); });
  const double estimate = simplex.isProvenPrimalInfeasible() ? kInfinity : objective();
  simplex.setMaximumIterations(old_iterations);
  simplex.setRowBounds(row, old_lowest, old_highest);
  set_basis(before);
  solver_->count_work();
  solver_->interruption.rethrow();
  return estimate;
}

Lp::Basis Lp::basis() const {
  const ClpSimplex& simplex = solver_->simplex;
  if (!simplex.statusExists()) return {};
  return {simplex.statusArray(), simplex.statusArray() + simplex.numberRows() + simplex.numberColumns()};
}

void Lp::set_basis(const Basis& basis) {
  if (!basis.empty()) solver_->simplex.copyinStatus(basis.data());
}

double Lp::work() const {
  return solver_->work;
}

double Lp::objective() const {
  return solver_->scale.from_coin(solver_->simplex.objectiveValue());
}

double Lp::value(int column) const {
  return solver_->simplex.primalColumnSolution()[column];
}

double Lp::reduced_cost(int column) const {
  return solver_->scale.from_coin(solver_->simplex.dualColumnSolution()[column]);
}

double Lp::dual(int row) const {
  return solver_->scale.from_coin(solver_->simplex.dualRowSolution()[row]);
}

bool Lp::is_slack(int row) const {
  return !solver_->simplex.statusExists() || solver_->simplex.getRowStatus(row) == ClpSimplex::basic;
}

bool Lp::is_basic(int column) const {
  return solver_->simplex.statusExists() && solver_->simplex.getColumnStatus(column) == ClpSimplex::basic;
}

}  // namespace covtour::core
