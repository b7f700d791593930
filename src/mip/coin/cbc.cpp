#include "mip/coin/cbc.hpp"

#include <CbcCompareObjective.hpp>
#include <CglGomory.hpp>
#include <CglKnapsackCover.hpp>
#include <CglMixedIntegerRounding2.hpp>

#include "mip/coin/cbc_callbacks.hpp"
#include "mip/coin/watched_solver.hpp"

namespace covtour::core {
namespace {

constexpr int kLongestGomoryCut = 499;  // in entries; the default, 0, is no limit in the first pass
constexpr int kCutPassesAtRoot = 200;

double median_cost(const LinearModel& model) {
  std::vector<double> costs;
  for (const Column& column : model.columns) {
    if (column.cost > 0) costs.push_back(column.cost);
  }
  return costs.empty() ? 1 : upper_median(costs);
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
  if (search.request.separate) {
    simplex.scaling(0);  // it would be redone after each pass of cuts
    solver.setHintParam(OsiDoScale, false);
  }
  solver.messageHandler()->setLogLevel(0);
  simplex.setLogLevel(0);
  const StopInsideLp handler(search.interruption);
  simplex.passInEventHandler(&handler);
}

void add_fractional_cuts(CbcModel& cbc, Search& search) {
  FractionalCuts cuts(search);
  cbc.addCutGenerator(&cuts, 1, "fractional");
  cbc.setMaximumCutPassesAtRoot(-kCutPassesAtRoot);  // the sign lets it go on while the LP's value stands still
  cbc.setMaximumCutPasses(1);
  CbcCompareObjective lowest_bound_first;
  cbc.setNodeComparison(lowest_bound_first);
  if (search.request.sum_to_branch_on) {
    SumBranching branching(cbc, search);
    CbcObject* object = &branching;
    cbc.addObjects(1, &object);
  }
  cbc.setNumberStrong(0);  // it costs more than it saves
}

// CBC's heuristics and preprocessing stay off: they do not know the lazy constraints.
void configure(CbcModel& cbc, Search& search) {
  const MipRequest& request = search.request;
  cbc.setLogLevel(0);
  cbc.setUseElapsedTime(true);
  cbc.setIntegerTolerance(kIntegerTolerance);
  cbc.setCutoffIncrement(1e-6);
  if (request.node_limit <= 0) cbc.setMaximumNodes(0);
  cbc.setPrintFrequency(1);  // CBC brings its bound up to date only when it would print
  if (search.cutoff < kInfinity) cbc.setCutoff(search.scale.to_coin(search.cutoff));
  const Events events(search);
  cbc.passInEventHandler(&events);
  if (request.object) {
    LazyCuts cuts(search);
    cbc.addCutGenerator(&cuts, 1, "lazy", true, true);
    cbc.cutGenerator(0)->setMustCallAgain(true);
    cbc.setNumberStrong(5);
    cbc.setNumberBeforeTrust(0);  // dynamic pseudo-costs crash with LazyBranching
    cbc.findIntegers(true);
    for (int at = 0; at < cbc.numberObjects() && !request.branching_order.empty(); ++at)
      cbc.modifiableObject(at)->setPriority(request.branching_order[cbc.object(at)->columnNumber()]);
    LazyBranching branching(cbc, search);
    CbcObject* object = &branching;
    cbc.addObjects(1, &object);
  }
  if (request.separate) add_fractional_cuts(cbc, search);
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
  WatchedSolver solver(search);
  load(solver, search);
  if (search.interruption.poll()) return {};
  CbcModel cbc(solver);
  configure(cbc, search);
  if (search.interruption.poll()) return {};
  if (!search.request.start.empty()) search.take_solution(search.request.start.data());
  cbc.initialSolve();
  if (search.interruption.poll()) return {};
  if (cbc.solver()->isProvenOptimal()) search.take_bound(cbc.solver()->getObjValue());
  if (!search.request.start.empty() && search.best_cost < search.cutoff) {
    cbc.setBestSolution(search.request.start.data(), count(search.request.start),
                        search.scale.to_coin(search.best_cost), false);
  }
  cbc.branchAndBound();
  if (cbc.bestSolution() != nullptr) search.take_solution(cbc.bestSolution());
  // The proof counts only if CBC's best value is ours. Otherwise it has pruned with a point that is no solution, or
  // with costs that CostScale capped.
  const double claimed = cbc.bestSolution() != nullptr ? search.scale.from_coin(cbc.getObjValue()) : search.cutoff;
  const bool agrees = claimed >= search.best_cost * (1 - 1e-6) - search.scale.from_coin(1e-5);
  const bool complete = search.is_sound() && cbc.status() == 0 && agrees;
  return {complete, complete ? search.best_cost : std::min(search.bound, search.best_cost), cbc.getNodeCount()};
}

}  // namespace

MipResult solve_mip(const LinearModel& model, const MipRequest& request) {
  const auto search_at = [&](double typical_cost, const MipRequest& wanted, double cutoff) {
    Search search{model, wanted, CostScale(typical_cost), cutoff};
    const MipResult result = translating_errors([&] { return branch_and_cut(search); });
    search.interruption.rethrow();
    return result;
  };
  const double typical_cost = median_cost(model);
  MipResult result = search_at(typical_cost, request, kInfinity);
  // Where most costs are huge, those that matter were below CBC's tolerances. Search again at the solution's scale.
  for (double scale = typical_cost; result.complete && result.bound > 0 && result.bound < scale / 2;) {
    MipRequest again = request;
    again.start.clear();
    const double cutoff = result.bound * (1 - 1e-8);
    scale = result.bound / 8;
    const std::int64_t nodes = result.nodes;
    again.node_limit = std::max<std::int64_t>(0, request.node_limit - nodes);
    result = search_at(scale, again, cutoff);
    result.nodes += nodes;
    if (result.bound == cutoff) result.bound = 8 * scale;
  }
  return result;
}

}  // namespace covtour::core
