#pragma once

#include <OsiClpSolverInterface.hpp>

#include "mip/coin/cbc_search.hpp"

namespace covtour::core {

// Solves an LP that CLP abandons once more from scratch, and notes if that fails too.
class WatchedSolver : public OsiClpSolverInterface, public MadeForCoin {
 public:
  explicit WatchedSolver(Search& search) : search_(&search) {}
  OsiSolverInterface* clone(bool with_data) const override {
    return with_data ? new (search_->interruption) WatchedSolver(*this)
                     : new (search_->interruption) WatchedSolver(*search_);
  }

  void initialSolve() override {
    OsiClpSolverInterface::initialSolve();
    watch();
  }
  void resolve() override {
    OsiClpSolverInterface::resolve();
    if (isAbandoned() && !search_->interruption.happened()) {
      getModelPtr()->allSlackBasis(true);
      basis_ = getBasis(getModelPtr());
      OsiClpSolverInterface::initialSolve();
    }
    watch();
  }
  void solveFromHotStart() override {
    OsiClpSolverInterface::solveFromHotStart();
    watch();
  }

 private:
  void watch() { search_->lost_an_lp = search_->lost_an_lp || isAbandoned(); }

  Search* search_;
};

static_assert(sizeof(WatchedSolver) <= SpareBlocks::kLargestObject, "the largest object that CBC asks us for");

}  // namespace covtour::core
