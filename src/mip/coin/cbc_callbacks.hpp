#pragma once

// The objects that CBC calls back during a search.
#include <CbcModel.hpp>
// CbcModel.hpp must come first.
#include <CbcBranchCut.hpp>
#include <CbcCutGenerator.hpp>
#include <CbcEventHandler.hpp>
#include <memory>

#include "mip/coin/cbc_search.hpp"

namespace covtour::core {

constexpr double kMostReadsInCutPass = 3e7;  // entries of the matrix

inline OsiRowCut to_cut(const Row& row) {
  OsiRowCut cut;
  cut.setRow(count(row.entries.indices), row.entries.indices.data(), row.entries.values.data(), false);
  cut.setLb(coin_bound(row.lowest));
  cut.setUb(coin_bound(row.highest));
  return cut;
}

inline void add_violated(const std::vector<Row>& rows, const OsiSolverInterface& solver, bool to_pool, OsiCuts& cuts) {
  for (const Row& row : rows) {
    auto cut = std::make_unique<OsiRowCut>(to_cut(row));
    cut->setGloballyValid(to_pool);
    if (cut->violated(solver.getColSolution()) <= 1e-4) continue;
    // The overload that copies would leak the copy if the list could not grow.
    OsiRowCut* handed = cut.get();
    cuts.insert(handed);
    static_cast<void>(cut.release());
  }
}

class LazyCuts : public CglCutGenerator, public MadeForCoin {
 public:
  explicit LazyCuts(Search& search) : search_(&search) {}
  CglCutGenerator* clone() const override { return new (search_->interruption) LazyCuts(*this); }

  void generateCuts(const OsiSolverInterface& solver, OsiCuts& cuts, const CglTreeInfo /*info*/) override {
    search_->interruption.guard(
        [&] { add_violated(search_->objection_to(solver.getColSolution()).cuts, solver, true, cuts); });
  }

 private:
  Search* search_;
};

class FractionalCuts : public CglCutGenerator, public MadeForCoin {
 public:
  explicit FractionalCuts(Search& search) : search_(&search) {}
  CglCutGenerator* clone() const override { return new (search_->interruption) FractionalCuts(*this); }

  void generateCuts(const OsiSolverInterface& solver, OsiCuts& cuts, const CglTreeInfo info) override {
    Search& search = *search_;
    if (search.interruption.poll()) return;
    if (!info.inTree) {
      // The time may end among the root's passes.
      if (solver.isProvenOptimal()) search.take_bound(solver.getObjValue());
      std::transform(solver.getColUpper(), solver.getColUpper() + search.unused.size(), search.unused.begin(),
                     [](double highest) { return highest == 0 ? 1 : 0; });
      search.last_sum_point.clear();  // the sum leaves out the unused columns
    }
    search.interruption.guard([&] {
      add_violated(search.request.separate({solver.getColSolution(), search.unused, !info.inTree}), solver, false,
                   cuts);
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

inline OsiRowCut bound_cut(int column, double lowest, double highest) {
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

// CBC accepts any integer point unless one of its branching objects calls it infeasible, so lazy cuts alone are not
// enough. This object branches on a culprit of the Objection.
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

// Branches on MipRequest::sum_to_branch_on, before any column.
class SumBranching : public CbcBranchCut, public MadeForCoin {
 public:
  SumBranching(CbcModel& model, Search& search) : CbcBranchCut(&model), search_(&search) { setPriority(1); }
  CbcObject* clone() const override { return new (search_->interruption) SumBranching(*this); }

  double infeasibility(const OsiBranchingInformation* /*info*/, int& preferred_way) const override {
    preferred_way = -1;
    return sum().indices.empty() ? 0 : 0.5;
  }

  CbcBranchingObject* createCbcBranch(OsiSolverInterface* /*solver*/, const OsiBranchingInformation* /*info*/,
                                      int /*way*/) override {
    const SparseVector& entries = sum();
    double value = 0;
    for (int at = 0; at < count(entries.indices); ++at)
      value += entries.values[at] * model_->testSolution()[entries.indices[at]];
    // The sum is empty only after a failure, which ends the search.
    OsiRowCut down =
        entries.indices.empty() ? bound_cut(0, -kInfinity, -1) : to_cut({-kInfinity, std::floor(value), entries});
    OsiRowCut up = entries.indices.empty() ? down : to_cut({std::floor(value) + 1, kInfinity, entries});
    return new (search_->interruption) CutBranch(model_, down, up, false);
  }

 private:
  const SparseVector& sum() const { return search_->sum_to_branch_on(model_->testSolution()); }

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
      // CBC reads some values of its node limit as switches for debugging, so it never sees ours.
      if (model_->getNodeCount() >= search_->request.node_limit) model_->setMaximumNodes(0);
    }
    if (!search_->interruption.poll()) return noAction;
    model_->setMaximumSeconds(0);
    return which == node || which == treeStatus ? stop : noAction;
  }
  CbcAction event(CbcEvent which, void* /*data*/) override { return event(which); }

 private:
  Search* search_;
};

}  // namespace covtour::core
