#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "mip/coin/cbc.hpp"
#include "mip/coin/coin.hpp"

namespace covtour::core {

constexpr double kIntegerTolerance = 1e-6;

// What the callbacks share. CBC copies the callbacks themselves.
struct Search {
  const LinearModel& model;
  const MipRequest& request;
  CostScale scale;
  double cutoff;  // only cheaper solutions are of interest
  Interruption interruption{request.should_stop};
  double best_cost = cutoff;  // of the solutions that we have accepted
  double bound = -kInfinity;
  bool lost_an_lp = false;                                             // CLP has abandoned an LP
  std::vector<char> unused = std::vector<char>(model.columns.size());  // as in a Relaxation
  SparseVector last_sum = {};
  std::vector<double> last_sum_point = {};  // empty if that sum must not be used again

  // CBC takes an LP that was interrupted or abandoned for infeasible, and all that it reports from then on may be
  // false.
  bool is_sound() const { return !interruption.happened() && !lost_an_lp; }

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

  // CBC asks whether to branch and then how, at the same point, and finding the sum takes long.
  const SparseVector& sum_to_branch_on(const double* values) {
    if (!last_sum_point.empty() && std::equal(last_sum_point.begin(), last_sum_point.end(), values)) return last_sum;
    last_sum = {};
    last_sum_point.clear();
    interruption.guard([&] {
      last_sum = request.sum_to_branch_on({values, unused, false});
      last_sum_point.assign(values, values + model.columns.size());
    });
    return last_sum;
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

  void take_bound(double coin_value) {
    if (!is_sound()) return;
    bound = std::max(bound, std::min(best_cost, scale.from_coin(coin_value - 1e-3 - 1e-9 * std::abs(coin_value))));
  }
};

}  // namespace covtour::core
