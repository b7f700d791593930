#include "search/flow/stop_moves.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/cheapest.hpp"
#include "search/tuning.hpp"

namespace covtour::core {

StopMoves::StopMoves(const Tables& tables, BareRoutes& routes, Seating& seating, Random& random)
    : problem_(tables.problem),
      distances_(tables.distances),
      bare_(routes),
      routes_(routes.store()),
      seating_(seating),
      random_(random),
      neighbours_(tables) {}

int StopMoves::any_open_site() {
  while (true) {
    const int site = problem_.type_count() + random_.below(problem_.site_count());
    if (seating_.open_sites().has(site)) return site;
    // Where most sites are closed, a route is quicker to find.
    const int route = random_.below(routes_.row_count());
    if (!routes_.empty(route) && random_.chance(0.5))
      return routes_.nodes(route)[random_.between(1, routes_.size(route))];
  }
}

int StopMoves::any_route_at(int site) {
  if (!problem_.nodes[site].shared) return seating_.routes_at(site).first();
  int picked = kNone;
  int seen = 0;
  seating_.routes_at(site).for_each([&](int route) { picked = random_.below(++seen) == 0 ? route : picked; });
  return picked;
}

void StopMoves::append(std::vector<int>& sites, int route, int first, int last, bool reversed) const {
  const int* nodes = routes_.nodes(route);
  for (int at = first; at <= last; ++at) sites.push_back(nodes[reversed ? first + last - at : at]);
}

double StopMoves::length(int type, const std::vector<int>& sites) const {
  if (sites.empty()) return -problem_.types[type].vehicle_cost;
  double sum = 0;
  int from = type;
  for (const int site : sites) sum += distances_.between(std::exchange(from, site), site);
  return sum + distances_.between(from, type);
}

bool StopMoves::repeats_a_site(const std::vector<int>& sites) const {
  Seating::Sites seen;
  return problem_.has(Feature::shared_sites) && std::any_of(sites.begin(), sites.end(), [&](int site) {
           seen.flip(site);
           return !seen.has(site);
         });
}

bool StopMoves::reorder(int route, int first, int second, double most_rise) {
  first_.clear();
  append(first_, route, 1, routes_.size(route));
  const auto [low, high] = std::minmax(first, second);
  const int shift = random_.below(2);
  const auto begin = first_.begin() + (low - shift);
  const auto end = first_.begin() + (high - shift);
  if (end - begin < 2) return false;
  if (random_.chance(0.5)) {
    std::reverse(begin, end);
  } else {
    const int moved = random_.between(1, std::min(3, static_cast<int>(end - begin) - 1));
    std::rotate(begin, shift == 0 ? end - moved : begin + moved, end);
  }
  if (length(routes_.type(route), first_) - routes_.length(route) >= most_rise) return false;
  bare_.assign(route, routes_.type(route), first_);
  return true;
}

// Route a gets a string of b that starts with the stop at_b, beside its own stop at_a, and gives one in return.
bool StopMoves::swap_strings(int a, int at_a, int b, int at_b, double most_rise) {
  const bool goes_after = random_.chance(0.5);
  const bool runs_on = random_.chance(0.5);
  const bool swaps_tails = random_.chance(0.2);
  const int most_taken = goes_after ? routes_.size(a) - at_a : at_a - 1;
  const int most_given = runs_on ? routes_.size(b) - at_b + 1 : at_b;
  const int taken = swaps_tails ? most_taken : random_.between(0, std::min(most_taken, 3));
  const int given = swaps_tails ? most_given : random_.between(1, std::min(most_given, 3));
  const int from_a = goes_after ? at_a + 1 : at_a - taken;
  const int from_b = runs_on ? at_b : at_b - given + 1;
  const auto propose = [&](std::vector<int>& sites, int route, int first, int size, int source, int from, int added) {
    sites.clear();
    append(sites, route, 1, first - 1);
    append(sites, source, from, from + added - 1, goes_after != runs_on);
    append(sites, route, first + size, routes_.size(route));
    return length(routes_.type(route), sites) - routes_.length(route);
  };
  const double rise =
      propose(first_, a, from_a, taken, b, from_b, given) + propose(second_, b, from_b, given, a, from_a, taken);
  if (rise >= most_rise || repeats_a_site(first_) || repeats_a_site(second_)) return false;
  bare_.assign(a, routes_.type(a), first_);
  bare_.assign(b, routes_.type(b), second_);
  bare_.report_to(seating_);
  return true;
}

int StopMoves::exchange(double most_rise) {
  const int site = any_open_site();
  const int* near = neighbours_.of(site);
  int other = kNone;
  int passed = random_.below(tuning::kNearbyStops);
  for (int rank = 1; rank < neighbours_.size() && passed >= 0; ++rank) {
    if (!seating_.open_sites().has(near[rank])) continue;
    other = near[rank];
    --passed;
  }
  if (other == kNone) return kNone;
  const int a = any_route_at(site);
  const int b = any_route_at(other);
  const int at_a = routes_.position_of(site, a);
  const int at_b = routes_.position_of(other, b);
  return (a == b ? reorder(a, at_a, at_b, most_rise) : swap_strings(a, at_a, b, at_b, most_rise)) ? site : kNone;
}

void StopMoves::remove_near(int site, int stops) {
  const int* near = neighbours_.of(site);
  const double skip_chance = 0.6 * random_.uniform();
  for (int rank = 0; rank < neighbours_.size() && stops > 0; ++rank) {
    if (!seating_.open_sites().has(near[rank]) || (rank > 0 && random_.chance(skip_chance))) continue;
    const int route = any_route_at(near[rank]);
    int position = routes_.position_of(near[rank], route);
    const int size = random_.chance(0.3) ? random_.between(1, std::min(stops, routes_.size(route))) : 1;
    position = random_.between(std::max(1, position - size + 1), std::min(position, routes_.size(route) - size + 1));
    for (int left = size; left > 0; --left) bare_.erase(route, position);
    bare_.report_to(seating_);
    stops -= size;
  }
}

StopMoves::Addition StopMoves::cheapest_leg(int site, int route) const {
  const int* nodes = routes_.nodes(route);
  const float* onward = routes_.onward(route);
  const float* into = distances_.into(site);
  const float* from = distances_.from(site);
  Cheapest leg;
  for (int at = 0; at <= routes_.size(route); ++at) leg.take(into[nodes[at]] + from[nodes[at + 1]] - onward[at], at);
  return {leg.cost + problem_.nodes[site].stop_cost, site, route, leg.index};
}

StopMoves::Addition StopMoves::cheapest_route(int site) const {
  Addition best;
  for (int type = 0; type < problem_.type_count(); ++type) {
    const double cost = distances_.between(type, site) + distances_.between(site, type) +
                        problem_.nodes[site].stop_cost + problem_.types[type].vehicle_cost;
    if (cost < best.cost && bare_.can_start(type)) best = {cost, site, kNone, 0, type};
  }
  return best;
}

void StopMoves::add(const Addition& addition) {
  if (addition.site == kNone) return;
  bare_.insert(addition.route == kNone ? bare_.start(addition.type) : addition.route, addition.position, addition.site);
  bare_.report_to(seating_);
}

void StopMoves::add_stop(int site) {
  if (!can_take_stop(site)) return;
  if (bare_.route_count() == 0 || random_.chance(tuning::kFlowNewRouteChance)) return add(cheapest_route(site));
  Addition best;
  for (int route = 0; route < routes_.row_count(); ++route) {
    if (routes_.empty(route) || seating_.routes_at(site).has(route) || random_.chance(0.3)) continue;
    if (const Addition leg = cheapest_leg(site, route); leg.cost < best.cost) best = leg;
  }
  add(best);
}

void StopMoves::change_depot() {
  const int route = any_route_at(any_open_site());
  const int type = random_.below(problem_.type_count());
  if (!bare_.can_change(route, type)) return;
  first_.clear();
  append(first_, route, 1, routes_.size(route));
  const int start = distances_.cheapest_rotation(type, count(first_), [&](int at) { return first_[at]; });
  std::rotate(first_.begin(), first_.begin() + start, first_.end());
  bare_.assign(route, type, first_);
  bare_.report_to(seating_);
}

void StopMoves::list_candidates(const Seating::Bottleneck& bottleneck) {
  candidates_.clear();
  bottleneck.sites.for_each([&](int site) {
    if (can_take_stop(site)) candidates_.push_back(site);
  });
  const int size = count(candidates_);
  if (size <= tuning::kFlowMostCandidates) return;
  // Of two sites, the one nearer a depot is the likelier to be good.
  const auto remoteness = [&](int at) { return distances_.between(0, candidates_[at]); };
  for (int at = 0; at < tuning::kFlowMostCandidates; ++at) {
    const int one = random_.between(at, size - 1);
    const int other = random_.between(at, size - 1);
    std::swap(candidates_[at], candidates_[remoteness(one) < remoteness(other) ? one : other]);
  }
  candidates_.resize(tuning::kFlowMostCandidates);
}

bool StopMoves::relieve(double most_rise, double penalty) {
  const Seating::Bottleneck bottleneck = seating_.find_bottleneck(random_.uniform());
  const bool is_needed = bottleneck.routes.empty() && !problem_.customers[0].is_optional();
  const int most = std::min(seating_.waiting(), bare_.seats(0));
  list_candidates(bottleneck);
  // Stops are ranked by cost over worth. The worth is drawn at random: the number seated, its root or its square.
  const int power = random_.below(3);
  const auto worth = [power](double seated) {
    return power == 0 ? std::sqrt(seated) : power == 1 ? seated : seated * seated;
  };
  std::array<int, Seating::Routes::kSize> seats;
  std::fill_n(seats.begin(), routes_.row_count(), kNone);
  Addition best;
  double least = kInfinity;  // cost over worth
  for (const int site : candidates_) {
    int takers = kNone;
    const auto consider = [&](const Addition& addition) {
      const double cost = std::max(0.0, addition.cost) + 1e-9;
      if (addition.cost >= most_rise || cost >= least * worth(takers == kNone ? most : takers)) return;
      if (takers == kNone) takers = seating_.takers(site, bottleneck, most);
      if (addition.route != kNone && seats[addition.route] == kNone)
        seats[addition.route] = seating_.seats_within_reach(addition.route, bottleneck, most);
      const int seated = std::min(takers, addition.route == kNone ? most : seats[addition.route]);
      if (!is_needed && addition.cost >= penalty * seated) return;
      const double ratio = cost / worth(std::max(0.1, 1.0 * seated));
      if (ratio >= least || (best.site != kNone && random_.chance(tuning::kFlowBlinkChance))) return;
      least = ratio;
      best = addition;
    };
    consider(cheapest_route(site));
    for (int route = 0; route < routes_.row_count(); ++route) {
      if (!routes_.empty(route) && !bottleneck.routes.has(route) && (is_needed || seats[route] != 0))
        consider(cheapest_leg(site, route));
    }
  }
  add(best);
  return best.site != kNone;
}

}  // namespace covtour::core
