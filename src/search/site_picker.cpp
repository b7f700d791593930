#include "search/site_picker.hpp"

#include "model/cheapest.hpp"

namespace covtour::core {
namespace {

constexpr int kMostKin = 64;
constexpr int kMostPricingWork = 20'000;
constexpr int kMargin = 1;  // stops on either side of an edited one

bool sites_differ(const Problem& problem) {
  const auto has_costs = [](const Problem::Customer& customer) {
    return customer.cover.back().cost > 0 || (customer.home != kNone && customer.cover.size() > 1);
  };
  return std::any_of(problem.customers.begin(), problem.customers.end(), has_costs) ||
         std::any_of(problem.nodes.begin(), problem.nodes.end(),
                     [](const Problem::Node& node) { return node.stop_cost > 0; });
}

int neighbour_sum(const Draft::Slot& slot, int position) {
  return slot.legs[position - 1].node + slot.legs[position + 1].node;
}

}  // namespace

SitePicker::SitePicker(Draft& draft)
    : draft_(draft),
      problem_(draft.problem()),
      sites_differ_(sites_differ(problem_)),
      kin_(problem_.node_count()),
      beside_(problem_.node_count(), kNone) {}

const SitePicker::Kin& SitePicker::kin_of(int site) {
  Kin& kin = kin_[site];
  if (!kin.sites.empty()) return kin;
  const std::vector<int>& covered = problem_.nodes[site].covered;
  std::vector<int> bit_of(problem_.node_count(), kNone);
  std::vector<std::pair<double, int>> ranked;
  int entries = 0;
  for (const int customer : covered) {
    entries += count(problem_.customers[customer].cover);
    for (const CoverEntry& entry : problem_.customers[customer].cover) {
      if (std::exchange(bit_of[entry.site], kMostKin) != kNone) continue;
      ranked.emplace_back(entry.site == site ? -1 : draft_.roads().between(site, entry.site), entry.site);
    }
  }
  std::sort(ranked.begin(), ranked.end());
  // Pricing each of them reads the covers.
  const int affordable = sites_differ_ ? std::clamp(kMostPricingWork / entries, 4, kMostKin) : kMostKin;
  kin.sites.resize(std::min(affordable, count(ranked)));
  for (int bit = 0; bit < count(kin.sites); ++bit) bit_of[kin.sites[bit] = ranked[bit].second] = bit;
  kin.covering.resize(covered.size());
  for (int at = 0; at < count(covered); ++at) {
    for (const CoverEntry& entry : problem_.customers[covered[at]].cover) {
      if (bit_of[entry.site] < kMostKin) kin.covering[at] |= std::uint64_t{1} << bit_of[entry.site];
    }
  }
  return kin;
}

// The change in cover and stop costs; infinite if the site is the home of a customer that is served elsewhere.
double SitePicker::service_change(int stop, int site) const {
  for (const int resident : problem_.nodes[site].residents) {
    if (draft_.site_of(resident) != stop) return kInfinity;
  }
  double change = problem_.nodes[site].stop_cost - problem_.nodes[stop].stop_cost;
  for (const int customer : problem_.nodes[stop].covered) {
    if (draft_.site_of(customer) == stop)
      change += problem_.cover_cost(customer, site) - draft_.cover_cost_of(customer);
  }
  return change;
}

// The stop itself comes first.
void SitePicker::add_options(int stop) {
  const Kin& kin = kin_of(stop);
  const std::vector<int>& covered = problem_.nodes[stop].covered;
  std::uint64_t others = ~std::uint64_t{1};
  for (int at = 0; at < count(covered); ++at)
    others &= kin.covering[at] | -static_cast<std::uint64_t>(draft_.site_of(covered[at]) != stop);
  options_.push_back({stop, kNone, 0});
  for (; others != 0; others &= others - 1) {
    const int site = kin.sites[__builtin_ctzll(others)];
    if (draft_.route_of(site) != kNone) continue;
    const double change = sites_differ_ ? service_change(stop, site) : 0;
    if (change < kInfinity) options_.push_back({site, kNone, change});
  }
}

// Finds the cheapest way to each of the options from `first` to `end`, from those of the stop before.
void SitePicker::reach(int first_before, int first, int end) {
  for (int option = first; option < end; ++option) {
    const double* into = draft_.roads().into(options_[option].site);
    Cheapest way;
    for (int before = first_before; before < first; ++before)
      way.take(options_[before].cost + into[options_[before].site], before);
    options_[option].previous = way.index;
    options_[option].cost += way.cost;
  }
}

bool SitePicker::makes_late(int route, int first, int last) const {
  const Draft::Slot& slot = draft_.slot(route);
  double added = 0;
  const Option* option = &options_.back();
  for (int position = last + 1; position >= first; --position) {
    const Option& before = options_[option->previous];
    added += (draft_.roads().between(before.site, option->site) - slot.legs[position - 1].onward) / problem_.speed +
             problem_.nodes[option->site].stop_time - problem_.nodes[slot.legs[position].node].stop_time;
    option = &before;
  }
  return added > 0 && draft_.duration(slot) + added > problem_.max_duration;
}

void SitePicker::repick(int route, int first, int last) {
  const std::vector<Draft::Leg>& legs = draft_.slot(route).legs;
  options_.assign(1, {legs[first - 1].node, kNone, 0});
  double present = 0;
  for (int position = first, before = 0; position <= last + 1; ++position) {
    const int begin = count(options_);
    if (position <= last) {
      add_options(legs[position].node);
    } else {
      options_.push_back({legs[position].node, kNone, 0});
    }
    reach(std::exchange(before, begin), begin, count(options_));
    present += legs[position - 1].onward;
  }
  if (options_.back().cost >= present * (1 - 1e-9)) return;
  if (problem_.has_duration_limit() && makes_late(route, first, last)) return;
  // From the back, because two stops that picked the same site become one.
  for (int position = last, option = options_.back().previous; position >= first; --position) {
    if (options_[option].site != legs[position].node) draft_.move_stop(route, position, options_[option].site);
    option = options_[option].previous;
  }
}

void SitePicker::repick_edits() {
  for (const int route : draft_.touched()) {
    const Draft::Slot& old = draft_.committed_slot(route);
    for (int at = 1; at <= old.stop_count(); ++at) beside_[old.legs[at].node] = neighbour_sum(old, at);
  }
  for (const Draft::Assignment& former : draft_.journal()) {
    if (former.site != kNone && draft_.site_of(former.customer) != former.site) beside_[former.site] = kNone;
  }
  for (const int route : draft_.touched()) {
    const Draft::Slot& slot = draft_.slot(route);
    const auto edited = [&](int at) { return beside_[slot.legs[at].node] != neighbour_sum(slot, at); };
    for (int last = slot.stop_count(); last >= 1; --last) {
      if (!edited(last)) continue;
      int first = last;
      for (int at = last - 1; at >= std::max(1, first - 2 * kMargin - 1); --at) first = edited(at) ? at : first;
      repick(route, std::max(1, first - kMargin), std::min(slot.stop_count(), last + kMargin));
      last = first - kMargin - 1;
    }
  }
  for (const int route : draft_.touched()) {
    for (const Draft::Leg& leg : draft_.committed_slot(route).legs) beside_[leg.node] = kNone;
  }
}

}  // namespace covtour::core
