#include "search/stepper.hpp"

#include <cmath>

namespace covtour::core {
namespace {

constexpr double kTroubledRouteChance = 0.5;  // that a step starts in a route beyond a limit, if there is one
constexpr double kAnySiteChance = 0.7;        // that a ruin centres on any site of a cover, not on a stop
constexpr double kFavouriteChance = 0.5;      // that such a site is then opened first
constexpr double kReconnectChance = 0.25;
constexpr double kChangeDepotChance = 0.02;
constexpr double kSplitChance = 0.01;
// The nearest stops, of which half are tried for an exchange. Few exchanges pass once the plan has cooled.
constexpr int kPartnersWhileHot = 12;
constexpr int kPartnersWhenCold = 5;
constexpr double kColdArcs = 0.06;
constexpr double kMendableDemands = 1.2;  // the overload that an exchange may leave to the ruin
constexpr double kRepickableArcs = 0.4;   // about what picking the sites again can win back

}  // namespace

Stepper::Stepper(Draft& draft, const Penalties& penalties, Random& random, const Parts& parts)
    : draft_(draft),
      problem_(draft.problem()),
      penalties_(penalties),
      random_(random),
      parts_(parts),
      mean_load_(static_cast<double>(problem_.total_demand()) / problem_.customer_count()),
      neighbours_(problem_, draft.roads()),
      cross_exchange_(draft),
      route_moves_(draft, neighbours_, random),
      ruin_(draft, neighbours_, random),
      recreate_(draft, penalties, random, parts.passing),
      site_picker_(draft) {}

void Stepper::complete() {
  freed_ = first_numbers(problem_.customer_count());
  erase_if(freed_, [&](int customer) { return draft_.site_of(customer) != kNone; });
  recreate_.suspend_skipping();
  recreate_.serve_all(freed_, kInfinity);
  recreate_.resume_skipping();
  draft_.commit();
}

bool Stepper::step(double temperature, double arc_cost) {
  const double allowance = -temperature * std::log(1 - random_.uniform());
  const double threshold = draft_.committed_score().penalized(penalties_) + allowance;
  const int customer = pick_customer();
  const int partners = temperature > kColdArcs * arc_cost ? kPartnersWhileHot : kPartnersWhenCold;
  const int far_end = exchange_strings(draft_.site_of(customer), partners, allowance + arc_cost * random_.uniform());
  if (far_end == kNone && parts_.route_moves) reshape_routes(draft_.site_of(customer), temperature);
  bool accepted = false;
  if (!draft_.touched().empty()) {
    if (can_repick()) site_picker_.repick_edits();
    const double reached = penalized();
    accepted = reached < threshold;
    if (reached > threshold + arc_cost) draft_.undo();  // more than a ruin can mend
  }
  if (!accepted) {
    const int centre = far_end != kNone && random_.chance(0.5) ? far_end
                       : random_.chance(kAnySiteChance)        ? random_.pick(problem_.customers[customer].cover).site
                                                               : draft_.site_of(customer);
    accepted = ruin_and_recreate(centre, threshold, arc_cost);
  }
  accepted ? draft_.commit() : draft_.undo();
  return accepted;
}

int Stepper::pick_customer() {
  if (draft_.committed_score().feasible() || !random_.chance(kTroubledRouteChance))
    return random_.below(problem_.customer_count());
  const int slots = draft_.slot_count();
  for (int left = slots, route = random_.below(slots); left > 0; --left, route = route + 1 == slots ? 0 : route + 1) {
    const Draft::Slot& slot = draft_.slot(route);
    if (slot.empty() || (draft_.room()[route] >= 0 && draft_.duration(slot) <= problem_.max_duration)) continue;
    const int stop = slot.legs[random_.between(1, slot.stop_count())].node;
    const std::vector<int>& covered = problem_.nodes[stop].covered;
    return *std::find_if(covered.begin(), covered.end(), [&](int each) { return draft_.site_of(each) == stop; });
  }
  return random_.below(problem_.customer_count());
}

// Returns a stop at the far end of the exchange, or kNone if none was made.
int Stepper::exchange_strings(int site, int partners, double most_added) {
  if (!parts_.cross_exchange || draft_.route_count() == 1) return kNone;
  const CrossExchange::Terms terms{most_added, penalties_.load,
                                   static_cast<Load>(kMendableDemands * mean_load_ * random_.uniform())};
  for (const int near : neighbours_.of(site)) {
    if (draft_.route_of(near) == kNone) continue;
    if (partners-- == 0) break;
    if (draft_.route_of(near) == draft_.route_of(site) || random_.chance(0.5)) continue;
    if (const int far_end = cross_exchange_.join(site, near, terms, random_); far_end != kNone) return far_end;
  }
  return kNone;
}

void Stepper::reshape_routes(int site, double temperature) {
  double draw = random_.uniform();
  if ((draw -= kReconnectChance) < 0) {
    route_moves_.reconnect(site,
                           draft_.committed_score().cost / (draft_.stop_count() + draft_.route_count()) + temperature);
  } else if ((draw -= kChangeDepotChance) < 0) {
    if (problem_.depot_count() > 1) route_moves_.change_depot(site);
  } else if ((draw -= kSplitChance) < 0) {
    route_moves_.split(site);
  }
}

bool Stepper::ruin_and_recreate(int centre, double threshold, double arc_cost) {
  const bool could_serve_several = draft_.route_of(centre) == kNone && problem_.nodes[centre].covered.size() > 1;
  const int favourite = could_serve_several && random_.chance(kFavouriteChance) ? centre : kNone;
  const bool repicks = can_repick();
  freed_.clear();
  ruin_.around(centre, freed_);
  const double slack = repicks ? kRepickableArcs * arc_cost : 0;
  if (!recreate_.serve_all(freed_, threshold + slack - penalized(), favourite)) return false;
  if (repicks) site_picker_.repick_edits();
  return penalized() <= threshold;
}

}  // namespace covtour::core
