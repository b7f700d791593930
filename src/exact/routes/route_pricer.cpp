#include "exact/routes/route_pricer.hpp"

#include <set>

#include "exact/model_rows.hpp"

namespace covtour::core {
namespace {

constexpr std::int64_t kWorkOfLink = 15;  // in making a network
constexpr double kWorkOfListedRoute = 250;
constexpr int kMostRoutesListed = 300'000;
constexpr int kRoutesFromList = 150;

}  // namespace

RoutePricer::RoutePricer(const Variables& variables, const Plan& plan, Crew& crew, std::function<bool()> should_stop)
    : space_(variables, plan), crew_(&crew), should_stop_(std::move(should_stop)) {
  for (int item = problem().node_count(); item < variables.item_count(); ++item) {
    if (!variables.is_omission(item) && space_.is_in_routes(item)) continue;
    for (int type = 0; type < problem().type_count(); ++type) {
      if (variables.exists(type, item)) singles_.push_back({type, {}, {item}, 1});
    }
  }
}

std::vector<Constraint> RoutePricer::constraints() const {
  std::vector<Constraint> rows = basic_constraints(variables());
  for (int customer = 0; customer < problem().customer_count(); ++customer) {
    if (rides_free(problem(), customer)) add_cover_rows(variables(), customer, rows);
  }
  return rows;
}

std::vector<Bundle> RoutePricer::first_bundles(const Plan& plan) const {
  std::vector<Bundle> bundles = singles_;
  for (const Route& route : plan.routes) {
    std::vector<int> items;
    for (const int site : route.stops) {
      items.push_back(site);
      for (const int item : variables().services_at(site)) {
        if (space_.is_in_routes(item) && plan.site_of[variables().about(item).customer] == site) items.push_back(item);
      }
    }
    // Without them a round of cuts can leave the LP infeasible, and its duals useless.
    bundles.emplace_back(route_with(route.type, std::move(items), variables())).stays = true;
  }
  return bundles;
}

int RoutePricer::most_routes(int type) const {
  const Problem::Type& terms = problem().types[type];
  return std::min(terms.vehicles, problem().most_routes(terms.depot));
}

double RoutePricer::bound_without_routes(const Prices& prices) const {
  double bound = prices.constant();
  for (const Bundle& single : singles_) bound += std::min(0.0, prices.item(single.type, single.items[0]));
  return bound;
}

RoutePricer::Pricing RoutePricer::search(Networks& networks, Breadth breadth, double below, double cutoff,
                                         double most_work) const {
  const int types = problem().type_count();
  networks.by_type.resize(types);
  std::vector<CheapRoutes> found(types);
  std::vector<Allowance> allowances(types, {most_work, should_stop_});
  crew_->share(types, [&](int type) {
    if (allowances[type].is_spent()) return;
    if (!networks.by_type[type]) {
      networks.by_type[type].emplace(space_, networks.prices, type);
      allowances[type].work() += kWorkOfLink * problem().node_count() * problem().node_count();
    }
    found[type] = find_cheap_routes(*networks.by_type[type], breadth, below, allowances[type]);
  });
  Pricing pricing;
  bool complete = breadth.is_full();
  double by_type = 0;
  double least = 0;
  double least_per_load = 0;
  double least_per_cost = 0;
  for (int type = 0; type < types; ++type) {
    complete = complete && !allowances[type].is_spent();
    pricing.work += static_cast<double>(allowances[type].work());
    by_type += most_routes(type) * found[type].least;
    least = std::min(least, found[type].least);
    least_per_cost = std::min(least_per_cost, found[type].least_per_cost);
    least_per_load = std::min(least_per_load, found[type].least_per_load);
    std::move(found[type].routes.begin(), found[type].routes.end(), std::back_inserter(pricing.routes));
  }
  if (!complete) return pricing;
  // Four lower bounds on the sum of the reduced costs of a plan's routes.
  const double by_cost = least_per_cost < 0 ? least_per_cost * std::max(cutoff, 1e-300) : 0;
  const double by_load = least_per_load * static_cast<double>(std::max<Load>(1, problem().total_demand()));
  pricing.bound =
      bound_without_routes(networks.prices) + std::max({by_type, least * problem().customer_count(), by_load, by_cost});
  return pricing;
}

RoutePricer::Pricing RoutePricer::inspect(const Prices& prices, double below, double cutoff) {
  list_->price(prices);
  Pricing pricing{list_->cheapest(kRoutesFromList, below),
                  bound_without_routes(prices) + list_->least() * problem().customer_count(),
                  kWorkOfListedRoute * list_->size()};
  list_->drop_from(cutoff - pricing.bound);
  return pricing;
}

// Enumeration keeps only the cheapest route for a set of customers. With these features, that one may not fit into the
// plan, or may not be the cheapest.
bool RoutePricer::can_list() const {
  const auto can_be_turned_away = [](const Problem::Customer& customer) {
    const auto is_away = [&](const CoverEntry& entry) { return entry.site != customer.home; };
    return customer.is_optional() && customer.home != kNone &&
           std::any_of(customer.cover.begin(), customer.cover.end(), is_away);
  };
  return !problem().has(Feature::site_capacity) && !problem().has(Feature::host_rule) &&
         !(problem().has(Feature::time_cost) && problem().has(Feature::time_windows)) &&
         std::none_of(problem().customers.begin(), problem().customers.end(), can_be_turned_away);
}

double RoutePricer::narrow(const Prices& prices, double room, double most_work, const Listing* listing) {
  const int types = problem().type_count();
  std::vector<RoutesWithinGap> found(types);
  std::vector<Allowance> allowances(types, {most_work, should_stop_});
  std::vector<Listing> listings(types, listing != nullptr ? *listing : Listing{0, false, {0, should_stop_}});
  std::atomic<bool> lists{listing != nullptr};
  crew_->share(types, [&](int type) {
    if (!allowances[type].is_spent())
      found[type] = find_routes_within_gap(Network(space_, prices, type), room, allowances[type],
                                           lists ? &listings[type] : nullptr);
    if (allowances[type].is_spent() || !found[type].routes) lists = false;
  });
  double work = 0;
  std::vector<Bundle> routes;
  for (int type = 0; type < types; ++type) {
    work += static_cast<double>(allowances[type].work() + listings[type].allowance.work());
    if (allowances[type].is_spent()) continue;
    for (const Link link : found[type].unused_links) space_.remove_link(type, link);
    if (lists) std::move(found[type].routes->begin(), found[type].routes->end(), std::back_inserter(routes));
  }
  if (lists && count(routes) <= kMostRoutesListed) list_.emplace(variables(), std::move(routes));
  return work;
}

bool RoutePricer::allows(const Bundle& bundle) const {
  if (!list_ || bundle.links.empty()) return space_.allows(bundle);
  std::set<int> customers;
  const auto is_new = [&](int item) { return customers.insert(space_.element_of(item)).second; };
  return space_.allows(bundle) && std::all_of(bundle.items.begin(), bundle.items.end(), is_new);
}

}  // namespace covtour::core
