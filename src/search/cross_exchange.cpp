#include "search/cross_exchange.hpp"

namespace covtour::core {
namespace {

constexpr int kMostLengthsTried = 12;  // for each string, where the loads leave a wide choice

}  // namespace

void CrossExchange::follow(Tail& tail) const {
  const int last = tail.step > 0 ? draft_.slot(tail.route).stop_count() + 1 - tail.position : tail.position;
  tail.nodes.resize(last + 1);
  tail.loads.resize(last + 1);
  tail.nodes[0] = node_at(tail, 0);
  tail.loads[0] = 0;
  for (int offset = 1; offset <= last; ++offset) {
    tail.nodes[offset] = node_at(tail, offset);
    tail.loads[offset] = tail.loads[offset - 1] + draft_.load_at(tail.nodes[offset]);
  }
}

// The giver's string has at least one stop; the taker's, which it gets in return, may have none.
CrossExchange::Lengths CrossExchange::cheapest_lengths(const Terms& terms) const {
  const Roads& roads = draft_.roads();
  const std::vector<int>& a = taker_.nodes;
  const std::vector<int>& b = giver_.nodes;
  const Load room_a = draft_.room()[taker_.route];
  const Load room_b = draft_.room()[giver_.route];
  const double joined = roads.between(a[0], b[1]) - roads.between(a[0], a[1]) - roads.between(b[0], b[1]) -
                        terms.load_penalty * static_cast<double>(std::max<Load>(0, -room_a - terms.tolerance) +
                                                                 std::max<Load>(0, -room_b - terms.tolerance));
  const double both_joined = joined + roads.between(b[0], a[1]);
  // No load may grow by more than this.
  const Load most_to_a = std::max<Load>(0, room_a) + 2 * terms.tolerance;
  const Load most_to_b = std::max<Load>(0, room_b) + 2 * terms.tolerance;
  Lengths best;
  double least = terms.most_added;
  for (int given = 1, shortest = 0; given + 1 < count(b); ++given) {
    while (shortest + 1 < count(a) && giver_.loads[given] - taker_.loads[shortest] > most_to_a) ++shortest;
    const double* from_end = roads.from(b[given]);
    const double* into_rest = roads.into(b[given + 1]);
    const double cut = from_end[b[given + 1]];
    const int longest = std::min(count(a) - 2, shortest + kMostLengthsTried - 1);
    for (int taken = shortest; taken <= longest && taker_.loads[taken] - giver_.loads[given] <= most_to_b; ++taken) {
      const double added = from_end[a[taken + 1]] - cut +
                           (taken == 0 ? joined + into_rest[b[0]]
                                       : both_joined + into_rest[a[taken]] - roads.between(a[taken], a[taken + 1]));
      if (added >= least) continue;
      const Load shift = giver_.loads[given] - taker_.loads[taken];
      const Load overload =
          std::max<Load>(0, shift - room_a - terms.tolerance) + std::max<Load>(0, -shift - room_b - terms.tolerance);
      if (const double total = added + terms.load_penalty * static_cast<double>(overload); total < least) {
        least = total;
        best = {given, taken};
      }
    }
  }
  return best;
}

// Puts the source's string in place of the tail's own.
void CrossExchange::splice(const Tail& tail, int removed, const Tail& source, int added) {
  const Draft::Slot& slot = draft_.slot(tail.route);
  stops_.clear();
  for (int at = tail.step > 0 ? 1 : slot.stop_count(); at != tail.position + tail.step; at += tail.step)
    stops_.push_back(slot.legs[at].node);
  stops_.insert(stops_.end(), source.nodes.begin() + 1, source.nodes.begin() + 1 + added);
  stops_.insert(stops_.end(), tail.nodes.begin() + 1 + removed, tail.nodes.end() - 1);
  draft_.reroute(tail.route, slot.depot(), stops_);
}

int CrossExchange::join(int site, int other, const Terms& terms, Random& random) {
  const auto start = [&](Tail& tail, int stop) {
    tail.route = draft_.route_of(stop);
    tail.position = draft_.slot(tail.route).position_of(stop);
    tail.step = draft_.problem().symmetric && random.chance(0.5) ? -1 : 1;
  };
  start(taker_, site);
  start(giver_, other);
  giver_.position -= giver_.step;
  const Roads& roads = draft_.roads();
  const double longer_cut = std::max(roads.between(site, node_at(taker_, 1)), roads.between(node_at(giver_, 0), other));
  if (roads.between(site, other) - longer_cut >= terms.most_added) return kNone;
  follow(taker_);
  follow(giver_);
  const auto [given, taken] = cheapest_lengths(terms);
  if (given == kNone) return kNone;
  splice(taker_, taken, giver_, given);
  splice(giver_, given, taker_, taken);
  return giver_.nodes[given];
}

}  // namespace covtour::core
