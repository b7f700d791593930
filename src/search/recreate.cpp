#include "search/recreate.hpp"

#include <cmath>

#include "model/cheapest.hpp"

namespace covtour::core {
namespace {

constexpr int kLongestRunOfChoices = 100;  // before one is skipped
constexpr int kLongestRunOfPositions = 400;
constexpr int kMostPassingWork = 200;

}  // namespace

Recreate::Recreate(Draft& draft, const Penalties& penalties, Random& random, bool passes)
    : draft_(draft),
      problem_(draft.problem()),
      penalties_(penalties),
      random_(random),
      pace_(1 / problem_.speed),
      passes_(passes),
      passing_(draft),
      near_positions_(problem_.node_count() + 1),
      roomy_routes_(problem_.node_count() + 1) {}

bool Recreate::serve_all(std::vector<int>& freed, double budget, int favourite) {
  sort(freed);
  if (favourite != kNone && draft_.route_of(favourite) == kNone) {
    const auto first = std::find_if(freed.begin(), freed.end(),
                                    [&](int customer) { return problem_.cover_cost(customer, favourite) < kInfinity; });
    if (first != freed.end()) {
      std::rotate(freed.begin(), first, first + 1);
      only_site_ = favourite;
    }
  }
  for (const int customer : freed) {
    if (draft_.site_of(customer) != kNone) continue;  // its home was opened for another customer
    choose(customer);
    if (std::exchange(only_site_, kNone) == kNone && passes_ && best_.cost > 0) make_room_for(customer);
    budget -= best_.cost;
    if (budget < 0 && problem_.geometric) return false;
    apply(customer);
  }
  return true;
}

// At random, or the largest, the farthest or the nearest first, in the shares of Christiaens and Vanden Berghe.
void Recreate::sort(std::vector<int>& freed) {
  random_.shuffle(freed);
  const int order = random_.below(11);
  if (order < 4) return;
  keyed_.clear();
  for (int at = 0; at < count(freed); ++at) {
    const double distance = draft_.roads().hub(freed[at]).depot_distance;
    const double key = order < 8    ? -static_cast<double>(problem_.customers[freed[at]].load)
                       : order < 10 ? -distance
                                    : distance;
    keyed_.emplace_back(key, freed[at]);
    for (int back = at; back > 0 && key < keyed_[back - 1].first; --back) std::swap(keyed_[back], keyed_[back - 1]);
  }
  for (int at = 0; at < count(freed); ++at) freed[at] = keyed_[at].second;
}

double Recreate::load_penalty(Load room, Load added) const {
  return penalties_.load * static_cast<double>(std::clamp<Load>(added - room, 0, added));
}

inline double Recreate::penalty(int route, Load load, double time) const {
  const Draft::Slot& slot = draft_.slot(route);
  double penalty = load_penalty(draft_.room()[route], load) + load_penalty(draft_.depot_room(slot.depot()), load);
  if (problem_.has_duration_limit()) {
    const double over = draft_.duration(slot) - problem_.max_duration;
    penalty += penalties_.duration * (std::max(0.0, over + time) - std::max(0.0, over));
  }
  return penalty;
}

// Residents that the route serves already add nothing.
Load Recreate::added_load(const Opening& opening, int customer, int route) const {
  Load load = opening.service.load;
  if (load == problem_.customers[customer].load) return load;
  for (const int resident : problem_.nodes[opening.entry.site].residents) {
    const int stop = draft_.site_of(resident);
    if (stop != kNone && draft_.route_of(stop) == route) load -= problem_.customers[resident].load;
  }
  return load;
}

void Recreate::consider(const Choice& choice) {
  if (!(choice.cost < best_.cost)) return;
  if (--choices_until_skip_ == 0) {
    choices_until_skip_ = random_.between(1, kLongestRunOfChoices);
    return;
  }
  best_ = choice;
}

void Recreate::choose(int customer) {
  const Problem::Customer& details = problem_.customers[customer];
  best_ = {};
  do {
    if (only_site_ == kNone) consider_open_stops(customer);
    if (best_.cost <= 0 && problem_.geometric) return;
    list_openings(customer);
    if (openings_.empty()) continue;
    // The ruined routes come first: they are near and have room, so their choices rule out most other routes.
    for (const int route : draft_.touched()) {
      if (!draft_.slot(route).empty()) consider_route(customer, route);
    }
    consider_new_routes();
    const double affordable = problem_.geometric ? (best_.cost - cheapest_opening_) / penalties_.load : kInfinity;
    const Load least_room = affordable < static_cast<double>(details.load)
                                ? details.load - static_cast<Load>(std::max(0.0, affordable))
                                : 1 - kUnlimitedLoad;
    const std::vector<Load>& room = draft_.room();
    int roomy = 0;
    for (int route = 0, slots = count(room); route < slots; ++route) {
      roomy_routes_[roomy] = route;
      roomy += static_cast<int>(room[route] >= least_room);
    }
    for (int at = 0; at < roomy; ++at) {
      if (!draft_.is_touched(roomy_routes_[at])) consider_route(customer, roomy_routes_[at]);
    }
  } while (best_.entry.site == kNone);
}

// Where a full route has a stop that would serve the customer for less, tries to pass some of its load on.
void Recreate::make_room_for(int customer) {
  const Problem::Customer& details = problem_.customers[customer];
  int tried = kNone;
  int work = kMostPassingWork;
  for (const CoverEntry& entry : details.cover) {
    const int route = draft_.route_of(entry.site);
    if (route == kNone || route == tried || draft_.room()[route] >= details.load) continue;
    if (entry.cost >= best_.cost || work <= 0) return;
    tried = route;
    if (!passing_.could_take(route, details, kNone)) continue;
    const double cost = passing_.find(route, details.load - draft_.room()[route], best_.cost - entry.cost, work);
    if (cost == kInfinity) continue;
    passing_.apply();
    best_ = {cost + entry.cost, entry, route, kNone};
    return;
  }
}

void Recreate::consider_open_stops(int customer) {
  const Problem::Customer& details = problem_.customers[customer];
  const int size = count(details.cover);
  // A random start breaks the ties between stops that cost nothing.
  int at = size > 1 ? random_.below(size) : 0;
  for (int left = size; left > 0; --left, at = at + 1 == size ? 0 : at + 1) {
    const CoverEntry& entry = details.cover[at];
    const int route = draft_.route_of(entry.site);
    if (route != kNone && entry.cost < best_.cost)
      consider({entry.cost + penalty(route, details.load, details.service_time), entry, route, kNone});
  }
}

void Recreate::list_openings(int customer) {
  const Problem::Customer& details = problem_.customers[customer];
  openings_.clear();
  has_residents_ = false;
  cheapest_opening_ = kInfinity;
  for (const CoverEntry& entry : details.cover) {
    if (draft_.route_of(entry.site) != kNone || (only_site_ != kNone && entry.site != only_site_)) continue;
    const Problem::Node& site = problem_.nodes[entry.site];
    Service service{details.load, details.service_time + site.stop_time, entry.cost + site.stop_cost};
    for (const int resident : site.residents) {
      if (resident == customer) continue;
      has_residents_ = true;
      const Problem::Customer& other = problem_.customers[resident];
      service +=
          {other.load, other.service_time, problem_.cover_cost(resident, entry.site) - draft_.cover_cost_of(resident)};
    }
    if (service.cost >= best_.cost && problem_.geometric) continue;
    cheapest_opening_ = std::min(cheapest_opening_, service.cost);
    openings_.push_back({entry, service, service.cost});
  }
}

// The position to leave out of a scan of `positions`, or one beyond them.
int Recreate::skipped_position(int positions) {
  const int skipped = positions_until_skip_;
  positions_until_skip_ -= positions;
  if (positions_until_skip_ < 0) positions_until_skip_ = random_.below(kLongestRunOfPositions);
  return skipped;
}

// The scans below do not branch on a cost: which position wins is too random for a processor to predict.
void Recreate::consider_route(int customer, int route) {
  const Problem::Customer& details = problem_.customers[customer];
  const double least_extra = cheapest_opening_ + penalty(route, details.load, details.service_time);
  if (least_extra >= best_.cost && problem_.geometric) return;
  const bool alone = openings_.size() == 1;
  const Roads& roads = draft_.roads();
  const Roads::Hub& hub = roads.hub(customer);
  const Draft::Leg* legs = draft_.slot(route).legs.data();
  const int positions = draft_.slot(route).stop_count() + 1;
  const int skipped = skipped_position(positions);

  Cheapest cheapest;
  const Opening* opening = openings_.data();
  if (alone) {
    const double* into = roads.into(opening->entry.site);
    const double* from = roads.from(opening->entry.site);
    for (int at = 0; at < positions; ++at) {
      if (at != skipped) cheapest.take(into[legs[at].node] + from[legs[at + 1].node] - legs[at].onward, at);
    }
    if (cheapest.cost + least_extra >= best_.cost) return;
  } else {
    const double limit = best_.cost - least_extra + hub.spread;
    const float* into = hub.into;
    const float* from = hub.from;
    std::pair<double, int>* found = near_positions_.data();
    int near = 0;
    double least = kInfinity;
    for (int at = 0; at < positions; ++at) {
      const double detour = (into[legs[at].node] + from[legs[at + 1].node]) - legs[at].onward;
      found[near] = {detour, at};
      near += static_cast<int>(detour < limit);
      least = std::min(least, detour);
    }
    if (near == 0) return;
    weigh_openings(customer, route);
    int chosen = 0;
    for (int rank = 0; rank < near; ++rank) {
      const auto [detour, at] = near_positions_[rank];
      if (detour > least + hub.spread || at == skipped) continue;
      const double* from_before = roads.from(legs[at].node);
      const double* into_after = roads.into(legs[at + 1].node);
      Cheapest site;
      for (int index = 0; index < count(openings_); ++index) {
        const Opening& each = openings_[index];
        site.take(from_before[each.entry.site] + into_after[each.entry.site] + each.weight, index);
      }
      chosen = site.cost - legs[at].onward < cheapest.cost ? site.index : chosen;
      cheapest.take(site.cost - legs[at].onward, at);
    }
    if (cheapest.index == kNone) return;
    opening += chosen;
  }
  const int site = opening->entry.site;
  const int at = cheapest.index;
  const double detour = roads.between(legs[at].node, site) + roads.between(site, legs[at + 1].node) - legs[at].onward;
  const double penalized =
      penalty(route, added_load(*opening, customer, route), opening->service.time + detour * pace_);
  consider({detour + opening->service.cost + penalized, opening->entry, route, at});
}

void Recreate::weigh_openings(int customer, int route) {
  if (!has_residents_) return;
  for (Opening& opening : openings_)
    opening.weight = opening.service.cost + penalty(route, added_load(opening, customer, route), 0);
}

void Recreate::consider_new_routes() {
  for (int depot = 0; depot < problem_.depot_count(); ++depot) {
    if (!draft_.has_vehicle(depot)) continue;
    const double* from_depot = draft_.roads().from(depot);
    const double* into_depot = draft_.roads().into(depot);
    for (const Opening& opening : openings_) {
      const Service& service = opening.service;
      const double length = from_depot[opening.entry.site] + into_depot[opening.entry.site];
      const double cost = length + service.cost + problem_.vehicle_cost;
      if (cost >= best_.cost) continue;
      const double overtime = std::max(0.0, length * pace_ + service.time - problem_.max_duration);
      consider({cost + load_penalty(problem_.capacity, service.load) +
                    load_penalty(draft_.depot_room(depot), service.load) + penalties_.duration * overtime,
                opening.entry, kNone, 0, depot});
    }
  }
}

void Recreate::apply(int customer) {
  const int site = best_.entry.site;
  if (best_.position == kNone) {
    draft_.serve(customer, best_.entry);
    return;
  }
  draft_.open(site, best_.route == kNone ? draft_.start_route(best_.depot) : best_.route, best_.position);
  draft_.serve(customer, best_.entry);
  for (const int resident : problem_.nodes[site].residents) {
    if (resident == customer) continue;
    if (draft_.site_of(resident) != kNone) draft_.unserve(resident);
    draft_.serve(resident, {site, problem_.cover_cost(resident, site)});
  }
}

}  // namespace covtour::core
