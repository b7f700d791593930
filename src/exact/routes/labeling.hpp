#pragma once

#include "exact/routes/allowance.hpp"
#include "exact/routes/endings.hpp"
#include "exact/routes/front.hpp"
#include "exact/routes/label_queue.hpp"

namespace covtour::core {

// The labeling algorithm for one direction of a type's routes. At a stop a label takes or skips each guest in turn, and
// dominance is tested after each of these steps, its *levels*: 0 on arrival, 1 after the residents, and so on.
template <typename Resources>
class Labeling {
 public:
  using State = typename Resources::State;

  Labeling(const Network& network, bool backward, Breadth breadth, Allowance& allowance)
      : network_(network),
        resources_(network.problem(), network.type(), network.space().key(), backward),
        direction_(backward ? 1 : 0),
        breadth_(breadth),
        allowance_(allowance),
        sites_(network.problem().node_count()),
        queue_(resources_.limit()) {
    int fronts = count(sites_);
    for (int node = 0; node < count(sites_); ++node)
      sites_[node].first_front = std::exchange(fronts, fronts + network.site(node).earning + 1);
    fronts_.resize(fronts);
    ceilings_.resize(fronts, kInfinity);
    const Label start{{}, resources_.start(), kNone, network.type(), kNone, 0};
    key_ = resources_.key(start.state);
    leave(start, kNone, Breadth::kAll);
  }

  const Resources& resources() const { return resources_; }
  const State& state(int label) const { return labels_[label].state; }
  // The paths that come to a site, and those that have made their stop there.
  const Endings& arrivals(int site) const { return sites_[site].arrivals; }
  const Endings& departures(int site) const { return sites_[site].departures; }
  // The largest key of a path from the other end that can complete one with this key.
  double room(double key) const { return resources_.limit() * (1 + kKeyTolerance) - key; }

  // Extends the labels up to a key. A path leaves its stop only if `goes_on(site, trail, state)`.
  template <typename GoesOn>
  void grow(double last_key, GoesOn goes_on) {
    while (!allowance_.is_spent()) {
      const std::optional<LabelQueue::Entry> next = queue_.pop(last_key, ceilings_);
      if (!next) break;
      const int index = next->label;
      key_ = next->key;
      const Label label = labels_[index];
      if (label.level == 0) {
        if (!is_dominated(label, 0)) arrive(label, index);
      } else if (serve_guests(label, index) && goes_on(label.site, label.trail, label.state)) {
        leave(label, index, breadth_.arcs);
      }
      if (labels_.size() > kMostLabels) allowance_.give_up();
    }
    for (SiteLabels& site : sites_) {
      if (allowance_.is_spent()) return;
      site.arrivals.arrange();
      site.departures.arrange();
      allowance_.work() += std::int64_t{40} * (count(site.arrivals.all()) + count(site.departures.all()));
    }
  }

  // The path among `endings`, which are this labeling's at a site, that best completes one from the other end.
  Endings::Match complete(const Endings& endings, int site, const Trail& trail, const State& state, double key,
                          double below, bool any, std::int64_t& work) const {
    return endings.match(trail, room(key), network_.site(site), below, any, work,
                         [&](const Endings::Ending& other, double /*cost*/) {
                           return resources_.fits(labels_[other.label].state, state);
                         });
  }

  // The stops that a path has made, from the last to the first. Each is its visit and then its services.
  std::vector<std::vector<int>> stops_of(int label) const {
    std::vector<std::vector<int>> stops;
    std::vector<int> guests;
    for (label = labels_[label].level == 0 ? labels_[label].parent : label; label != kNone;) {
      const Label& step = labels_[label];
      label = step.parent;
      if (step.item != kNone) guests.push_back(step.item);
      if (step.level != 0) continue;
      std::vector<int>& stop = stops.emplace_back(1, step.site);
      for (const Network::Service& resident : network_.site(step.site).residents) stop.push_back(resident.item);
      stop.insert(stop.end(), guests.begin(), guests.end());
      guests.clear();
    }
    return stops;
  }

 private:
  static constexpr double kKeyTolerance = 1e-10;
  static constexpr int kWorkOfLabel = Resources::kOnlyKey ? 200 : 400;
  static constexpr int kWorkOfArrival = Resources::kOnlyKey ? 40 : 120;

  struct Label {
    Trail trail;
    State state;
    int parent;
    int site;
    int item;  // the guest's service that made it, or kNone
    int level;
  };
  static constexpr std::size_t kMostLabels = 300'000'000 / (sizeof(Label) + sizeof(Endings::Ending) / 2);
  struct SiteLabels {
    int first_front;  // that of level 1
    Endings arrivals;
    Endings departures;
  };

  bool is_in_stop(int site, int level) const { return level > 0 && level <= network_.site(site).earning; }

  int front_of(int site, int level) const { return level == 0 ? site : sites_[site].first_front + level - 1; }

  bool is_dominated(const Label& label, int level) {
    const int front = front_of(label.site, level);
    const auto no_worse = [&](int other) {
      return resources_.no_worse(labels_[other].state, label.state, is_in_stop(label.site, level));
    };
    return label.trail.cost >= ceilings_[front] ||
           (breadth_.labels > 1 && fronts_[front].dominates(label.trail, network_.site(label.site), breadth_.least_gain,
                                                            allowance_.work(), no_worse));
  }

  void admit(const Label& label, int index, int level) {
    const Network::Site& site = network_.site(label.site);
    const int front = front_of(label.site, level);
    const auto no_better = [&](int other) {
      return resources_.no_worse(label.state, labels_[other].state, is_in_stop(label.site, level));
    };
    double ceiling = breadth_.labels == 1
                         ? label.trail.cost
                         : fronts_[front].add(label.trail, index, site, breadth_.labels, allowance_.work(), no_better);
    if (Resources::kOnlyKey && label.trail.remembered == (level == 0 ? 0 : site.always))
      ceiling = std::min(ceiling, label.trail.cost + site.penalty(label.trail.open));
    ceilings_[front] = std::min(ceilings_[front], ceiling - breadth_.least_gain);
  }

  void push(const Label& label) {
    const int front = front_of(label.site, label.level);
    if (label.level > 0 && is_dominated(label, label.level)) return;
    queue_.push({std::max(key_, resources_.key(label.state)), label.trail.cost, count(labels_), front});
    labels_.push_back(label);
    allowance_.work() += kWorkOfLabel;
  }

  void leave(const Label& label, int index, int most_arcs) {
    const std::vector<Network::Arc>& arcs = network_.site(label.site).arcs[direction_];
    const auto last = arcs.begin() + std::min(most_arcs, count(arcs));
    allowance_.work() += 2 * (last - arcs.begin());
    for (auto arc = arcs.begin(); arc != last; ++arc) {
      if (label.trail.cost + arc->cost >= ceilings_[arc->to]) continue;
      allowance_.work() += kWorkOfArrival;
      Label next{network_.follow(label.trail, label.site, *arc), label.state, index, arc->to, kNone, 0};
      if ((next.trail.remembered & network_.site(arc->to).always) != 0 ||
          !resources_.drive(next.state, label.site, arc->to) || !can_stop(next) || is_dominated(next, 0))
        continue;
      if (resources_.key(next.state) > key_) {
        push(next);
      } else {
        labels_.push_back(next);
        arrive(next, count(labels_) - 1);
      }
    }
  }

  // Most arcs come too late for a window, and are not worth a place in the queue.
  bool can_stop(Label label) const {
    return Resources::kOnlyKey || network_.stop(label.site, label.trail, resources_, label.state);
  }

  void arrive(const Label& label, int index) {
    const Network::Site& site = network_.site(label.site);
    admit(label, index, 0);
    sites_[label.site].arrivals.add({label.trail, key_, index});
    Label stopped{label.trail, label.state, index, label.site, kNone, 1};
    if (!network_.stop(label.site, stopped.trail, resources_, stopped.state)) return;
    if (breadth_.spared < site.earning) return take_nearly_all(stopped);
    if (site.always != 0) return push(stopped);
    // A guest that earns nothing is worth serving only to keep a stop from being idle.
    const int guests =
        breadth_.is_full() ? count(site.guests) : std::min(count(site.guests), std::max(1, site.earning));
    for (int guest = 0; guest < guests; ++guest) take(stopped, index, guest);
  }

  void take(const Label& label, int parent, int guest) {
    const Network::Site& site = network_.site(label.site);
    const Network::Service& service = site.guests[guest];
    if ((label.trail.remembered & service.element) != 0) return;
    Label next{label.trail, label.state, parent, label.site, service.item, std::min(guest + 2, site.earning + 1)};
    if (!resources_.serve(next.state, service.customer)) return;
    site.serve(next.trail, service);
    push(next);
  }

  void take_nearly_all(Label label) {
    const Network::Site& site = network_.site(label.site);
    label.level = site.earning + 1;
    int left = 0;
    for (int guest = 0; guest < site.earning; ++guest)
      left += (label.trail.remembered & site.guests[guest].element) == 0;
    for (int guest = 0; guest < site.earning; ++guest) {
      const Network::Service& service = site.guests[guest];
      State state = label.state;
      if ((label.trail.remembered & service.element) != 0) continue;
      if (left-- <= breadth_.spared && (site.always != 0 || label.item != kNone)) push(label);
      if (!resources_.serve(state, service.customer)) continue;
      if (label.item != kNone) {
        labels_.push_back(label);
        label.parent = count(labels_) - 1;
      }
      label.state = state;
      label.item = service.item;
      site.serve(label.trail, service);
    }
    allowance_.work() += 15 * site.earning;
    if (site.always != 0 || label.item != kNone) push(label);
  }

  // Returns true if the path that skips all further guests is worth going on with.
  bool serve_guests(const Label& label, int index) {
    const Network::Site& site = network_.site(label.site);
    // Without guests, the labels are those of the arrival with the same load added.
    for (int level = label.level; level <= site.earning + 1 && !(Resources::kOnlyKey && site.guests.empty()); ++level) {
      if (is_dominated(label, level)) return false;
      admit(label, index, level);
      if (level <= site.earning) take(label, index, level - 1);
    }
    sites_[label.site].departures.add({label.trail, key_, index});
    return true;
  }

  const Network& network_;
  Resources resources_;
  int direction_;
  Breadth breadth_;
  Allowance& allowance_;
  std::vector<SiteLabels> sites_;
  std::vector<Front> fronts_;     // those of level 0 have their sites' numbers
  std::vector<double> ceilings_;  // by front: no label that costs this much is admitted
  std::vector<Label> labels_;
  LabelQueue queue_;
  double key_ = 0;  // of the label being extended
};

}  // namespace covtour::core
