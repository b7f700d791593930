#include "exact/labeling.hpp"

#include <algorithm>
#include <cmath>

namespace covtour::core {
namespace {

constexpr double kWorthwhileShare = 0.2;  // of the best reduced cost so far
constexpr std::size_t kMostLabels = 3'000'000;
constexpr int kRoutesWanted = 60;
constexpr std::size_t kPairsPerPoll = 1U << 16U;

}  // namespace

bool Labeling::Front::admit(double cost, const CustomerSet& remembered, const Breadth& breadth) {
  const int most = breadth.labels;
  if (cost >= limit_) return false;
  if (most == 1 || remembered.none()) limit_ = cost - breadth.least_gain;
  if (most == 1) return true;
  const CustomerSet free = ~remembered;
  auto place = members_.begin();
  for (; place != members_.end() && place->first <= cost + breadth.least_gain; ++place) {
    if ((place->second & free).none()) return false;
  }
  while (place != members_.begin() && std::prev(place)->first > cost) --place;
  const auto position = place - members_.begin();
  members_.erase(
      std::remove_if(place, members_.end(), [&](const auto& member) { return (remembered & ~member.second).none(); }),
      members_.end());
  members_.emplace(members_.begin() + position, cost, remembered);
  if (count(members_) >= most) {
    members_.resize(most);
    limit_ = std::min(limit_, members_.back().first - breadth.least_gain);
  }
  return true;
}

Labeling::Labeling(const Variables& variables, const Prices& prices, const std::vector<CustomerSet>& memory, int depot)
    : variables_(variables),
      problem_(variables.problem()),
      prices_(prices),
      memory_(memory),
      depot_(depot),
      capacity_(std::min(problem_.capacity, problem_.depots[depot].capacity)),
      halfway_(problem_.symmetric ? capacity_ / 2 : capacity_),
      sites_(problem_.node_count()) {
  for (int site = problem_.depot_count(); site < problem_.node_count(); ++site) {
    SiteData& data = sites_[site];
    data.cost = prices.item(depot, site);
    for (const int item : variables.services_at(site)) {
      const int customer = variables.about(item).customer;
      const Guest guest{customer, item, problem_.customers[customer].load, prices.item(depot, item)};
      if (problem_.customers[customer].home != site) {
        data.guests.push_back(guest);
        continue;
      }
      data.cost += guest.cost;
      data.load += guest.load;
      data.residents.set(customer);
    }
    data.after_guest.resize(data.guests.size() + 1);
  }
}

void Labeling::choose_links(int links_each) {
  // What a site can earn at most, to rank the links to it.
  std::vector<double> best_case(problem_.node_count());
  for (int site = problem_.depot_count(); site < problem_.node_count(); ++site) {
    for (const Guest& guest : sites_[site].guests) best_case[site] = std::min(best_case[site], guest.cost);
  }
  for (int from = problem_.depot_count(); from < problem_.node_count(); ++from) {
    std::vector<std::pair<double, int>>& onward = sites_[from].onward;
    for (int to = problem_.depot_count(); to < problem_.node_count(); ++to) {
      if (const double cost = prices_.link(depot_, from, to); to != from && cost < kInfinity)
        onward.emplace_back(cost, to);
    }
    if (count(onward) <= links_each) continue;
    const auto rank = [&](const std::pair<double, int>& link) {
      return std::pair(link.first + sites_[link.second].cost + best_case[link.second], link.second);
    };
    std::partial_sort(onward.begin(), onward.begin() + links_each, onward.end(),
                      [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
    onward.resize(links_each);
  }
}

void Labeling::push(const Label& label) {
  if (sites_[label.site].after_guest[label.served + 1].rejects_all_from(label.cost)) return;
  queue_.emplace_back(label.load, label.cost, count(labels_));
  std::push_heap(queue_.begin(), queue_.end(), std::greater<>());
  labels_.push_back(label);
}

// Guests are served in a fixed order, so that each set of them arises once.
void Labeling::serve_guests(const Label& base, int parent, bool arrives) {
  const SiteData& site = sites_[base.site];
  // A guest that earns nothing is worth serving only to keep a stop from being idle.
  const bool idle = arrives && site.residents.none();
  for (int at = base.served + 1; at < count(site.guests); ++at) {
    const Guest& guest = site.guests[at];
    if (base.remembered[guest.customer] || base.load + guest.load > capacity_ || (guest.cost >= 0 && !idle)) continue;
    Label next{base.cost + guest.cost, base.load + guest.load, parent, base.site, at, arrives, base.remembered};
    next.remembered.set(guest.customer);
    push(next);
  }
}

void Labeling::arrive(int parent, int site, double cost, Load load, const CustomerSet& remembered) {
  SiteData& data = sites_[site];
  if (load + data.load > capacity_ || (remembered & data.residents).any()) return;
  const CustomerSet kept = remembered & memory_[site];
  if (!data.arrivals.admit(cost, kept, breadth_)) return;
  const Label label{cost + data.cost, load + data.load, parent, site, kNone, true, kept | data.residents};
  if (data.residents.any()) {
    push(label);
  } else {
    serve_guests(label, parent, true);
  }
}

bool Labeling::grow_labels(const std::function<bool()>& should_stop) {
  for (int site = problem_.depot_count(); site < problem_.node_count(); ++site)
    arrive(kNone, site, prices_.link(depot_, depot_, site), 0, {});
  for (unsigned taken = 1; !queue_.empty(); ++taken) {
    if (taken % 16 == 0 && (should_stop() || labels_.size() > kMostLabels)) return false;
    std::pop_heap(queue_.begin(), queue_.end(), std::greater<>());
    const int index = std::get<2>(queue_.back());
    queue_.pop_back();
    const Label label = labels_[index];
    SiteData& site = sites_[label.site];
    if (!site.after_guest[label.served + 1].admit(label.cost, label.remembered, breadth_)) continue;
    serve_guests(label, index, false);
    if (!site.departures.admit(label.cost, label.remembered, breadth_)) continue;
    site.endings.push_back({label.cost, label.load, index});
    if (label.load > halfway_) continue;
    for (const auto& [cost, next] : site.onward) {
      if (!sites_[next].arrivals.rejects_all_from(label.cost + cost))
        arrive(index, next, label.cost + cost, label.load, label.remembered);
    }
  }
  return true;
}

// Only paths up to halfway are needed for the way home. They are put first, and each part is sorted by cost.
bool Labeling::sort_endings(const std::function<bool()>& should_stop) {
  for (SiteData& site : sites_) {
    if (should_stop()) return false;
    std::sort(site.endings.begin(), site.endings.end(), [&](const Ending& a, const Ending& b) {
      return std::tuple(a.load > halfway_, a.cost, a.label) < std::tuple(b.load > halfway_, b.cost, b.label);
    });
  }
  return true;
}

// Any route either stays within half the capacity, or passes it at some site and carries less than half from there on.
Labeling::Found Labeling::best_route_through(int site, double below, const std::function<bool()>& should_stop) const {
  Found best{below, kNone, kNone};
  const std::vector<Ending>& endings = sites_[site].endings;
  const double way_home = prices_.link(depot_, site, depot_);
  for (const Ending& outward : endings) {
    if (outward.cost + way_home < best.cost) best = {outward.cost + way_home, outward.label, kNone};
  }
  const auto past_halfway = std::partition_point(endings.begin(), endings.end(),
                                                 [&](const Ending& ending) { return ending.load <= halfway_; });
  std::size_t pairs = 0;
  for (const auto& [link_cost, next] : sites_[site].onward) {
    const std::vector<Ending>& homewards = sites_[next].endings;
    if (homewards.empty()) continue;
    for (auto outward = past_halfway;
         outward != endings.end() && outward->cost + link_cost + homewards.front().cost < best.cost; ++outward) {
      for (const Ending& homeward : homewards) {
        if (++pairs % kPairsPerPoll == 0 && should_stop()) return best;
        const double cost = outward->cost + link_cost + homeward.cost;
        if (cost >= best.cost || homeward.load > halfway_) break;
        if (outward->load + homeward.load > capacity_ ||
            (labels_[outward->label].remembered & labels_[homeward.label].remembered).any())
          continue;
        best = {cost, outward->label, homeward.label};
      }
    }
  }
  return best;
}

Labeling::Result Labeling::search(Breadth breadth, double below, const std::function<bool()>& should_stop) {
  breadth_ = breadth;
  choose_links(breadth.links);
  Result result;
  result.complete = grow_labels(should_stop) && sort_endings(should_stop);
  result.labels = count(labels_);
  std::vector<Found> found;
  for (int site = problem_.depot_count(); site < problem_.node_count() && result.complete; ++site) {
    // Routes far worse than the best so far are not worth the search.
    const Found best = best_route_through(
        site, std::min(below, kWorthwhileShare * result.least_reduced_cost + std::max(0.0, below)), should_stop);
    if (best.outward != kNone) found.push_back(best);
    result.least_reduced_cost = std::min(result.least_reduced_cost, best.cost);
    result.complete = !should_stop();
  }
  std::stable_sort(found.begin(), found.end(), [](const Found& a, const Found& b) { return a.cost < b.cost; });
  for (int rank = 0; rank < std::min(count(found), kRoutesWanted); ++rank) {
    // The same route is found from both its ends.
    if (rank == 0 || found[rank].cost - found[rank - 1].cost > 1e-12 * std::abs(found[rank].cost))
      result.routes.push_back(route_of(found[rank]));
  }
  return result;
}

// From the label back to the depot; each stop is its visit and then its services.
std::vector<std::vector<int>> Labeling::stops_of(int label) const {
  std::vector<std::vector<int>> stops;
  for (bool at_new_site = true; label != kNone; label = labels_[label].parent) {
    const Label& step = labels_[label];
    if (at_new_site) {
      stops.push_back({step.site});
      for (const int resident : problem_.nodes[step.site].residents)
        stops.back().push_back(variables_.service(resident, step.site));
    }
    if (step.served != kNone) stops.back().push_back(sites_[step.site].guests[step.served].item);
    at_new_site = step.arrives;
  }
  return stops;
}

Bundle Labeling::route_of(const Found& found) const {
  std::vector<std::vector<int>> stops = stops_of(found.outward);
  std::reverse(stops.begin(), stops.end());
  for (std::vector<int>& stop : stops_of(found.homeward)) stops.push_back(std::move(stop));
  Bundle route{depot_, {}, {}};
  int previous = depot_;
  for (const std::vector<int>& stop : stops) {
    route.links.push_back({std::exchange(previous, stop.front()), stop.front()});
    route.items.insert(route.items.end(), stop.begin(), stop.end());
  }
  route.links.push_back({previous, depot_});
  return route;
}

}  // namespace covtour::core
