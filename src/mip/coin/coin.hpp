#pragma once

// What the wrappers of CLP and CBC share. Nothing else touches COIN-OR.
#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <exception>
#include <functional>

#include "mip/coin/linear_model.hpp"
#include "mip/coin/spare_blocks.hpp"
#include "model/error.hpp"

namespace covtour::core {

// Asks our own code whether to stop. It keeps an exception from unwinding through COIN-OR, which would leak.
class Interruption {
 public:
  explicit Interruption(std::function<bool()> should_stop) : should_stop_(std::move(should_stop)) {}

  template <typename Action>
  void guard(Action action) noexcept {
    try {
      action();
    } catch (...) {
      thrown_ = std::current_exception();
      happened_ = true;
    }
  }
  bool poll() noexcept {
    if (!happened_) guard([&] { happened_ = should_stop_(); });
    return happened_;
  }
  bool happened() const { return happened_; }
  void reset() { happened_ = false; }
  void rethrow() {
    if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
  }

  // Memory for an object that COIN-OR asks us to clone. If clone() threw, COIN-OR would delete the former object twice.
  // So when memory has run out the object gets a spare block, and the work ends as after any exception.
  void* allocate(std::size_t size) {
    void* object = nullptr;
    guard([&] { object = SpareBlocks::from_heap(size); });
    return object != nullptr ? object : spares_.take(size);
  }

 private:
  SpareBlocks spares_;
  std::function<bool()> should_stop_;
  bool happened_ = false;
  std::exception_ptr thrown_;
};

// The base of every object that COIN-OR clones or deletes: it takes its memory from Interruption::allocate.
struct MadeForCoin {
  static void* operator new(std::size_t size, Interruption& interruption) { return interruption.allocate(size); }
  static void operator delete(void* object, Interruption& /*interruption*/) { SpareBlocks::release(object); }
  static void operator delete(void* object) { SpareBlocks::release(object); }
};

// CBC's own time limit does not reach into an LP; this does.
class StopInsideLp : public ClpEventHandler, public MadeForCoin {
 public:
  explicit StopInsideLp(Interruption& interruption) : interruption_(&interruption) {}
  int event(Event which) override { return which == endOfIteration && interruption_->poll() ? 0 : -1; }
  ClpEventHandler* clone() const override { return new (*interruption_) StopInsideLp(*this); }

 private:
  Interruption* interruption_;
};

// CoinError is no std::exception.
template <typename Action>
auto translating_errors(Action action) {
  try {
    return action();
  } catch (const CoinError& error) {
    fail(ErrorKind::internal, "COIN-OR failed in {}: {}", error.methodName(), error.message());
  }
}

inline double coin_bound(double bound) {
  return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
}

// COIN-OR's tolerances are absolute and it asserts on huge costs. So costs are scaled, by a power of two, until a
// typical one is near 100, and any that is still huge is capped. That can only lower a bound.
class CostScale {
 public:
  explicit CostScale(double typical_cost)
      : factor_(typical_cost > 0 ? std::ldexp(1.0, std::clamp(6 - std::ilogb(typical_cost), -200, 200)) : 1) {}
  double to_coin(double cost) const { return std::min(cost * factor_, 1e11); }
  double from_coin(double value) const { return value / factor_; }

 private:
  double factor_;
};

void add_rows(ClpSimplex& simplex, const std::vector<Row>& rows);
void add_columns(ClpSimplex& simplex, const std::vector<Column>& columns, const CostScale& scale);

}  // namespace covtour::core
