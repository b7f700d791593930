#include "exact/route_pricer.hpp"

#include <algorithm>

namespace covtour::core {
namespace {

constexpr int kMostCustomersPerRoute = 16;
constexpr int kFirstMemory = 4;  // nearest customers
constexpr int kQuickLabelsPerExact = 4;
constexpr int kQuickLinks = 30;
constexpr double kQuickLeastGain = 0.15;  // as a share of the cost for each customer
constexpr int kEnoughRoutes = 3;
constexpr double kNewestPricesShare = 0.3;
constexpr int kWideLinks = 80;
constexpr int kWideLabels = 12;
constexpr double kWideLeastGain = 0.05;

}  // namespace

bool RoutePricer::suits(const Problem& problem, const Plan& plan) {
  constexpr int kMostWeightless = 8;
  const auto weightless = std::count_if(problem.customers.begin(), problem.customers.end(),
                                        [](const Problem::Customer& customer) { return customer.load == 0; });
  const int routes = std::max(count(plan.routes), problem.fewest_routes());
  return problem.customer_count() <= kMostLabelledCustomers && problem.node_count() <= 600 &&
         weightless <= kMostWeightless && problem.fewest_routes() > 1 &&
         problem.customer_count() <= kMostCustomersPerRoute * routes;
}

RoutePricer::RoutePricer(const Variables& variables, std::function<bool()> should_stop)
    : variables_(variables),
      problem_(variables.problem()),
      should_stop_(std::move(should_stop)),
      memory_(problem_.node_count()) {
  for (const Problem::DepotLimits& depot : problem_.depots)
    most_routes_ += std::min(depot.vehicles, problem_.customer_count() - most_routes_);
  for (int site = problem_.depot_count(); site < problem_.node_count(); ++site) {
    std::vector<std::pair<double, int>> ranked;
    for (int customer = 0; customer < problem_.customer_count(); ++customer) {
      double nearest = kInfinity;
      for (const CoverEntry& entry : problem_.customers[customer].cover)
        nearest = std::min(nearest, problem_.distance(site, entry.site));
      ranked.emplace_back(nearest, customer);
      // Load alone keeps a route finite, so a customer of no real weight must never be forgotten.
      if (problem_.customers[customer].load <= problem_.capacity / 1000) memory_[site].set(customer);
    }
    std::sort(ranked.begin(), ranked.end());
    for (int rank = 0; rank < std::min<int>(kFirstMemory, count(ranked)); ++rank)
      memory_[site].set(ranked[rank].second);
    for (const int customer : problem_.nodes[site].covered) memory_[site].set(customer);
  }
}

std::vector<Bundle> RoutePricer::first_bundles(const Plan& plan) const {
  std::vector<Bundle> bundles;
  for (const Route& route : plan.routes) {
    Bundle& bundle = bundles.emplace_back(Bundle{route.type, {}, {}});
    for_each_leg(route, [&](int from, int to) { bundle.links.push_back({from, to}); });
    for (const int site : route.stops) {
      bundle.items.push_back(site);
      for (const int item : variables_.services_at(site)) {
        if (plan.site_of[variables_.about(item).customer] == site) bundle.items.push_back(item);
      }
    }
  }
  return bundles;
}

void RoutePricer::search(const Prices& guide, const Prices& prices, Labeling::Breadth breadth, double cutoff,
                         Pricing& pricing) {
  const double negative = -1e-10 * cutoff;
  const bool exact = breadth.labels == Labeling::kAll;
  double least = 0;
  std::int64_t labels = 0;
  for (int depot = 0; depot < problem_.depot_count() && !pricing.gave_up; ++depot) {
    Labeling::Result result = Labeling(variables_, guide, memory_, depot)
                                  .search(breadth, &guide == &prices ? negative : 1e-3 * cutoff, should_stop_);
    pricing.gave_up = !result.complete;
    least = std::min(least, result.least_reduced_cost);
    labels += result.labels;
    for (Bundle& route : result.routes) {
      double reduced_cost = 0;
      for (const auto [from, to] : route.links) reduced_cost += prices.link(depot, from, to);
      for (const int item : route.items) reduced_cost += prices.item(depot, item);
      if (reduced_cost < negative) pricing.bundles.push_back(std::move(route));
    }
  }
  labels_until_bound_ = exact ? kQuickLabelsPerExact * labels : labels_until_bound_ - labels;
  if (exact && !pricing.gave_up) pricing.bound = prices.constant() + most_routes_ * least;
}

Pricing RoutePricer::price(const Prices& prices, const std::vector<Bundle>& /*present*/, double cutoff, bool thorough) {
  const double per_customer = cutoff / problem_.customer_count();
  const Labeling::Breadth quickest{kQuickLinks, 1, kQuickLeastGain * per_customer};
  Pricing pricing;
  const auto wants_more = [&] { return !pricing.gave_up && count(pricing.bundles) < kEnoughRoutes; };
  // Duals swing from one LP to the next. Routes that suit their recent average are of more lasting use.
  if (!smoothed_) smoothed_ = prices;
  smoothed_->blend(prices, kNewestPricesShare);
  search(*smoothed_, prices, quickest, cutoff, pricing);
  if (wants_more()) search(prices, prices, quickest, cutoff, pricing);
  if (wants_more()) search(prices, prices, {kWideLinks, kWideLabels, kWideLeastGain * per_customer}, cutoff, pricing);
  // A bound is worth a fifth of the effort even before it is needed: the time may run out.
  if (wants_more() && (thorough || labels_until_bound_ <= 0))
    search(prices, prices, {Labeling::kAll, Labeling::kAll, 0}, cutoff, pricing);
  return pricing;
}

bool RoutePricer::tighten(const std::vector<const Bundle*>& in_use) {
  constexpr std::size_t kLongestMemory = 14;
  bool tightened = false;
  for (const Bundle* route : in_use) {
    std::vector<int> sites;
    std::vector<int> served_at(problem_.customer_count(), kNone);  // a position in `sites`
    for (const int item : route->items) {
      if (variables_.is_visit(item)) {
        sites.push_back(item);
        continue;
      }
      const int customer = variables_.about(item).customer;
      const int earlier = std::exchange(served_at[customer], count(sites) - 1);
      const auto has_room = [&](int site) { return memory_[site][customer] || memory_[site].count() < kLongestMemory; };
      if (earlier == kNone || !std::all_of(sites.begin() + earlier, sites.end(), has_room)) continue;
      for (auto site = sites.begin() + earlier; site != sites.end(); ++site) {
        tightened = tightened || !memory_[*site][customer];
        memory_[*site].set(customer);
      }
    }
  }
  return tightened;
}

bool RoutePricer::allows(const Bundle& bundle) const {
  CustomerSet remembered;
  for (const int item : bundle.items) {
    if (variables_.is_visit(item)) {
      remembered &= memory_[item];
    } else if (remembered[variables_.about(item).customer]) {
      return false;
    } else {
      remembered.set(variables_.about(item).customer);
    }
  }
  return true;
}

}  // namespace covtour::core
