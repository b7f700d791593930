#pragma once

#include <algorithm>
#include <vector>

#include "search/moves/context.hpp"
#include "search/moves/insertion.hpp"
#include "search/state/timetables.hpp"
#include "search/tuning.hpp"

namespace covtour::core {

// Finds the cheapest leg for a new stop where the detour alone is a poor guide: with windows, or vehicles that differ.
//
// It goes route by route, the touched ones first. A route's *toll* is what the stop costs wherever in the route it
// goes. A kernel adds an estimate for each leg, and the rules price the legs that are still below the best. As in a
// LegScan, an untouched route is skipped while its toll and its remembered estimate for the customer are above the
// best.
template <typename Rules>
class RouteScanner {
 public:
  using Segment = typename Rules::Segment;

  // A site of the customer's cover that can take one more stop.
  struct Candidate {
    int entry;
    int site;
    double cost;   // of opening it, apart from driving
    Segment stop;  // with the customer
  };

  explicit RouteScanner(Context<Rules>& context)
      : context_(context),
        draft_(context.draft),
        tables_(context.tables),
        problem_(tables_.problem),
        timetables_(problem_, draft_.routes(), draft_.segments()),
        estimates_(problem_.node_count() + kPadding) {
    for (const Problem::Type& type : problem_.types) by_type_.push_back(terms_of(type));
  }

  // To be called when the routes have been replaced.
  void forget_detours() { std::fill(memories_.begin(), memories_.end(), 0.0F); }

  // Replaces `best` with anything cheaper, but for the leg that `banned` names.
  void scan(int customer, const std::vector<Candidate>& candidates, const Insertion& banned, Insertion& best) {
    const RouteStore& routes = draft_.routes();
    if (routes.row_count() > memories_stride_) {
      memories_stride_ = routes.row_count() + kPadding;
      memories_.assign(problem_.customer_count() * memories_stride_, 0);
    }
    candidates_ = &candidates;
    banned_ = &banned;
    best_ = &best;
    least_detour_ = tables_.covers[customer].least_detour;
    float* memories = &memories_[customer * memories_stride_];
    const float* rooms = draft_.segments().rooms();
    const auto use = static_cast<float>(draft_.rules().uses_of(customer)[0]);
    const float penalty = rate(context_.penalties[0]);
    // The part of the toll that the first rule asks, which changes too often to be remembered.
    const auto room_toll = [&](int route) { return penalty * std::min(std::max(use - rooms[route], 0.0F), use); };
    for (const int route : routes.touched()) {
      if (!routes.empty(route)) scan_route(route, memories[route] = 0, room_toll(route));
    }
    // A list without branches first, since which routes are promising is too random for a processor to predict.
    promising_.resize(routes.row_count() + 1);
    int listed = 0;
    const auto fading = static_cast<float>(tuning::kFading);
    double least_cost = 0;  // below 0 where residents come home
    for (const Candidate& candidate : candidates) least_cost = std::min(least_cost, candidate.cost);
    const float floor = least_detour_ + static_cast<float>(least_cost);
    const float highest = tables_.stops_can_repair ? kFloatInfinity : static_cast<float>(best.cost) - floor;
    for (int route = 0, rows = routes.row_count(); route < rows; ++route) {
      const float least =
          (memories[route] = memories[route] * fading + kFadedMemory) + std::min(room_toll(route), upgrade_toll(route));
      promising_[listed] = {least, route};
      listed += static_cast<int>(least < highest);
    }
    for (int at = 0; at < listed; ++at) {
      const auto [least, route] = promising_[at];
      if ((least + floor < best.cost || tables_.stops_can_repair) && !routes.is_touched(route) && !routes.empty(route))
        scan_route(route, memories[route], room_toll(route));
    }
  }

 private:
  static constexpr double kHighestRate = 1e15;
  static float rate(double value) { return static_cast<float>(std::min(value, kHighestRate)); }

  // The factors of a RouteScan that depend on the type alone.
  struct Terms {
    float distance_rate;
    float drive_rate;
    float pace;
    float time_cost;
  };
  Terms terms_of(const Problem::Type& type) const {
    const LegRates& rates = tables_.rates;
    // Where the times have a matrix of their own, their share of the distances is taken out again.
    const double per_distance = tables_.own_times ? rates.distance : rates.distance + rates.time;
    const double distance_rate = per_distance > 0 ? type.distance_cost / per_distance : 0;
    const double drive_rate = tables_.own_times ? distance_rate * rates.time / type.pace : 0;
    // The rate stays above 0, since 0 times a locked leg is NaN.
    return {std::max(rate(distance_rate), 1e-20F), -rate(drive_rate), rate(type.pace * tables_.time_factor()),
            rate(type.time_cost)};
  }

  // The least extra cost of a vehicle with more room, as of the route's last change.
  [[gnu::always_inline]] float upgrade_toll(int route) {
    if constexpr (Rules::kPriced) {
      if (!has_siblings_) return kFloatInfinity;
      if (route >= count(upgrades_)) upgrades_.resize(route + 1);
      auto& [version, toll] = upgrades_[route];
      if (std::exchange(version, draft_.segments().version(route)) != draft_.segments().version(route))
        toll = measure_upgrade(route);
      return toll;
    }
    return kFloatInfinity;
  }
  float measure_upgrade(int route) const {
    const int own = draft_.routes().type(route);
    const Segment& total = draft_.segments().total(route);
    const auto cost = [&](int type) { return problem_.types[type].vehicle_cost + draft_.rules().cost(total, type); };
    double least = kInfinity;
    for (const int type : tables_.siblings[own]) {
      if (problem_.types[type].capacity > problem_.types[own].capacity && draft_.ledger().spare_vehicles(type) > 0)
        least = std::min(least, cost(type));
    }
    return static_cast<float>(std::max(0.0, least - cost(own)));
  }

  void scan_route(int route, float& memory, float room_toll) {
    const int type = draft_.routes().type(route);
    const Segment& total = draft_.segments().total(route);
    const double price = draft_.price(total, type, context_.penalties);
    const double repairable = tables_.stops_can_repair ? price - draft_.rules().cost(total, type) : 0;
    double least = kInfinity;
    for (const Candidate& candidate : *candidates_) {
      if (Rules::kFlexible && draft_.stops().has_stop(candidate.site, route)) continue;
      const Segment anywhere = draft_.rules().with_stop_anywhere(total, type, candidate.site, candidate.stop);
      const double toll = candidate.cost + rise(route, price, anywhere).cost;
      const bool is_futile = toll + least_detour_ - repairable >= best_->cost;
      least = std::min(least, std::max(0.0, toll - room_toll) +
                                  (is_futile ? memory : scan_legs(route, candidate, price, toll - repairable)));
    }
    memory = static_cast<float>(std::clamp<double>(least, 0, tuning::kLongestMemory * longest_leg_));
  }

  // By how much the route's price would rise with the total `after`, and the type that it should then have.
  [[gnu::always_inline]] typename Draft<Rules>::TypeChoice rise(int route, double price, const Segment& after) const {
    const int type = draft_.routes().type(route);
    typename Draft<Rules>::TypeChoice choice{draft_.price(after, type, context_.penalties), type};
    if constexpr (Rules::kPriced) {
      if (has_siblings_ && choice.cost > price && !draft_.rules().keeps_limits(after, type))
        choice = draft_.cheapest_type(after, type, context_.penalties);
    }
    choice.cost +=
        context_.penalties[kLedgerLimit] * draft_.ledger().added_excess(type, draft_.segments().total(route), after) -
        price;
    return choice;
  }

  void set_times(RouteScan& scan, int route, const Candidate& candidate, const Terms& terms) {
    const auto& table = timetables_.of(route);
    const Segment& stop = candidate.stop;
    scan.leave = table.leave.data();
    scan.latest = table.latest.data();
    scan.drive = table.drive.data();
    scan.time_into = tables_.times().into(candidate.site);
    scan.time_from = tables_.times().from(candidate.site);
    scan.pace = terms.pace;
    // A window that holds at equality must not look broken in single precision.
    scan.opens = timetables_.moment(stop.earliest) - blur_;
    scan.closes = timetables_.moment(stop.latest) + blur_;
    scan.length = timetables_.span(stop.duration - stop.warp) - blur_;
    scan.penalty = rate(context_.penalties[Rules::timed_rule()]);
    scan.prices_duration = prices_duration_;
    if (!prices_duration_) return;
    const double spare =
        problem_.types[draft_.routes().type(route)].max_duration - draft_.segments().total(route).duration;
    scan.drive_rate = terms.drive_rate;
    scan.time_cost = terms.time_cost;
    scan.waiting = table.waiting;
    scan.spare = timetables_.span(std::max(0.0, spare));
  }

  // Returns the least estimate.
  float scan_legs(int route, const Candidate& candidate, double price, double toll) {
    const RouteStore& routes = draft_.routes();
    const Terms& terms = by_type_[routes.type(route)];
    RouteScan& scan = scan_;
    scan.nodes = routes.nodes(route);
    scan.onward = routes.onward(route);
    scan.legs = routes.size(route) + 1;
    scan.into = tables_.distances.into(candidate.site);
    scan.from = tables_.distances.from(candidate.site);
    scan.distance_rate = terms.distance_rate;
    scan.estimates = estimates_.data();
    if constexpr (Rules::kTimed) set_times(scan, route, candidate, terms);
    const LegEstimate least = context_.kernels.estimate_legs(scan);
    if (!(least.estimate + toll < best_->cost)) return least.estimate;
    const double cost = price_leg(route, least.position, candidate, price);
    if (cost <= least.estimate + toll + kFloatError * std::abs(least.estimate + toll)) return least.estimate;
    for (int at = 0; at < scan.legs; ++at) {
      if (estimates_[at] + toll < best_->cost && at != least.position) price_leg(route, at, candidate, price);
    }
    return least.estimate;
  }

  double price_leg(int route, int position, const Candidate& candidate, double price) {
    if (route == banned_->route && position == banned_->position) return kInfinity;
    auto [cost, type] =
        rise(route, price, draft_.segments().total_with_stop(route, position, candidate.site, candidate.stop));
    cost += candidate.cost;
    if constexpr (!Rules::kPriced)
      cost += (scan_.into[scan_.nodes[position]] + scan_.from[scan_.nodes[position + 1]]) - scan_.onward[position];
    if (cost < best_->cost)
      *best_ = {cost, candidate.entry, route, position, type == draft_.routes().type(route) ? kNone : type};
    return cost;
  }

  float measure_blur() const {
    double first_opening = problem_.last_opening;
    const auto note = [&](const Window& window) {
      if (window.opens > 0) first_opening = std::min(first_opening, window.opens);
    };
    for (const Problem::Node& node : problem_.nodes) note(node.window);
    for (const Problem::Customer& customer : problem_.customers) note(customer.window);
    const double longest_drive = problem_.longest_road * problem_.types[0].pace;
    return timetables_.span(kFloatError * (problem_.last_opening - first_opening + longest_drive));
  }

  static constexpr double kFloatError = 1e-6;

  Context<Rules>& context_;
  Draft<Rules>& draft_;
  const Tables& tables_;
  const Problem& problem_;
  Timetables<Rules> timetables_;
  std::vector<Terms> by_type_;
  double longest_leg_ = problem_.longest_road * (tables_.rates.distance + tables_.rates.time);
  float blur_ = measure_blur();  // the rounding error of a moment
  bool prices_duration_ = problem_.has(Feature::duration_limit) || problem_.has(Feature::time_cost);
  std::vector<float> memories_;  // customer by customer, for each route: its least estimate and toll at its last scan
  std::ptrdiff_t memories_stride_ = 0;
  bool has_siblings_ = std::any_of(tables_.siblings.begin(), tables_.siblings.end(),
                                   [](const std::vector<int>& types) { return !types.empty(); });
  std::vector<std::pair<std::uint64_t, float>> upgrades_;  // by route: its version, and upgrade_toll()
  std::vector<std::pair<float, int>> promising_;  // a lower estimate for each route worth a scan, and the route

  // Of the current search.
  const std::vector<Candidate>* candidates_ = nullptr;
  const Insertion* banned_ = nullptr;
  Insertion* best_ = nullptr;
  float least_detour_ = 0;
  RouteScan scan_{};
  std::vector<float> estimates_;  // by leg
};

}  // namespace covtour::core
