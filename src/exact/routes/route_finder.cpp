#include "exact/routes/route_finder.hpp"

#include <unordered_set>

#include "run/random.hpp"

namespace covtour::core {
namespace {

// From the quickest heuristic to the widest. Their least gains, and kNearZero, are shares of the mean cost per
// customer.
constexpr Breadth kQuick{Network::kFewArcs, 1, 0.15};
constexpr Breadth kForEstimate{Network::kFewArcs, 3, 0.1, 2};
constexpr Breadth kMedium{Network::kManyArcs, 6, 0.05, 2};
constexpr Breadth kWide{Network::kManyArcs, 12, 0.05};
constexpr double kNearZero = 0.05;  // routes up to this reduced cost are kept too
constexpr int kEnoughRoutes = 3;
constexpr int kEnoughQuickRoutes = 10;
constexpr double kNewestPricesShare = 0.3;  // in the smoothed duals
constexpr double kNearPromise = 0.2;        // as a share of the gap: the LP cannot fall much further

constexpr double kMostWorkOfSearch = 1.5e9;
constexpr double kWorkBetweenBounds = 4;  // in full searches
constexpr double kLeastWorkInBackground = 5e7;
constexpr double kGapAfterBackground = 0.85;  // the centre must promise to leave at most this share of the gap
constexpr int kMostPostsIgnored = 20;
constexpr double kLargePricingGap = 0.1;  // the LP's value less its Lagrangian bound, as a share of that value
constexpr double kLargePricingGapAtEnd = 0.003;
constexpr double kSettlingTime = 0.5;  // as a share of the time so far

// The same for a route that is reversed, if it can be.
std::uint64_t hash_of(const Bundle& bundle, const Variables& variables) {
  std::uint64_t hash = 0;
  for (const int item : bundle.items) hash += Random::mix(item + 1);
  for (const Link link : bundle.links) {
    const auto [from, to] = variables.ends_of(link.from, link.to);
    hash += Random::mix((std::uint64_t{1} << 32U) * (from + 1) + to);
  }
  return hash;
}

}  // namespace

RouteFinder::RouteFinder(const Proof& proof, Knowledge& known, const Master& master, bool at_root, double& work)
    : proof_(proof),
      known_(known),
      master_(master),
      at_root_(at_root),
      work_(work),
      work_at_next_bound_(all_work() + kWorkBetweenBounds * known.work_of_full_search) {
  if (at_root && !master.rows().empty()) start_from_first_routes();
}

// The first centre of the smoothing splits each route's cost among its customers, in proportion to their loads. Where
// most of them pay little, heuristic pricing must look for smaller gains.
void RouteFinder::start_from_first_routes() {
  const Variables& variables = proof_.variables;
  Prices centre(variables);
  std::vector<double> payments;
  for (const Bundle& route : master_.bundles()) {
    std::vector<int> served;
    for (const int item : route.items) {
      if (!route.links.empty() && !variables.is_visit(item)) served.push_back(variables.about(item).customer);
    }
    const auto weight = [&](int customer) {
      return 1e-3 + static_cast<double>(variables.problem().customers[customer].load);
    };
    double total = 0;
    for (const int customer : served) total += weight(customer);
    for (const int customer : served) {
      payments.push_back(route.cost(variables) * weight(customer) / total);
      centre.add(master_.rows()[customer].constraint, 1, 1, payments.back());
    }
  }
  const double sum = std::accumulate(payments.begin(), payments.end(), 0.0);
  if (sum <= 0) return;
  recentre(centre);
  known_.coarseness = std::min(1.0, upper_median(payments) * count(payments) / sum);
}

double RouteFinder::cost_per_customer() const {
  return std::max(0.0, std::min(proof_.cutoff.value(), master_.objective())) /
         proof_.variables.problem().customer_count();
}

void RouteFinder::keep_new(std::vector<Bundle> routes, Round& round) const {
  std::unordered_set<std::uint64_t> known;
  for (const Bundle& bundle : master_.bundles()) known.insert(hash_of(bundle, proof_.variables));
  for (const Bundle& bundle : round.routes) known.insert(hash_of(bundle, proof_.variables));
  const double near_zero = kNearZero * cost_per_customer();
  for (Bundle& route : routes) {
    const double reduced_cost = round.networks.prices.bundle(route, near_zero);
    if (reduced_cost >= near_zero || !known.insert(hash_of(route, proof_.variables)).second) continue;
    round.lowering += reduced_cost < -1e-10 * proof_.cutoff.value() ? 1 : 0;
    round.routes.push_back(std::move(route));
  }
}

std::vector<Bundle> RouteFinder::search(RoutePricer::Networks& guide, Breadth breadth, Round& round) {
  breadth.least_gain *= known_.coarseness * cost_per_customer();
  RoutePricer::Pricing pricing =
      known_.pricer.search(guide, breadth, kNearZero * cost_per_customer(), proof_.cutoff.value(), kMostWorkOfSearch);
  work_ += pricing.work;
  keep_new(pricing.routes, round);
  return std::move(pricing.routes);
}

bool RouteFinder::price_heuristically(Round& round, double gap) {
  if (known_.pricer.has_list()) return false;
  if (!smoothing_) recentre(round.networks.prices);
  RoutePricer::Networks guide{smoothing_->guide_towards(round.networks.prices, kNewestPricesShare)};
  std::vector<Bundle> seen = search(guide, kQuick, round);
  const auto see = [&](std::vector<Bundle> routes) {
    std::move(routes.begin(), routes.end(), std::back_inserter(seen));
  };
  if (round.lowering < kEnoughRoutes) see(search(round.networks, kQuick, round));
  const bool widens = round.lowering < kEnoughQuickRoutes;
  if (widens) see(search(guide, kMedium, round));
  double routes = 0;
  for (const auto& [bundle, value] : master_.bundles_in_use()) routes += bundle->links.empty() ? 0 : value;
  smoothing_->judge(known_.pricer, master_.bundles(), seen, std::max(1.0, routes));
  if (!widens) return true;
  post_background_search();
  if (master_.objective() - smoothing_->promise() < kNearPromise * gap && !should_settle()) return false;
  if (round.lowering < kEnoughRoutes) search(round.networks, kWide, round);
  return round.lowering >= kEnoughRoutes;
}

void RouteFinder::price_for_estimate(Round& round) {
  search(round.networks, kForEstimate, round);
}

void RouteFinder::note_full_search(const RoutePricer::Pricing& pricing) {
  known_.work_of_full_search = pricing.work;
  work_at_next_bound_ = all_work() + kWorkBetweenBounds * pricing.work;
  full_search_failed_ = pricing.bound == -kInfinity;
  last_bound_ = std::max(last_bound_, pricing.bound);
}

std::optional<double> RouteFinder::search_fully(Round& round, bool limit_work) {
  const double cutoff = proof_.cutoff.value();
  const double below = kNearZero * cost_per_customer();
  RoutePricer::Pricing pricing =
      known_.pricer.has_list()
          ? known_.pricer.inspect(round.networks.prices, below, cutoff)
          : known_.pricer.search(round.networks, {}, below, cutoff, limit_work ? kMostWorkOfSearch : kInfinity);
  work_ += pricing.work;
  note_full_search(pricing);
  keep_new(std::move(pricing.routes), round);
  return full_search_failed_ ? std::nullopt : std::optional(pricing.bound);
}

bool RouteFinder::is_bound_due() const {
  const bool is_on_its_way = background_ && posts_ignored_ < kMostPostsIgnored;
  return known_.pricer.has_list() || (all_work() >= work_at_next_bound_ && !is_on_its_way);
}

bool RouteFinder::should_settle() const {
  if (!at_root_ || last_bound_ == -kInfinity) return false;
  const double pricing_gap = master_.objective() - last_bound_;
  const bool time_is_short =
      proof_.run.limits().iterations == kNoLimit && proof_.run.seconds_left() < kSettlingTime * proof_.run.seconds();
  return pricing_gap > (time_is_short ? kLargePricingGapAtEnd : kLargePricingGap) * master_.objective();
}

void RouteFinder::post_background_search() {
  const double cutoff = proof_.cutoff.value();
  const bool is_long = known_.work_of_full_search == 0 || known_.work_of_full_search > kLeastWorkInBackground;
  if (proof_.workers == 1 || !at_root_ || !is_long || (background_ && background_->begun) ||
      (full_search_failed_ && all_work() < work_at_next_bound_) ||
      cutoff - smoothing_->promise() > kGapAfterBackground * (cutoff - proof_.run.progress().lower_bound))
    return;
  posts_ignored_ = background_ ? posts_ignored_ + 1 : 0;
  background_ = std::make_shared<BackgroundSearch>(known_.pricer, smoothing_->centre());
  proof_.crew.post([wanted = std::weak_ptr(background_), &proof = proof_, below = kNearZero * cost_per_customer()] {
    const std::shared_ptr<BackgroundSearch> job = wanted.lock();
    if (!job) return;
    job->begun = true;
    RoutePricer::Networks networks{job->prices};
    job->result = job->pricer.search(networks, {}, below, proof.cutoff.value(), kInfinity);
    proof.run.raise_bound(proof.cutoff.reportable(job->result.bound));
    job->done = true;
  });
}

double RouteFinder::collect_background_search(Round& round) {
  if (!background_ || !background_->done) return -kInfinity;
  const std::shared_ptr<BackgroundSearch> job = std::exchange(background_, nullptr);
  std::vector<Bundle>& routes = job->result.routes;
  if (!known_.pricer.has_list()) note_full_search(job->result);
  erase_if(routes, [&](const Bundle& route) { return !known_.pricer.allows(route); });
  smoothing_->note(routes);
  keep_new(std::move(routes), round);
  return job->result.bound;
}

}  // namespace covtour::core
