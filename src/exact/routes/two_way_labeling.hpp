#pragma once

#include <optional>

#include "exact/routes/labeling.hpp"

namespace covtour::core {

// Bidirectional labeling (Righini and Salani 2006): grows paths from both ends of a route to half of the key's limit,
// and joins them. If routes can be reversed, one labeling serves as both.
template <typename Resources>
class TwoWayLabeling {
 public:
  using State = typename Resources::State;
  struct Joined {
    double cost;
    int forward;   // a departure
    int backward;  // an arrival at the same site, or kNone for the way home
  };

  TwoWayLabeling(const Network& network, Breadth breadth, Allowance& allowance)
      : network_(network), allowance_(allowance), forward_(network, false, breadth, allowance) {
    const double first_key = forward_.resources().key(forward_.resources().start());
    halfway_ = (first_key + forward_.resources().limit()) / 2;
    const auto always = [](int, const Trail&, const State&) { return true; };
    forward_.grow(forward_.room(forward_.resources().limit() - halfway_), always);
    if (!network.space().variables().directed()) return;
    backward_.emplace(network, true, breadth, allowance);
    backward_->grow(forward_.room(halfway_), always);
  }

  const Labeling<Resources>& forward() const { return forward_; }
  const Labeling<Resources>& backward() const { return backward_ ? *backward_ : forward_; }
  double halfway() const { return halfway_; }

  // Completes the stop at which each forward path passes halfway. A route that gets that far is joined at that stop.
  void finish_stops() {
    forward_.grow(kInfinity, [](int, const Trail&, const State&) { return false; });
  }

  // After finish_stops(): the cheapest few routes below a cost whose forward paths end at the site, cheapest first.
  std::vector<Joined> best_through(int site, double below, int how_many) {
    std::vector<Joined> best;
    const double way_home = network_.site(site).way_home[0];
    for (const Endings::Ending& path : forward_.departures(site).all()) {
      if (allowance_.is_spent()) break;
      Endings::Match match{below};
      if (path.key > halfway_)
        match = backward().complete(backward().arrivals(site), site, path.trail, forward_.state(path.label), path.key,
                                    below, false, allowance_.work());
      if (path.trail.cost + way_home < match.cost && can_go_home(forward_.state(path.label), site))
        match = {path.trail.cost + way_home, kNone};
      if (match.cost >= below) continue;
      const auto place =
          std::find_if(best.begin(), best.end(), [&](const Joined& each) { return each.cost > match.cost; });
      best.insert(place, {match.cost, path.label, match.label});
      if (count(best) < how_many) continue;
      best.resize(how_many);
      below = best.back().cost;
    }
    return best;
  }

  bool can_go_home(State state, int site) const {
    return forward_.resources().drive(state, site, network_.type()) &&
           forward_.resources().fits(state, backward().resources().start());
  }

  Bundle route_of(const Joined& joined) const {
    std::vector<std::vector<int>> stops = forward_.stops_of(joined.forward);
    std::reverse(stops.begin(), stops.end());
    if (joined.backward != kNone) {
      for (std::vector<int>& stop : backward().stops_of(joined.backward)) stops.push_back(std::move(stop));
    }
    std::vector<int> items;
    for (const std::vector<int>& stop : stops) items.insert(items.end(), stop.begin(), stop.end());
    return route_with(network_.type(), std::move(items), network_.space().variables());
  }

  // In place of finish_stops(): extends the paths of both directions beyond halfway, as long as they are part of a
  // route below a cost.
  void grow_whole_routes(double below) {
    const auto grow = [&](Labeling<Resources>& own, const Labeling<Resources>& other) {
      own.grow(kInfinity, [&](int site, const Trail& trail, const State& state) {
        return other
                   .complete(other.arrivals(site), site, trail, state, own.resources().key(state), below, true,
                             allowance_.work())
                   .label != kNone;
      });
    };
    grow(forward_, backward());
    if (backward_) grow(*backward_, forward_);
  }

  // After grow_whole_routes(): whether a forward path that has come to a site, or has also stopped there, is part of a
  // route below a cost.
  bool can_complete(int site, bool has_stopped, const Trail& trail, const State& state, double below,
                    std::int64_t& work) const {
    const Endings& endings = has_stopped ? backward().arrivals(site) : backward().departures(site);
    return backward().complete(endings, site, trail, state, forward_.resources().key(state), below, true, work).label !=
           kNone;
  }

 private:
  const Network& network_;
  Allowance& allowance_;
  Labeling<Resources> forward_;
  std::optional<Labeling<Resources>> backward_;
  double halfway_;
};

}  // namespace covtour::core
