#include "mip/cbc.hpp"

#include <CbcModel.hpp>
// CbcModel.hpp must come first.
#include <CbcBranchCut.hpp>
#include <CbcCutGenerator.hpp>
#include <CbcEventHandler.hpp>
#include <CglGomory.hpp>
#include <CglKnapsackCover.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <OsiClpSolverInterface.hpp>
#include <memory>

#include "mip/coin.hpp"

namespace covtour::core {
namespace {

constexpr double kIntegerTolerance = 1e-6;
constexpr double kMostReadsInCutPass = 3e7;
constexpr int kLongestGomoryCut = 499;  // from 500 on, CGL takes no limit in the first pass

// What the callbacks share. CBC copies the callbacks themselves.
struct Search {
  const LinearModel& model;
  const MipRequest& request;
  CostScale scale;
  Interruption interruption{request.should_stop};
  double best_cost = request.cutoff;
  double bound = -kInfinity;

  // Empty if an integer column is fractional. It is more lenient than CBC, so that it misses no point that CBC takes.
  std::vector<double> integer_point(const double* values) const {
    std::vector<double> point(values, values + model.columns.size());
    for (std::size_t column = 0; column < point.size(); ++column) {
      if (!model.columns[column].integer) continue;
      point[column] = std::round(point[column]);
      if (std::abs(point[column] - values[column]) > 10 * kIntegerTolerance) return {};
    }
    return point;
  }

  Objection objection_to(const double* values) {
    Objection objection;
    interruption.guard([&] {
      const std::vector<double> point = integer_point(values);
      if (request.object && !point.empty() && !interruption.happened()) objection = request.object(point);
    });
    return objection;
  }

  void take_solution(const double* values) {
    interruption.guard([&] {
      const std::vector<double> point = integer_point(values);
      if (point.empty() || (request.object && !request.object(point).culprits.empty())) return;
      double cost = 0;
      for (std::size_t column = 0; column < point.size(); ++column) cost += point[column] * model.columns[column].cost;
      best_cost = std::min(best_cost, cost);
      request.on_solution(point);
    });
  }

  // After an interrupted LP, CBC takes the node for infeasible, and all that it reports from then on may be false.
  void take_bound(double coin_value) {
    if (interruption.happened()) return;
    bound = std::max(bound, std::min(best_cost, scale.from_coin(coin_value - 1e-3 - 1e-9 * std::abs(coin_value))));
  }
};

OsiRowCut to_cut(const Row& row) {
  OsiRowCut cut;
  cut.setRow(count(row.entries.indices), row.entries.indices.data(), row.entries.values.data(), false);
  cut.setLb(coin_bound(row.lowest));
  cut.setUb(coin_bound(row.highest));
  return cut;
}

class LazyCuts : public CglCutGenerator, public MadeForCoin {
 public:
  explicit LazyCuts(Search& search) : search_(&search) {}
  CglCutGenerator* clone() const override { return new (search_->interruption) LazyCuts(*this); }

  void generateCuts(const OsiSolverInterface& solver, OsiCuts& cuts, const CglTreeInfo /*info*/) override {
    search_->interruption.guard([&] {
      for (const Row& row : search_->objection_to(solver.getColSolution()).cuts) {
        auto cut = std::make_unique<OsiRowCut>(to_cut(row));
        cut->setGloballyValid(true);
        if (cut->violated(solver.getColSolution()) <= 1e-4) continue;
        // The overload that copies would leak the copy if the list could not grow.
        OsiRowCut* handed = cut.get();
        cuts.insert(handed);
        static_cast<void>(cut.release());
      }
    });
  }

 private:
  Search* search_;
};

// A pass of a general generator cannot be interrupted, and can read the whole matrix for each fractional column.
// This one sits out a pass that would take long.
template <typename Generator>
class BriefCuts : public Generator, public MadeForCoin {
 public:
  explicit BriefCuts(Interruption& interruption) : interruption_(&interruption) {}
  CglCutGenerator* clone() const override { return new (*interruption_) BriefCuts(*this); }

  void generateCuts(const OsiSolverInterface& solver, OsiCuts& cuts, const CglTreeInfo info) override {
    const double* values = solver.getColSolution();
    const auto fractional = std::count_if(values, values + solver.getNumCols(), [](double value) {
      return std::abs(value - std::round(value)) > kIntegerTolerance;
    });
    const double reads = static_cast<double>(fractional) * (solver.getNumElements() + solver.getNumCols());
    if (reads <= kMostReadsInCutPass && !interruption_->poll()) Generator::generateCuts(solver, cuts, info);
  }

 private:
  Interruption* interruption_;
};

OsiRowCut bound_cut(int column, double lowest, double highest) {
  const double one = 1;
  OsiRowCut cut;
  cut.setRow(1, &column, &one, false);
  cut.setLb(coin_bound(lowest));
  cut.setUb(coin_bound(highest));
  return cut;
}

struct CutBranch : CbcCutBranchingObject, MadeForCoin {
  using CbcCutBranchingObject::CbcCutBranchingObject;
};

// CBC takes any integer point for a solution unless one of its branching objects objects. Cuts alone are not enough.
class LazyBranching : public CbcBranchCut, public MadeForCoin {
 public:
  LazyBranching(CbcModel& model, Search& search) : CbcBranchCut(&model), search_(&search) {}
  CbcObject* clone() const override { return new (search_->interruption) LazyBranching(*this); }

  double infeasibility(const OsiBranchingInformation* /*info*/, int& preferred_way) const override {
    preferred_way = -1;
    return search_->objection_to(model_->testSolution()).culprits.empty() ? 0 : 0.5;
  }

  CbcBranchingObject* createCbcBranch(OsiSolverInterface* solver, const OsiBranchingInformation* /*info*/,
                                      int /*way*/) override {
    const double* values = model_->testSolution();
    const std::vector<int> culprits = search_->objection_to(values).culprits;
    const auto is_free = [&](int column) { return solver->getColLower()[column] < values[column] - 0.5; };
    const auto free = std::find_if(culprits.begin(), culprits.end(), is_free);
    const int column = free != culprits.end() ? *free : culprits.empty() ? 0 : culprits.front();
    const double below = std::round(values[column]) - 1;
    OsiRowCut down = bound_cut(column, -kInfinity, below);
    // With every culprit fixed the node holds no solution, and both arms say so.
    OsiRowCut up = free == culprits.end() ? down : bound_cut(column, below + 1, kInfinity);
    return new (search_->interruption) CutBranch(model_, down, up, false);
  }

 private:
  Search* search_;
};

class Events : public CbcEventHandler, public MadeForCoin {
 public:
  explicit Events(Search& search) : search_(&search) {}
  CbcEventHandler* clone() const override { return new (search_->interruption) Events(*this); }

  CbcAction event(CbcEvent which) override {
    if ((which == solution || which == heuristicSolution) && model_->bestSolution() != nullptr)
      search_->take_solution(model_->bestSolution());
    if (which == node) {
      search_->take_bound(model_->getBestPossibleObjValue());
      if (search_->request.on_node) search_->interruption.guard([&] { search_->request.on_node(search_->bound); });
    }
    if (!search_->interruption.poll()) return noAction;
    model_->setMaximumSeconds(0);
    return which == node || which == treeStatus ? stop : noAction;
  }
  CbcAction event(CbcEvent which, void* /*data*/) override { return event(which); }

 private:
  Search* search_;
};

double median_cost(const LinearModel& model) {
  std::vector<double> costs;
  for (const Column& column : model.columns) {
    if (column.cost > 0) costs.push_back(column.cost);
  }
  if (costs.empty()) return 1;
  std::nth_element(costs.begin(), costs.begin() + count(costs) / 2, costs.end());
  return costs[costs.size() / 2];
}

void load(OsiClpSolverInterface& solver, Search& search) {
  const LinearModel& model = search.model;
  ClpSimplex& simplex = *solver.getModelPtr();
  const bool by_rows = std::all_of(model.columns.begin(), model.columns.end(),
                                   [](const Column& column) { return column.entries.indices.empty(); });
  if (!by_rows) add_rows(simplex, model.rows);
  add_columns(simplex, model.columns, search.scale);
  if (by_rows) add_rows(simplex, model.rows);
  for (int column = 0; column < count(model.columns); ++column) {
    if (model.columns[column].integer) solver.setInteger(column);
  }
  ClpSolve options;
  options.setSpecialOption(2, 1);  // or CLP replaces the host's SIGINT handler
  options.setSolveType(ClpSolve::useDual);
  options.setPresolveType(ClpSolve::presolveOff);
  solver.setSolveOptions(options);
  solver.setSpecialOptions(16);  // plain strong branching: the fast kind leaks when it finds a node infeasible
  solver.messageHandler()->setLogLevel(0);
  simplex.setLogLevel(0);
  const StopInsideLp handler(search.interruption);
  simplex.passInEventHandler(&handler);
}

// CBC's heuristics and preprocessing stay off: they do not know the lazy constraints.
void configure(CbcModel& cbc, Search& search) {
  const MipRequest& request = search.request;
  cbc.setLogLevel(0);
  cbc.setUseElapsedTime(true);
  cbc.setIntegerTolerance(kIntegerTolerance);
  cbc.setCutoffIncrement(1e-6);
  cbc.setMaximumNodes(static_cast<int>(std::min<std::int64_t>(request.node_limit, std::numeric_limits<int>::max())));
  if (request.cutoff < kInfinity) cbc.setCutoff(search.scale.to_coin(request.cutoff));
  const Events events(search);
  cbc.passInEventHandler(&events);
  if (request.object) {
    LazyCuts cuts(search);
    cbc.addCutGenerator(&cuts, 1, "lazy", true, true);
    cbc.cutGenerator(0)->setMustCallAgain(true);
    cbc.setNumberStrong(5);
    cbc.setNumberBeforeTrust(0);  // dynamic pseudo-costs crash with LazyBranching
    cbc.findIntegers(true);
    LazyBranching branching(cbc, search);
    CbcObject* object = &branching;
    cbc.addObjects(1, &object);
  }
  if (request.general_cuts) {
    BriefCuts<CglGomory> gomory(search.interruption);
    gomory.setLimitAtRoot(kLongestGomoryCut);
    BriefCuts<CglKnapsackCover> knapsack(search.interruption);
    BriefCuts<CglMixedIntegerRounding2> rounding(search.interruption);
    for (CglCutGenerator* generator : std::initializer_list<CglCutGenerator*>{&gomory, &knapsack, &rounding})
      cbc.addCutGenerator(generator, -99);
    cbc.setMaximumCutPassesAtRoot(10);
  }
}

MipResult branch_and_cut(Search& search) {
  OsiClpSolverInterface solver;
  load(solver, search);
  if (search.interruption.poll()) return {};
  CbcModel cbc(solver);
  configure(cbc, search);
  if (search.interruption.poll()) return {};
  if (!search.request.start.empty()) search.take_solution(search.request.start.data());
  cbc.initialSolve();
  if (search.interruption.poll()) return {};
  if (cbc.solver()->isProvenOptimal()) search.take_bound(cbc.solver()->getObjValue());
  if (!search.request.start.empty() && search.best_cost < search.request.cutoff) {
    cbc.setBestSolution(search.request.start.data(), count(search.request.start),
                        search.scale.to_coin(search.best_cost), false);
  }
  cbc.branchAndBound();
  if (cbc.bestSolution() != nullptr) search.take_solution(cbc.bestSolution());
  // CBC's own best must be ours: else it has pruned with a solution that is none, or with costs that were cut down.
  const double claimed =
      cbc.bestSolution() != nullptr ? search.scale.from_coin(cbc.getObjValue()) : search.request.cutoff;
  const bool agrees = claimed >= search.best_cost * (1 - 1e-6) - search.scale.from_coin(1e-5);
  const bool complete = !search.interruption.happened() && cbc.status() == 0 && agrees;
  return {complete, complete ? search.best_cost : std::min(search.bound, search.best_cost), cbc.getNodeCount()};
}

}  // namespace

MipResult solve_mip(const LinearModel& model, const MipRequest& request) {
  const auto search_at = [&](double typical_cost, const MipRequest& wanted) {
    Search search{model, wanted, CostScale(typical_cost)};
    const MipResult result = translating_errors([&] { return branch_and_cut(search); });
    search.interruption.rethrow();
    return result;
  };
  const double typical_cost = median_cost(model);
  MipResult result = search_at(typical_cost, request);
  // Where most costs are huge, those that matter were below CBC's tolerances. Search again at the solution's scale.
  for (double scale = typical_cost; result.complete && result.bound > 0 && result.bound < scale / 2;) {
    MipRequest again = request;
    again.start.clear();
    again.cutoff = result.bound * (1 - 1e-8);
    scale = result.bound / 8;
    const std::int64_t nodes = result.nodes;
    again.node_limit = std::max<std::int64_t>(0, request.node_limit - nodes);
    result = search_at(scale, again);
    result.nodes += nodes;
    if (result.bound == again.cutoff) result.bound = 8 * scale;
  }
  return result;
}

}  // namespace covtour::core
