#pragma once

#include <deque>
#include <functional>

#include "exact/constraint.hpp"

namespace covtour::core {

// Runs the separators, keeps cuts that have left the LP for another look, and picks the cuts worth adding.
class CutFinder {
 public:
  CutFinder(const Variables& variables, std::function<bool()> should_stop)
      : variables_(variables), should_stop_(std::move(should_stop)) {}

  // `routes_are_whole` if only services may be fractional at the point.
  std::vector<SharedConstraint> find(const FractionalPlan& point, bool routes_are_whole, double least_violation);
  // Cuts are written without services until this is called. Returns false if that changes nothing.
  bool admit_services() { return variables_.services_matter() && !std::exchange(by_services_, true); }
  // Takes cuts that have left the LP into the pool.
  void keep(const std::vector<SharedConstraint>& cuts);

 private:
  const Variables& variables_;
  std::function<bool()> should_stop_;
  bool by_services_ = false;
  FractionalPlan recent_;  // an average of the last points: its cuts keep the LP from swinging between them
  std::deque<SharedConstraint> pool_;
};

}  // namespace covtour::core
