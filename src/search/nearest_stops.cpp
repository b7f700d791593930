#include "search/nearest_stops.hpp"

#include <algorithm>
#include <optional>

#include "rules/evaluator.hpp"
#include "rules/host_judge.hpp"

namespace covtour::core {
namespace {

using Path = Evaluator::Path;
constexpr Path kNoStops{kNone, kNone, 0, {}};

// A route's stops as the leaves of a tree of paths, so that changing one takes logarithmic time.
class RouteTree {
 public:
  RouteTree(const Evaluator& evaluator, int type, const std::vector<Path>& stops)
      : evaluator_(&evaluator), type_(type) {
    while (leaves_ < stops.size()) leaves_ *= 2;
    paths_.assign(2 * leaves_, kNoStops);
    std::copy(stops.begin(), stops.end(), &paths_[leaves_]);
    for (std::size_t at = leaves_ - 1; at > 0; --at) join_children(at);
  }

  const Path& stop(int position) const { return paths_[leaves_ + position]; }
  void set_stop(int position, const Path& stop) {
    paths_[leaves_ + position] = stop;
    for (std::size_t at = (leaves_ + position) / 2; at > 0; at /= 2) join_children(at);
  }
  // Infinite if it breaks a rule.
  double cost() const {
    return paths_[1].first == kNone ? 0 : evaluator_->cost_of(evaluator_->round_trip(type_, paths_[1]));
  }

 private:
  void join_children(std::size_t at) {
    const Path& head = paths_[2 * at];
    const Path& tail = paths_[2 * at + 1];
    paths_[at] = head.first == kNone ? tail : tail.first == kNone ? head : evaluator_->join(type_, head, tail);
  }

  const Evaluator* evaluator_;
  int type_;
  std::size_t leaves_ = 1;
  std::vector<Path> paths_;
};

class WalkShortener {
 public:
  WalkShortener(const Problem& problem, const Plan& plan, const WalkLength& walk)
      : problem_(problem),
        plan_(plan),
        walk_(walk),
        last_at_(problem.node_count(), kNone),
        stop_of_(problem.customer_count(), kNone),
        trees_(plan.routes.size()) {
    book_sites(problem, plan, ledger_);
    for (int index = 0; index < count(plan.routes); ++index) {
      const Route& route = plan.routes[index];
      first_stop_.push_back(count(stops_));
      for (const int site : route.stops) {
        const int stop = count(stops_);
        stops_.push_back({site, index, std::exchange(last_at_[site], stop), {}});
        for_each_served(problem, plan.site_of, route, site, [&](int customer) {
          stops_.back().customers.push_back(customer);
          stop_of_[customer] = stop;
          ledger_.book_supplies(route.type, {}, rules_.with({}, customer));
        });
      }
    }
    ledger_.commit();
  }

  Plan run(const std::function<bool()>& is_late) && {
    // Each change shortens the walks, so this ends; the limits on work only keep it short.
    for (const bool may_swap : {true, false}) {
      const double further_work = 20 * problem_.service_count();
      work_left_ = kLeastWork + further_work;
      for (bool changed = true; changed && work_left_ > 0;) {
        changed = false;
        for (int customer = 0; customer < problem_.customer_count() && work_left_ > 0; ++customer) {
          changed |= improve(customer, may_swap);
          if (work_left_ < further_work && customer % kCustomersPerPoll == 0 && is_late()) work_left_ = 0;
        }
      }
    }
    return result();
  }

 private:
  static constexpr double kLeastWork = 3e6;  // entries of covers that may be read, however late it is
  static constexpr int kCustomersPerPoll = 64;
  static constexpr double kWorkOfHostPerCustomer = 2;

  struct Stop {
    int site;
    int route;
    int before_at_site;  // another stop, or kNone
    std::vector<int> customers;
  };

  bool can_move(int customer) const {
    return stop_of_[customer] != kNone && problem_.customers[customer].home != stops_[stop_of_[customer]].site;
  }

  bool improve(int customer, bool may_swap) {
    if (!can_move(customer)) return false;
    const int from = stop_of_[customer];
    const double now = walk_(customer, stops_[from].site);
    std::vector<std::pair<double, int>> nearer;
    for (const CoverEntry& entry : problem_.customers[customer].cover) {
      --work_left_;
      if (last_at_[entry.site] == kNone) continue;
      const double walk = walk_(customer, entry.site);
      for (int stop = last_at_[entry.site]; walk < now && stop != kNone; stop = stops_[stop].before_at_site) {
        if (!stops_[stop].customers.empty()) nearer.emplace_back(walk, stop);
      }
    }
    std::sort(nearer.begin(), nearer.end());
    return std::any_of(nearer.begin(), nearer.end(), [&](const std::pair<double, int>& choice) {
      const auto [walk, to] = choice;
      if (can_join(customer, to) && try_change(customer, to, kNone)) return true;
      const int partner = may_swap ? pick_partner(to, from, now - walk) : kNone;
      return partner != kNone && try_change(customer, to, partner);
    });
  }

  // A quick test of the limits of the stop's route.
  bool can_join(int customer, int stop) {
    if (stops_[stop].route == stops_[stop_of_[customer]].route) return true;
    RouteTree& tree = tree_of(stop);
    const Path former = tree.stop(position_of(stop));
    tree.set_stop(position_of(stop), evaluator_.with(former, customer));
    const bool fits = tree.cost() < kInfinity;
    tree.set_stop(position_of(stop), former);
    work_left_ -= 10;
    return fits;
  }

  // The customer of a stop whose walk would grow least at another, if that is less than `most`.
  int pick_partner(int stop, int other, double most) {
    int partner = kNone;
    for (const int customer : stops_[stop].customers) {
      work_left_ -= count(problem_.customers[customer].cover);
      if (!can_move(customer) || problem_.cover_cost(customer, stops_[other].site) == kInfinity) continue;
      if (const double more = walk_(customer, stops_[other].site) - walk_(customer, stops_[stop].site);
          more < most * (1 - 1e-9)) {
        most = more;
        partner = customer;
      }
    }
    return partner;
  }

  bool try_change(int customer, int to, int partner) {
    const int from = stop_of_[customer];
    const bool is_one_route = stops_[from].route == stops_[to].route;
    const auto cost = [&] { return route_cost(from) + (is_one_route ? 0 : route_cost(to)); };
    const auto exchange = [&](int stop_of_customer, int stop_of_partner) {
      move(customer, stop_of_customer);
      if (partner != kNone) move(partner, stop_of_partner);
      for (const int stop : {from, to}) tree_of(stop).set_stop(position_of(stop), path_of(stop));
      ledger_.commit();
    };
    const double former = cost();
    exchange(to, from);
    if (cost() <= former * (1 + 1e-14) && ledger_.excess() == 0) return true;
    exchange(from, to);
    return false;
  }

  // The cost of the stop's route; infinite if it breaks a rule.
  double route_cost(int stop) {
    const double cost = tree_of(stop).cost();
    if (!host_.has_rule() || cost == kInfinity) return cost;
    const int route = stops_[stop].route;
    host_.start(plan_.routes[route].type);
    for (int at = 0; at < count(plan_.routes[route].stops); ++at) {
      const Stop& each = stops_[first_stop_[route] + at];
      for (const int customer : each.customers) host_.serve(customer);
      if (!each.customers.empty()) host_.end_stop(each.site);
      work_left_ -= kWorkOfHostPerCustomer * count(each.customers);
    }
    return cost + host_.verdict().cost_or_infinity();
  }

  void move(int customer, int to) {
    Stop& former = stops_[std::exchange(stop_of_[customer], to)];
    former.customers.erase(std::find(former.customers.begin(), former.customers.end(), customer));
    stops_[to].customers.push_back(customer);
    const AllRules::Segment load = rules_.with({}, customer);
    ledger_.book_site(former.site, load, {});
    ledger_.book_site(stops_[to].site, {}, load);
    ledger_.book_supplies(plan_.routes[former.route].type, load, {});
    ledger_.book_supplies(plan_.routes[stops_[to].route].type, {}, load);
  }

  Path path_of(int stop) {
    Path path = evaluator_.stop(stops_[stop].site);
    for (const int customer : stops_[stop].customers) {
      path = evaluator_.with(path, customer);
      work_left_ -= count(problem_.customers[customer].cover);
    }
    return stops_[stop].customers.empty() ? kNoStops : path;
  }

  int position_of(int stop) const { return stop - first_stop_[stops_[stop].route]; }

  RouteTree& tree_of(int stop) {
    const int route = stops_[stop].route;
    if (!trees_[route]) {
      std::vector<Path> paths(plan_.routes[route].stops.size());
      for (int at = 0; at < count(paths); ++at) paths[at] = path_of(first_stop_[route] + at);
      trees_[route].emplace(evaluator_, plan_.routes[route].type, paths);
    }
    return *trees_[route];
  }

  Plan result() const {
    Plan plan = plan_;
    for (Route& route : plan.routes) route.shared_service.clear();
    for (const Stop& stop : stops_) {
      for (const int customer : stop.customers) {
        plan.site_of[customer] = stop.site;
        if (problem_.nodes[stop.site].shared) plan.routes[stop.route].shared_service.emplace_back(stop.site, customer);
      }
    }
    make_sound(problem_, plan);
    return plan;
  }

  const Problem& problem_;
  const Plan& plan_;
  const WalkLength& walk_;
  Evaluator evaluator_{problem_};
  HostJudge host_{problem_};
  AllRules rules_{problem_};
  Ledger ledger_{problem_};
  std::vector<Stop> stops_;                      // route after route
  std::vector<int> first_stop_;                  // by route
  std::vector<int> last_at_;                     // by site, a stop
  std::vector<int> stop_of_;                     // by customer
  std::vector<std::optional<RouteTree>> trees_;  // by route, made when first needed
  double work_left_ = 0;
};

}  // namespace

Plan with_nearest_stops(const Problem& problem, const Plan& plan, const WalkLength& walk,
                        const std::function<bool()>& is_late) {
  if (problem.service_count() == problem.customer_count()) return plan;
  Plan shortened = WalkShortener(problem, plan, walk).run(is_late);
  // The trees add up in another order, which can tip a route that is just at a limit.
  return feasible_cost(problem, shortened) < kInfinity ? shortened : plan;
}

}  // namespace covtour::core
