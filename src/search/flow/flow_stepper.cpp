#include "search/flow/flow_stepper.hpp"

#include <algorithm>
#include <cmath>

#include "search/flow/stop_moves.hpp"
#include "search/tuning.hpp"

namespace covtour::core {
namespace {

class FlowStepper final : public Stepper {
 public:
  FlowStepper(const Tables& tables, Random random)
      : problem_(tables.problem),
        random_(random),
        routes_(tables),
        seating_(problem_),
        moves_(tables, routes_, seating_, random_) {}

  void load(const Plan& plan) override {
    routes_.clear();
    seating_.clear();
    for (const Route& route : plan.routes) {
      if (routes_.can_start(route.type)) routes_.assign(routes_.start(route.type), route.type, route.stops);
    }
    routes_.report_to(seating_);
    seating_.fill();
    commit();
    recount();
  }

  bool is_complete() const override { return is_optional_ || seating_.uncovered() == 0; }

  void complete() override {
    // A stop that seats nobody new may prepare one that does, so the loop has a bound of its own.
    for (int left = 2 * problem_.customer_count(); left > 0 && seating_.waiting() > 0; --left) {
      if (!moves_.relieve(kInfinity, penalty_) && is_complete()) break;
      seating_.fill();
    }
    commit();
  }

  bool step(double temperature, double /*arc_cost*/) override {
    const double allowance = -temperature * std::log(1 - random_.uniform());
    // The rise in cost, plus the penalty for all who wait after the step, may be at most this.
    const double budget = allowance + penalty_ * seating_.waiting();
    perturb(budget);
    const bool is_accepted = repair(budget);
    if (is_accepted) {
      commit();
    } else {
      routes_.undo();
      seating_.undo();
    }
    return is_accepted;
  }

  void store(Plan& plan) const override {
    const RouteStore& routes = routes_.store();
    std::vector<int> rows;
    plan.routes.clear();
    for (int route = 0; route < routes.row_count(); ++route) {
      if (routes.empty(route)) continue;
      rows.push_back(route);
      plan.routes.push_back(
          {routes.type(route), {routes.nodes(route) + 1, routes.nodes(route) + 1 + routes.size(route)}});
    }
    seating_.assign(rows, plan);
    make_sound(problem_, plan);
  }

  const Score& score() const override { return score_; }
  void recount() override {
    score_.cost = routes_.cost() + problem_.lost_prizes + (is_optional_ ? prize_ * seating_.waiting() : 0);
  }
  const RouteStore& routes() const override { return routes_.store(); }
  double service_cost(int site, int /*route*/) const override { return problem_.nodes[site].stop_cost; }

  Penalties first_penalties(double trip_cost) const override {
    Penalties penalties;
    penalties.fill(tuning::kFlowFirstPenalty * trip_cost / (routes_.seats(0) * load_));
    return penalties;
  }
  void set_penalties(const Penalties& penalties) override { penalty_ = is_optional_ ? prize_ : penalties[0] * load_; }

 private:
  int any_site() { return problem_.type_count() + random_.below(problem_.site_count()); }

  void perturb(double budget) {
    if (routes_.route_count() == 0) return moves_.add_stop(any_site());
    int centre = kNone;
    if (problem_.type_count() > 1 && random_.chance(tuning::kChangeDepotChance)) return moves_.change_depot();
    if (random_.chance(tuning::kFlowExchangeChance)) {
      for (int left = tuning::kFlowExchangeTries; left > 0 && centre == kNone; --left) centre = moves_.exchange(budget);
      if (centre != kNone && !random_.chance(tuning::kFlowRuinAfterExchange)) return;
    }
    const bool opens = centre == kNone && random_.chance(tuning::kFlowOpeningChance);
    if (centre == kNone) centre = opens ? any_site() : moves_.any_open_site();
    moves_.remove_near(centre, random_.between(1, tuning::kFlowMostRemoved));
    if (opens) moves_.add_stop(centre);
  }

  // Adds stops while they pay. Returns whether the result is within the budget, and has a stop for all who need one.
  bool repair(double budget) {
    if (routes_.rise() > budget) return false;
    seating_.fill();
    for (int left = 3 * tuning::kFlowMostRemoved; left > 0 && seating_.waiting() > 0; --left) {
      if (!moves_.relieve(budget - routes_.rise(), penalty_)) break;
      seating_.fill();
    }
    return routes_.rise() + penalty_ * seating_.waiting() <= budget && is_complete();
  }

  void commit() {
    score_.cost += routes_.rise();
    score_.excess[0] = is_optional_ ? 0 : load_ * seating_.waiting();
    score_.broken[0] = score_.excess[0] > 0 ? 1 : 0;
    routes_.commit();
    seating_.commit();
    if (is_optional_) recount();  // large prizes would swamp a running sum
  }

  const Problem& problem_;
  double load_ = static_cast<double>(problem_.customers[0].load);  // of each customer
  double prize_ = problem_.customers[0].prize;
  bool is_optional_ = prize_ < kInfinity;
  Random random_;
  BareRoutes routes_;
  Seating seating_;
  StopMoves moves_;
  Score score_;
  double penalty_ = 0;  // for each customer without a seat
};

}  // namespace

bool suits_flow(const Problem& problem) {
  constexpr Features kHonoured{Feature::vehicle_capacity, Feature::vehicle_limit,        Feature::vehicle_cost,
                               Feature::stop_costs,       Feature::asymmetric_distances, Feature::several_depots,
                               Feature::open_routes,      Feature::shared_sites,         Feature::prizes};
  if (!problem.features.without(kHonoured).empty() || problem.node_count() > Seating::Sites::kSize ||
      problem.customer_count() <
          std::max<double>(tuning::kMostCustomersShaken + 1, tuning::kFlowCustomersPerSite * problem.site_count()))
    return false;
  const Load load = problem.customers[0].load;
  const auto is_unlike = [&](const Problem::Customer& each) {
    return each.load != load || each.prize != problem.customers[0].prize;
  };
  const auto has_opening_cost = [](const Problem::Node& node) { return node.opening_cost > 0; };
  if (load == 0 || std::any_of(problem.customers.begin(), problem.customers.end(), is_unlike) ||
      std::any_of(problem.nodes.begin(), problem.nodes.end(), has_opening_cost))
    return false;
  // Some rows are left for routes that are not full.
  const Load seats = problem.capacity / load;
  return seats < problem.customer_count() && 5 * problem.customer_count() <= 4 * Seating::Routes::kSize * seats;
}

std::unique_ptr<Stepper> make_flow_stepper(const Tables& tables, Random random) {
  return std::make_unique<FlowStepper>(tables, random);
}

}  // namespace covtour::core
