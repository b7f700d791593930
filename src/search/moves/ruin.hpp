#pragma once

#include <algorithm>
#include <vector>

#include "search/moves/context.hpp"
#include "search/tuning.hpp"

namespace covtour::core {

// Adjacent string removal (Christiaens and Vanden Berghe 2020): short strings of stops, from a few routes near a site.
template <typename Rules>
class Ruin {
 public:
  explicit Ruin(Context<Rules>& context) : context_(context), draft_(context.draft), random_(context.random) {}

  // Appends the customers that lose their stop to `freed`.
  void around(int site, std::vector<int>& freed) {
    if (draft_.route_count() == 0) return;
    if (draft_.stops().open_count() != sized_for_stops_ || draft_.route_count() != sized_for_routes_) set_sizes();
    int strings = 1 + static_cast<int>(random_.uniform() * most_strings_);
    const std::uint64_t ruin = ++ruins_;
    context_.for_each_stop_near(site, [&](Place near) {
      const int route = near.route;
      if (last_ruin_of_[route] == ruin || context_.tables.is_pinned(near.site)) return true;
      // With only one or two routes, several strings must come from the same.
      if (draft_.route_count() > 2) last_ruin_of_[route] = ruin;
      remove_string(route, draft_.position_of(near), freed);
      return --strings > 0;
    });
    if (stops_are_shared_ && random_.chance(tuning::kFreeGuestsChance)) free_guests(site, freed);
  }

  // Closes all the stops at a site, since only that saves its opening cost. A pin stays.
  void close_site(int site, std::vector<int>& freed) {
    while (draft_.is_open(site) && !context_.tables.is_pinned(site)) {
      const Place place = draft_.place_of_stop(draft_.stops().at(site));
      draft_.close(place.route, draft_.position_of(place), 1, freed);
    }
  }

  // Frees some of the customers that a site covers, wherever they are served, so that a stop there can gather them.
  void free_covered(int site, std::vector<int>& freed) {
    const std::vector<int>& covered = context_.tables.problem.nodes[site].covered;
    for (int left = random_.between(1, tuning::kMostGathered); left > 0; --left) {
      const int customer = random_.pick(covered);
      if (!draft_.is_served(customer)) continue;
      draft_.unserve(customer);
      freed.push_back(customer);
    }
  }

  // Closes a string of any length around a stop, for customers that are worth serving only together.
  void long_string(Place place, std::vector<int>& freed) {
    const int position = draft_.position_of(place);
    const auto [lowest, highest] = unpinned_run(place.route, position);
    const int first = random_.between(std::max(lowest, position - tuning::kLongestEmptiedRoute), position);
    const int last = random_.between(position, std::min(highest, position + tuning::kLongestEmptiedRoute));
    draft_.close(place.route, first, last - first + 1, freed);
  }

  // Frees up to `wanted` left-out customers near a site, for recreate to try again. Where sites cover many customers it
  // frees more, since it then takes many to pay for a stop.
  void reconsider_near(int site, int wanted, std::vector<int>& freed) {
    if (draft_.forgone_count() == 0) return;
    wanted *= crowding_;
    const double overlook_chance = tuning::kOverlookChance * random_.below(3);
    const int* near = context_.neighbours.of(site);
    for (int rank = 0; rank < context_.neighbours.size() && wanted > 0 && draft_.forgone_count() > 0; ++rank) {
      const std::vector<int>& covered = context_.tables.problem.nodes[near[rank]].covered;
      const int size = count(covered);
      for (int left = size, at = size > 1 ? random_.below(size) : 0; left > 0 && wanted > 0;
           --left, at = (at + 1) % size) {
        if (!draft_.is_forgone(covered[at]) || random_.chance(overlook_chance)) continue;
        draft_.reconsider(covered[at]);
        freed.push_back(covered[at]);
        --wanted;
      }
    }
  }

  // Closes all the stops of a route. Returns false, with nothing done, if it has many stops or a pin.
  bool empty_route(int route, std::vector<int>& freed) {
    const int stops = draft_.routes().size(route);
    const int* sites = draft_.routes().nodes(route) + 1;
    if (stops > tuning::kLongestEmptiedRoute || context_.tables.is_pinned(*std::max_element(sites, sites + stops)))
      return false;
    draft_.close(route, 1, stops, freed);
    return true;
  }

 private:
  void set_sizes() {
    const Problem& problem = context_.tables.problem;
    sized_for_stops_ = draft_.stops().open_count();
    sized_for_routes_ = draft_.route_count();
    const int pinned = problem.node_count() - context_.tables.first_pinned;
    const double stops = sized_for_stops_ - pinned;
    const int served = std::max(1, problem.customer_count() - draft_.forgone_count());
    double mean_removed = std::max(tuning::kFewestRemovedStops, mean_freed_ * stops / served);
    if (problem.site_count() - pinned - draft_.forgone_count() > 2 * stops)
      mean_removed = std::min(mean_removed, tuning::kMostRemovedStopsAmongMany);
    longest_string_ = std::min({tuning::kLongestString, mean_removed, 1.0 * sized_for_stops_ / sized_for_routes_});
    most_strings_ = 4 * mean_removed / (1 + longest_string_) - 1;
    stops_are_shared_ = stops < served && (context_.tables.covers.has_choices() || problem.is_flexible());
  }

  // The first and last position of the stops around one that no pin interrupts.
  std::pair<int, int> unpinned_run(int route, int position) const {
    const int size = draft_.routes().size(route);
    if (context_.tables.pins.empty()) return {1, size};
    const int* nodes = draft_.routes().nodes(route);
    const int first_pinned = context_.tables.first_pinned;
    int lowest = 1;
    int highest = size;
    for (int at = 1; at <= size; ++at) {
      const int pinned = -static_cast<int>(nodes[at] >= first_pinned);
      lowest = std::max(lowest, (at + 1) & pinned & -static_cast<int>(at < position));
      highest = std::min(highest, size + ((at - 1 - size) & pinned & -static_cast<int>(at > position)));
    }
    return {lowest, highest};
  }

  void remove_string(int route, int position, std::vector<int>& freed) {
    const auto [lowest, highest] = unpinned_run(route, position);
    const int stops = highest - lowest + 1;
    const int length = 1 + static_cast<int>(random_.uniform() * std::min<double>(stops, longest_string_));
    // A split string spares a run of stops in its middle.
    const bool split = (length > 1) & (length < stops) & random_.chance(tuning::kSplitStringChance);
    const int spared = std::min(stops - length, random_.between(1, tuning::kLongestSparedRun)) * split;
    const int span = length + spared;
    const int first = random_.between(std::max(lowest, position - span + 1), std::min(position, highest - span + 1));
    int head = length;
    if (split) {
      head = random_.between(1, length - 1);
      draft_.close(route, first + head + spared, length - head, freed);
    }
    draft_.close(route, first, head, freed);
  }

  // Frees guests, customers that are not at their home, from the stops that remain. So load can pass from route to
  // route without a change of stops.
  void free_guests(int centre, std::vector<int>& freed) {
    const auto& stops = draft_.stops();
    int left = random_.between(1, tuning::kMostFreedGuests);
    context_.for_each_stop_near(centre, [&](Place near) {
      const int stop = stops.at(near.site, near.route);
      const bool is_fixed = !context_.tables.problem.nodes[near.site].shared;
      stops.for_each_customer(stop, [&](int customer) {
        if (left == 0 || stops[stop].customer_count == 1 ||
            (context_.tables.problem.customers[customer].home == near.site && is_fixed) || random_.chance(0.5))
          return;
        draft_.unserve(customer);
        freed.push_back(customer);
        --left;
      });
      return left > 0;
    });
  }

  Context<Rules>& context_;
  Draft<Rules>& draft_;
  Random& random_;

  double mean_freed_ =
      context_.tables.problem.has(Feature::time_windows) ? tuning::kMeanFreedWithWindows : tuning::kMeanFreedCustomers;
  int crowding_ = 1 + context_.tables.problem.customer_count() /
                          (tuning::kCustomersPerCrowding * context_.tables.problem.site_count());
  std::uint64_t ruins_ = 0;  // so far
  std::vector<std::uint64_t> last_ruin_of_ =
      std::vector<std::uint64_t>(context_.tables.problem.most_stops());  // by route
  // The sizes of a ruin follow the numbers of stops and routes.
  int sized_for_stops_ = kNone;
  int sized_for_routes_ = kNone;
  double longest_string_ = 0;
  double most_strings_ = 0;
  bool stops_are_shared_ = false;  // some stop has several customers, and they could go elsewhere
};

}  // namespace covtour::core
