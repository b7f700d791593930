#pragma once

#include <unordered_map>

#include "exact/routes/two_way_labeling.hpp"
#include "run/random.hpp"

namespace covtour::core {

// Route enumeration: lists the elementary routes below a reduced cost (Baldacci, Christofides and Mingozzi 2008). A
// path dominates another that has the same customers and the same last site if it costs less, and stops at no further
// site that a second route could need. With `ignore_services`, equal cost along the same sites is enough.
template <typename Resources>
class Enumeration {
 public:
  using State = typename Resources::State;

  Enumeration(const Network& network, const TwoWayLabeling<Resources>& completions, double below, bool ignore_services,
              Allowance& allowance)
      : network_(network),
        variables_(network.space().variables()),
        completions_(completions),
        resources_(completions.forward().resources()),
        below_(below),
        ignore_services_(ignore_services),
        allowance_(allowance),
        used_(network.space().element_count()),
        marked_(used_.size()),
        by_size_(used_.size() + 1) {}

  // Gives up on the allowance if there are too many paths.
  std::vector<Bundle> routes(int most_paths) {
    paths_.push_back({{}, resources_.start(), 0, 0, 0, kNone, network_.type(), 0});
    by_size_[0].push_back(0);
    for (const std::vector<int>& paths : by_size_) {
      for (const int path : paths) {
        if (count(paths_) > most_paths) allowance_.give_up();
        if (allowance_.is_spent()) return {};
        if (!paths_[path].dropped) extend(path);
      }
    }
    std::vector<Bundle> routes;
    for (const Path& path : paths_) {
      if (path.site == network_.type() && path.parent != kNone && !path.dropped)
        routes.push_back(route_with(network_.type(), items_of(path), variables_));
    }
    return routes;
  }

 private:
  struct Path {
    Trail trail;
    State state;
    double real_cost;    // trail.cost is the reduced cost
    std::uint64_t hash;  // of its elements
    SiteBits guests;     // bit i is set if its last stop serves guest i
    int parent;
    int site;
    int size;                // the number of its elements
    int next_alike = kNone;  // the next path with the same elements and last site
    bool dropped = false;
  };

  // Calls visit(item) from the last item to the first.
  template <typename Visit>
  void for_each_item(const Path& last, Visit visit) const {
    for (const Path* path = &last; path->parent != kNone; path = &paths_[path->parent]) {
      if (path->site == network_.type()) continue;
      const Network::Site& site = network_.site(path->site);
      for (SiteBits bits = path->guests; bits != 0; bits &= bits - 1) visit(site.guests[__builtin_ctzll(bits)].item);
      for (const Network::Service& resident : site.residents) visit(resident.item);
      visit(path->site);
    }
  }
  int element_of(int item) const { return network_.space().element_of(item); }
  void mark(const Path& path, std::vector<char>& marks, char value) const {
    for_each_item(path, [&](int item) { marks[element_of(item)] = value; });
  }
  std::vector<int> items_of(const Path& path) const {
    std::vector<int> items;
    for_each_item(path, [&](int item) { items.push_back(item); });
    std::reverse(items.begin(), items.end());
    return items;
  }

  void add_item(Path& path, int item) const {
    path.real_cost += variables_.item_cost(network_.type(), item);
    if (variables_.is_visit(item) && !network_.space().serves_free_riders(item)) return;
    path.hash += Random::mix(element_of(item) + 1);
    ++path.size;
  }

  void extend(int index) {
    const Path path = paths_[index];
    const Network::Site& from = network_.site(path.site);
    const auto moved_to = [&](int node, const Trail& trail) {
      const double real_cost = path.real_cost + variables_.link_cost(network_.type(), path.site, node);
      return Path{trail, path.state, real_cost, path.hash, 0, index, node, path.size};
    };
    mark(path, used_, 1);
    allowance_.work() += 200 + 10 * count(from.arcs[0]);
    for (const Network::Arc& arc : from.arcs[0]) {
      const Network::Site& to = network_.site(arc.to);
      const auto is_used = [&](const Network::Service& resident) { return used_[resident.customer] != 0; };
      if (used_[element_of(arc.to)] != 0 || std::any_of(to.residents.begin(), to.residents.end(), is_used)) continue;
      const Endings& ways_on = completions_.backward().departures(arc.to);
      if (path.trail.cost + arc.cost + ways_on.cheapest(room(path)) >= below_) continue;
      Path next = moved_to(arc.to, network_.follow(path.trail, path.site, arc));
      if (!resources_.drive(next.state, path.site, arc.to) ||
          (!to.guests.empty() &&
           !completions_.can_complete(arc.to, false, next.trail, next.state, below_, allowance_.work())) ||
          !network_.stop(arc.to, next.trail, resources_, next.state))
        continue;
      add_item(next, arc.to);
      for (const Network::Service& resident : to.residents) add_item(next, resident.item);
      choose_guests(next, 0);
    }
    mark(path, used_, 0);
    if (path.trail.cost + from.way_home[0] >= below_ || !completions_.can_go_home(path.state, path.site)) return;
    const Path* first = &path;
    while (first->parent > 0) first = &paths_[first->parent];
    if (variables_.directed() || first->site <= path.site) keep(moved_to(network_.type(), {}));
  }

  double room(const Path& path) const { return completions_.backward().room(resources_.key(path.state)); }

  void choose_guests(const Path& path, int first_guest) {
    const Network::Site& site = network_.site(path.site);
    allowance_.work() += 50;
    if ((site.always != 0 || path.guests != 0) &&
        completions_.can_complete(path.site, true, path.trail, path.state, below_, allowance_.work()))
      keep(path);
    double least = path.trail.cost + completions_.backward().arrivals(path.site).cheapest(room(path));
    const auto earnings = [&](int guest) {
      return used_[site.guests[guest].customer] != 0 ? 0 : std::min(0.0, site.guests[guest].cost);
    };
    for (int guest = first_guest; guest < site.earning; ++guest) least += earnings(guest);
    for (int guest = first_guest; guest < count(site.guests) && !allowance_.is_spent(); least -= earnings(guest++)) {
      const Network::Service& service = site.guests[guest];
      if (least + std::max(0.0, service.cost) >= below_) break;
      Path next = path;
      if (used_[service.customer] != 0 || !resources_.serve(next.state, service.customer)) continue;
      site.serve(next.trail, service);
      next.guests |= SiteBits{1} << guest;
      add_item(next, service.item);
      choose_guests(next, guest + 1);
    }
  }

  bool has_same_sites(const Path* a, const Path* b) const {
    for (; a != b && a->site == b->site && a->parent != kNone && b->parent != kNone; b = &paths_[b->parent])
      a = &paths_[a->parent];
    return a == b;
  }

  bool dominates(const Path& a, const Path& b) {
    const double saving = b.real_cost - a.real_cost;
    const double noise = 1e-12 * std::abs(b.real_cost);
    const bool is_route = a.site == network_.type();
    if (a.site != b.site || a.size != b.size || saving < -noise ||
        (!is_route &&
         (resources_.key(a.state) > resources_.key(b.state) || !resources_.no_worse(a.state, b.state, false))) ||
        (saving <= noise && !(ignore_services_ && has_same_sites(&a, &b))))
      return false;
    allowance_.work() += 200;
    bool needs_no_more = true;
    mark(b, marked_, 1);
    for_each_item(a, [&](int item) {
      // No second route can stop where this one serves a resident.
      const bool is_own = variables_.is_visit(item) && !network_.site(item).residents.empty() &&
                          !network_.space().serves_free_riders(item);
      needs_no_more = needs_no_more && (is_own || marked_[element_of(item)] != 0);
    });
    mark(b, marked_, 0);
    return needs_no_more;
  }

  void keep(Path path) {
    allowance_.work() += Resources::kOnlyKey ? 400 : 1000;
    int& first_alike = alike_.try_emplace(path.hash + Random::mix(~std::uint64_t{0} - path.site), kNone).first->second;
    for (int* other = &first_alike; *other != kNone;) {
      allowance_.work() += 30;
      Path& rival = paths_[*other];
      if (dominates(rival, path)) return;
      rival.dropped = dominates(path, rival);
      if (rival.dropped) {
        *other = rival.next_alike;
      } else {
        other = &rival.next_alike;
      }
    }
    path.next_alike = std::exchange(first_alike, count(paths_));
    if (path.site != network_.type()) by_size_[path.size].push_back(count(paths_));
    paths_.push_back(path);
  }

  const Network& network_;
  const Variables& variables_;
  const TwoWayLabeling<Resources>& completions_;
  const Resources& resources_;
  double below_;
  bool ignore_services_;
  Allowance& allowance_;
  std::vector<char> used_;  // by element, of the path in hand; an anchor stands for its site
  std::vector<char> marked_;
  std::vector<Path> paths_;
  std::vector<std::vector<int>> by_size_;         // the paths to extend, by their number of elements
  std::unordered_map<std::uint64_t, int> alike_;  // by the hash of elements and last site, the first such path
};

}  // namespace covtour::core
