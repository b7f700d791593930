#include "mip/pool/covering_model.hpp"

#include <algorithm>

#include "mip/coin/cbc.hpp"
#include "mip/coin/lp.hpp"

namespace covtour::core {
namespace {

class CoveringModel {
 public:
  CoveringModel(const Problem& problem, const RoutePool& pool, std::vector<int> start, const CoveringEffort& effort)
      : problem_(problem),
        pool_(pool),
        effort_(effort),
        first_site_row_(problem.customer_count() - problem.depot_count()),
        first_depot_row_(problem.customer_count() + problem.site_count()),
        best_(std::move(start)),
        best_cost_(best_.empty() ? kInfinity : cost_of(best_)) {
    rows_.assign(problem.customer_count(), {1, kInfinity});            // (35)
    rows_.insert(rows_.end(), problem.site_count(), {-kInfinity, 1});  // (36)
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
      rows_.push_back({-kInfinity, static_cast<double>(problem.most_routes(depot))});
      rows_.push_back({-kInfinity, 1});
    }
    const Load demand = problem.total_demand();
    // No plan has fewer routes, and saying so lifts the relaxation.
    rows_.push_back({static_cast<double>(problem.fewest_routes()), kInfinity});
    for (const Problem::DepotLimits& depot : problem.depots)
      share_per_load_.push_back(depot.capacity < demand ? 1 / std::max(0.5, static_cast<double>(depot.capacity)) : 0);
  }

  std::vector<int> solve() && {
    if (pool_.size() == 0) return std::move(best_);
    {
      Relaxation relaxation(*this);
      if (!relaxation.solve()) return std::move(best_);
      relaxed_cost_ = relaxation.cost();
      const std::vector<double> root_duals = duals_;
      if (const std::vector<int> found = relaxation.dive(); !found.empty()) take(found);
      duals_ = root_duals;
    }
    for (int wanted = effort_.first_columns; !effort_.should_stop();
         wanted = std::min(4 * wanted, effort_.most_columns)) {
      // A route whose reduced cost is beyond the gap is in no better choice.
      const std::vector<int> routes = least_reduced(wanted, best_cost_ - relaxed_cost_, {});
      if (!effort_.should_stop()) solve_integer(routes);
      if (count(routes) < wanted || wanted >= effort_.most_columns) break;
    }
    return std::move(best_);
  }

 private:
  double cost_of(const std::vector<int>& routes) const {
    double cost = 0;
    for (const int route : routes) cost += pool_.entry(route).cost;
    return cost;
  }

  template <typename Visit>
  void for_each_entry(int route, Visit visit) const {
    const RoutePool::Entry& entry = pool_.entry(route);
    for (const Assignment& served : pool_.served(route)) visit(served.customer, 1.0);
    for (const int site : pool_.stops(route)) visit(first_site_row_ + site, 1.0);
    visit(first_depot_row_ + 2 * entry.depot, 1.0);
    if (const double share = share_per_load_[entry.depot] * static_cast<double>(entry.load); share > 1e-9)
      visit(first_depot_row_ + 2 * entry.depot + 1, std::min(share, 2.0));
    visit(count(rows_) - 1, 1.0);
  }

  std::vector<Column> columns_for(const std::vector<int>& routes, double highest) const {
    std::vector<Column> columns;
    for (const int route : routes) {
      Column& column = columns.emplace_back(Column{pool_.entry(route).cost, highest});  // (34)
      for_each_entry(route, [&](int row, double value) { column.entries.add(row, value); });
    }
    return columns;
  }

  std::vector<int> least_reduced(int wanted, double below, const std::vector<bool>& excluded) const {
    std::vector<std::pair<double, int>> ranked;
    for (int route = 0; route < pool_.size(); ++route) {
      double reduced = pool_.entry(route).cost;
      for_each_entry(route, [&](int row, double value) { reduced -= duals_[row] * value; });
      if (reduced < below && (excluded.empty() || !excluded[route])) ranked.emplace_back(reduced, route);
    }
    std::vector<int> routes(std::min(wanted, count(ranked)));
    std::partial_sort(ranked.begin(), ranked.begin() + count(routes), ranked.end());
    for (int rank = 0; rank < count(routes); ++rank) routes[rank] = ranked[rank].second;
    return routes;
  }

  // The LP, which sees only the routes that price out, a few hundred at a time. It sets the model's duals.
  class Relaxation {
   public:
    explicit Relaxation(CoveringModel& model)
        : model_(model),
          typical_(model.pool_.entry(0).cost),
          lp_(typical_, model.effort_.should_stop),
          excluded_(model.pool_.size()) {
      lp_.add_rows(model.rows_);
      std::vector<Column> artificials;  // they keep the LP feasible
      for (int row = 0; row < count(model.rows_); ++row) {
        if (model.rows_[row].lowest > 0)
          artificials.push_back(
              {std::min(model.best_cost_, model.problem_.cost_ceiling()) + 1, kInfinity, false, {{row}, {1}}});
      }
      lp_.add_columns(artificials);
      route_in_.assign(artificials.size(), kNone);
      add(model.best_);
    }

    double cost() const { return lp_.objective(); }

    bool solve() {
      for (bool first = true;; first = false) {
        if (!(first ? lp_.solve_dual() : lp_.solve_primal()) || model_.effort_.should_stop()) return false;
        model_.duals_.resize(model_.rows_.size());
        for (int row = 0; row < count(model_.rows_); ++row) model_.duals_[row] = lp_.dual(row);
        const std::vector<int> routes =
            model_.least_reduced(100 + 2 * model_.problem_.customer_count(), -1e-7 * typical_, excluded_);
        if (routes.empty()) return true;
        add(routes);
      }
    }

    // Fixes the route that the LP uses most, again and again. CBC's own heuristics are not safe on threads.
    std::vector<int> dive() {
      do {
        std::vector<int> whole;
        int most_used = kNone;
        for (int column = 0; column < count(route_in_); ++column) {
          const double value = lp_.value(column);
          if (value < 1e-6) continue;
          if (route_in_[column] == kNone) return {};
          if (value > 1 - 1e-6) whole.push_back(route_in_[column]);
          if (value <= 1 - 1e-6 && (most_used == kNone || value > lp_.value(most_used))) most_used = column;
        }
        if (most_used == kNone) return whole;
        lp_.set_bounds(most_used, 1, 1);
      } while (solve() && cost() < model_.best_cost_);
      return {};
    }

   private:
    void add(const std::vector<int>& routes) {
      for (const int route : routes) excluded_[route] = true;
      route_in_.insert(route_in_.end(), routes.begin(), routes.end());
      lp_.add_columns(model_.columns_for(routes, kInfinity));
    }

    CoveringModel& model_;
    double typical_;
    Lp lp_;
    std::vector<bool> excluded_;  // from pricing, as they are in the LP
    std::vector<int> route_in_;   // by column; kNone for an artificial one
  };

  void take(std::vector<int> chosen) {
    if (cost_of(chosen) >= best_cost_) return;
    best_cost_ = cost_of(chosen);
    best_ = std::move(chosen);
  }

  void solve_integer(std::vector<int> routes) {
    routes.insert(routes.end(), best_.begin(), best_.end());
    sort_unique(routes);
    if (routes.empty()) return;
    MipRequest request;
    for (std::size_t column = 0; column < routes.size() && !best_.empty(); ++column) {
      request.start.push_back(static_cast<double>(std::count(best_.begin(), best_.end(), routes[column])));
    }
    request.node_limit = effort_.node_limit;
    request.general_cuts = false;
    request.should_stop = effort_.should_stop;
    request.on_solution = [&](const std::vector<double>& values) {
      std::vector<int> chosen;
      for (std::size_t column = 0; column < routes.size(); ++column) {
        if (values[column] > 0) chosen.push_back(routes[column]);
      }
      take(std::move(chosen));
    };
    const LinearModel model{columns_for(routes, 1), rows_};
    if (!effort_.should_stop()) solve_mip(model, request);
  }

  const Problem& problem_;
  const RoutePool& pool_;
  const CoveringEffort& effort_;
  int first_site_row_;  // plus a site's node, that site's row
  int first_depot_row_;
  std::vector<Row> rows_;
  std::vector<double> share_per_load_;  // by depot, 1 / its capacity; 0 if that cannot bind
  std::vector<double> duals_;
  double relaxed_cost_ = 0;
  std::vector<int> best_;
  double best_cost_;
};

}  // namespace

std::vector<int> select_routes(const Problem& problem, const RoutePool& pool, std::vector<int> start,
                               const CoveringEffort& effort) {
  return CoveringModel(problem, pool, std::move(start), effort).solve();
}

}  // namespace covtour::core
