#pragma once

#include <algorithm>
#include <vector>

#include "search/moves/context.hpp"
#include "search/tuning.hpp"

namespace covtour::core {

// Sets up a LegScan for each customer, and keeps the detours that the scans remember from one to the next.
template <typename Rules>
class LegScanner {
 public:
  // `costs` is by rank in the cover of the customer to be scanned.
  LegScanner(Context<Rules>& context, const float* costs)
      : context_(context),
        draft_(context.draft),
        problem_(context.tables.problem),
        tolls_(problem_.most_stops() + kPadding) {
    static_assert(Rules::kSize <= LegScan::kMostRules);
    scan_.rules = Rules::kSize;
    scan_.costs = costs;
    scan_.tolls = tolls_.data();
    scan_.fading = static_cast<float>(tuning::kFading);
  }

  // To be called when the routes have been replaced.
  void forget_detours() { std::fill(detours_.begin(), detours_.end(), 0.0F); }

  // The opening with the least estimate below the limit. `least_cost` is the least of the costs.
  [[gnu::always_inline]] Opening scan(int customer, float least_cost, double limit) {
    const CoverTable::Cover& cover = context_.tables.covers[customer];
    const typename Rules::Figures uses = draft_.rules().uses_of(customer);
    for (int rule = 0; rule < Rules::kSize; ++rule) {
      scan_.uses[rule] = static_cast<float>(uses[rule]);
      scan_.penalties[rule] = capped_float(context_.penalties[rule]);
    }
    if (draft_.routes().layout() != layout_) follow_layout();
    scan_.sites = cover.size;
    scan_.into = cover.into;
    scan_.from = cover.from;
    if (scan_.into == nullptr) copy_distances(cover);
    scan_.least_cost = least_cost;
    scan_.least_detour = cover.least_detour;
    scan_.detours = &detours_[customer * detours_stride_];
    return context_.kernels.cheapest_opening(scan_, static_cast<float>(limit));
  }
  // With the tolls and detours that the last scan found.
  const LegScan& last() const { return scan_; }

 private:
  void follow_layout() {
    layout_ = draft_.routes().layout();
    scan_.routes = draft_.routes().arrays();
    scan_.rooms = draft_.segments().rooms();
    scan_.rooms_stride = draft_.segments().rooms_stride();
    if (scan_.routes.count <= detours_stride_) return;
    detours_stride_ = (scan_.routes.count + kPadding - 1) / kPadding * kPadding;
    detours_.assign(problem_.customer_count() * detours_stride_, 0);
  }

  // For a cover that the table has no room for. Only the nodes that are in a route are needed.
  void copy_distances(const CoverTable::Cover& cover) {
    const CoverTable& covers = context_.tables.covers;
    const int size = problem_.node_count() * covers.largest_size() + kPadding;
    copied_distances_.resize(2 * size);
    float* into = copied_distances_.data();
    float* from = problem_.symmetric ? into : into + size;
    const RouteStore& routes = draft_.routes();
    for (int route = 0; route < routes.row_count(); ++route) {
      for (int at = 0; !routes.empty(route) && at <= routes.size(route); ++at)
        covers.copy_distances(cover, routes.nodes(route)[at], into, from);
    }
    scan_.into = into;
    scan_.from = from;
  }

  Context<Rules>& context_;
  const Draft<Rules>& draft_;
  const Problem& problem_;
  LegScan scan_{};
  int layout_ = kNone;          // of the routes, to which scan_ points
  std::vector<float> tolls_;    // by route
  std::vector<float> detours_;  // customer by customer, for each route
  std::ptrdiff_t detours_stride_ = 0;
  std::vector<float> copied_distances_;
};

}  // namespace covtour::core
