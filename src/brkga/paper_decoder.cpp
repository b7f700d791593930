#include "brkga/paper_decoder.hpp"

#include "model/cheapest.hpp"

namespace covtour::core {
namespace {

constexpr int kDepot = 0;
constexpr std::int64_t kDetoursPerPoll = 1 << 17;
constexpr int kLegsInHaste = 8;

}  // namespace

PaperDecoder::PaperDecoder(const Problem& problem, std::function<bool()> should_stop)
    : problem_(problem),
      should_stop_(std::move(should_stop)),
      penalty_(problem.cost_ceiling()),
      closed_(problem.customer_count()),
      key_order_(problem.customer_count()),
      packing_(problem_),
      route_of_(problem.node_count(), closed_),
      before_(route_of_),
      after_(route_of_),
      first_served_(route_of_),
      next_served_(problem.customer_count()),
      cover_cost_(problem.customer_count()),
      load_(closed_ + 1, kUnlimitedLoad + 1),
      onward_(problem.node_count()),
      inward_(onward_),
      slot_(route_of_),
      fate_(problem.node_count(), Fate::settled),
      removals_(problem.customer_count()) {
  const std::size_t customers = problem.customers.size();
  path_.reserve(customers + 2);
  legs_.reserve(customers + 2);
  stops_.reserve(customers);
  moves_.reserve(customers);
  free_sites_.resize(problem.nodes.size());
}

double PaperDecoder::decode(const Chromosome& keys) {
  for (const int site : stops_) route_of_[site] = closed_;
  stops_.clear();
  detours_since_poll_ = 0;
  in_haste_ = false;
  packing_.pack(key_order_.sort(keys));
  for (int vehicle = 0; vehicle < packing_.vehicle_count(); ++vehicle) load_[vehicle] = packing_.load(vehicle);
  for (int vehicle = 0; vehicle < packing_.vehicle_count(); ++vehicle) build_route(vehicle);
  remove_redundant_stops();
  return fitness();
}

// Algorithm 2.
void PaperDecoder::build_route(int vehicle) {
  path_.assign(2, kDepot);
  legs_.assign(1, 0);
  for (int customer = packing_.first(vehicle); customer != kNone; customer = packing_.next(customer)) {
    if (!insert_cheapest_site(customer, vehicle)) serve_from_taken_site(customer, vehicle);
  }
  for (int at = 1; at + 1 < count(path_); ++at) {
    before_[path_[at]] = path_[at - 1];
    after_[path_[at]] = path_[at + 1];
    inward_[path_[at]] = legs_[at - 1];
    onward_[path_[at]] = legs_[at];
  }
}

// Insertion is quadratic in a route's length, so once the solve should stop it tries only the last few legs.
int PaperDecoder::first_leg_to_try(int sites) {
  detours_since_poll_ += static_cast<std::int64_t>(sites) * count(legs_);
  if (detours_since_poll_ >= kDetoursPerPoll && !in_haste_) {
    detours_since_poll_ = 0;
    in_haste_ = should_stop_();
  }
  return in_haste_ ? std::max(0, count(legs_) - kLegsInHaste) : 0;
}

// The paper's g(v, R).
inline double PaperDecoder::least_detour(int site, int first_leg) const {
  const int legs = count(legs_);
  double detour = 2 * penalty_;
  if (problem_.symmetric && !problem_.matrix.empty()) {
    const double* row = &problem_.matrix[site * problem_.nodes.size()];
    double from_before = row[path_[first_leg]];
    for (int leg = first_leg; leg < legs; ++leg) {
      const double to_after = row[path_[leg + 1]];
      detour = std::min(detour, std::exchange(from_before, to_after) + to_after - legs_[leg]);
    }
    return detour;
  }
  for (int leg = first_leg; leg < legs; ++leg)
    detour = std::min(detour, distance(path_[leg], site) + distance(site, path_[leg + 1]) - legs_[leg]);
  return detour;
}

bool PaperDecoder::insert_cheapest_site(int customer, int vehicle) {
  const int legs = count(legs_);
  const std::vector<CoverEntry>& cover = problem_.customers[customer].cover;
  int free = 0;
  for (const CoverEntry& entry : cover) {
    free_sites_[free] = &entry;
    free += static_cast<int>(route_of_[entry.site] == closed_);
  }
  if (free == 0) return false;
  const int first_leg = first_leg_to_try(free);
  Cheapest choice{kInfinity, 0};
  for (int at = 0; at < free; ++at) {
    const int site = free_sites_[at]->site;
    choice.take(least_detour(site, first_leg) + free_sites_[at]->cost + problem_.nodes[site].stop_cost, at);
  }

  const int site = free_sites_[choice.index]->site;
  Cheapest detour{kInfinity, first_leg};
  for (int leg = first_leg; leg < legs; ++leg)
    detour.take(distance(path_[leg], site) + distance(site, path_[leg + 1]) - legs_[leg], leg);
  const int position = detour.index;
  legs_[position] = distance(site, path_[position + 1]);
  legs_.insert(legs_.begin() + position, distance(path_[position], site));
  path_.insert(path_.begin() + position + 1, site);
  slot_[site] = count(stops_);
  stops_.push_back(site);
  route_of_[site] = vehicle;
  first_served_[site] = kNone;
  serve(customer, *free_sites_[choice.index]);
  return true;
}

// The paper does not say what to do when every site of a cover is taken. A stop of the customer's own route serves
// it; else the covering route with most room does, even if that overloads it.
void PaperDecoder::serve_from_taken_site(int customer, int vehicle) {
  const Problem::Customer& details = problem_.customers[customer];
  const auto rank = [&](const CoverEntry& entry) {
    return route_of_[entry.site] == vehicle ? -1 : load_[route_of_[entry.site]];
  };
  const CoverEntry& entry =
      *std::min_element(details.cover.begin(), details.cover.end(),
                        [&](const CoverEntry& a, const CoverEntry& b) { return rank(a) < rank(b); });
  load_[vehicle] -= details.load;
  load_[route_of_[entry.site]] += details.load;
  serve(customer, entry);
}

void PaperDecoder::serve(int customer, const CoverEntry& entry) {
  next_served_[customer] = std::exchange(first_served_[entry.site], customer);
  cover_cost_[customer] = entry.cost;
}

double PaperDecoder::saving(int site) const {
  const double vehicle = before_[site] == after_[site] ? problem_.vehicle_cost : 0;
  return inward_[site] + onward_[site] - distance(before_[site], after_[site]) + problem_.nodes[site].stop_cost +
         vehicle;
}

void PaperDecoder::rank(int site) {
  if (fate_[site] == Fate::waiting) removals_.enter(slot_[site], std::max(0.0, saving(site)));
}

// The largest saving first. A stop that fails for want of room is tried again once load has moved between routes.
void PaperDecoder::remove_redundant_stops() {
  for (const int site : stops_) fate_[site] = Fate::try_again;
  for (load_moved_ = true; std::exchange(load_moved_, false);) {
    for (const int site : stops_) {
      if (fate_[site] == Fate::try_again) fate_[site] = Fate::waiting;
      rank(site);
    }
    for (int slot = removals_.winner(); slot != kNone; slot = removals_.winner()) {
      removals_.withdraw(slot);
      fate_[stops_[slot]] = try_to_remove(stops_[slot]);
    }
  }
}

// Each customer moves to another stop of the same route if there is one, else to the cheapest whose route has room.
PaperDecoder::Fate PaperDecoder::try_to_remove(int site) {
  const int route = std::exchange(route_of_[site], closed_);
  const auto shift_load = [&](int customer, const CoverEntry* entry, int sign) {
    load_[route] -= sign * problem_.customers[customer].load;
    load_[route_of_[entry->site]] += sign * problem_.customers[customer].load;
  };
  const auto keep = [&](Fate fate) {
    for (const auto& [moved, entry] : moves_) shift_load(moved, entry, -1);
    route_of_[site] = route;
    return fate;
  };
  moves_.clear();
  double added_cost = 0;
  for (int customer = first_served_[site]; customer != kNone; customer = next_served_[customer]) {
    const Problem::Customer& details = problem_.customers[customer];
    const Load most_load = problem_.capacity - details.load;
    const int size = count(details.cover);
    // The best entry without a branch, as merit * size - position. The merit is 1 for an open stop, 2 if its route has
    // room, and 3 or more on the same route.
    int best = 0;
    for (int at = 0; at < size; ++at) {
      const int other = route_of_[details.cover[at].site];
      const int merit = static_cast<int>(other != closed_) + static_cast<int>(load_[other] <= most_load) +
                        2 * static_cast<int>(other == route);
      best = std::max(best, merit * size - at);
    }
    if (best <= size) return keep(best > 0 ? Fate::try_again : Fate::settled);
    const CoverEntry* entry = &details.cover[size - 1 - (best - 1) % size];
    shift_load(customer, entry, 1);
    added_cost += entry->cost - cover_cost_[customer];
    moves_.emplace_back(customer, entry);
  }
  if (saving(site) < added_cost) return keep(Fate::try_again);
  for (const auto& [moved, entry] : moves_) {
    serve(moved, *entry);
    load_moved_ |= route_of_[entry->site] != route;
  }
  unlink(site);
  return Fate::settled;
}

void PaperDecoder::unlink(int site) {
  const int before = before_[site];
  const int after = after_[site];
  after_[before] = after;
  before_[after] = before;
  onward_[before] = inward_[after] = distance(before, after);
  rank(before);
  rank(after);
}

double PaperDecoder::fitness() const {
  double cost = 0;
  int routes = 0;
  for (const int site : stops_) {
    if (route_of_[site] == closed_) continue;
    cost += onward_[site] + problem_.nodes[site].stop_cost;
    if (before_[site] != kDepot) continue;
    cost += inward_[site] + problem_.vehicle_cost;
    if (++routes > problem_.depots[kDepot].vehicles) cost += penalty_;
    if (load_[route_of_[site]] > problem_.capacity) cost += penalty_;
  }
  for (const double cover_cost : cover_cost_) cost += cover_cost;
  return cost;
}

Plan PaperDecoder::plan() const {
  Plan plan = empty_plan(problem_);
  for (const int first : stops_) {
    if (route_of_[first] == closed_ || before_[first] != kDepot) continue;
    Route& route = plan.routes.emplace_back(Route{kDepot, {}});
    for (int site = first; site != kDepot; site = after_[site]) {
      route.stops.push_back(site);
      for (int customer = first_served_[site]; customer != kNone; customer = next_served_[customer])
        plan.site_of[customer] = site;
    }
  }
  return plan;
}

}  // namespace covtour::core
