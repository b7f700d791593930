#pragma once

#include <algorithm>
#include <vector>

#include "model/cheapest.hpp"
#include "search/moves/alternative_sites.hpp"
#include "search/moves/context.hpp"
#include "search/tuning.hpp"

namespace covtour::core {

// Moves stops, with their customers, to the sites that make their route cheapest: a shortest path through each stop's
// alternatives (the cluster optimization of Fischetti et al. 1997). Insertion picks a site before the stops around it
// are known; this picks again, when they are.
template <typename Rules>
class SitePicker {
 public:
  using Segment = typename Rules::Segment;

  explicit SitePicker(Context<Rules>& context)
      : context_(context),
        draft_(context.draft),
        tables_(context.tables),
        alternatives_(tables_),
        lost_customer_at_(tables_.problem.node_count()) {}

  // Picks again around the stops that have got other neighbours, or lost a customer, since the last commit.
  void repick_edits() {
    mark_losses();
    const RouteStore& routes = draft_.routes();
    const int margin = tuning::kRepickMargin;
    for (const int route : routes.touched()) {
      edited_.resize(std::max(count(edited_), routes.size(route) + 1));
      int edits = 0;
      for (int at = 1; at <= routes.size(route); ++at) {
        edited_[edits] = at;
        const bool has_new_neighbour = !routes.has_committed_neighbours(route, at);
        const bool lost_customer = lost_customer_at_[routes.nodes(route)[at]] == calls_;
        edits += static_cast<int>(has_new_neighbour || lost_customer);
      }
      // From the back, because two stops that pick the same site become one.
      while (edits > 0) {
        const int last = edited_[--edits];
        while (edits > 0 && edited_[edits] - edited_[edits - 1] <= 2 * margin + 1) --edits;
        repick_between_pins(route, std::max(1, edited_[edits] - margin), std::min(routes.size(route), last + margin));
      }
    }
  }

 private:
  // One layer of the shortest-path graph: the labels of the sites that one stop may have, its present site first.
  struct Layer {
    int first;
    int size;
  };

  void mark_losses() {
    ++calls_;
    const int* sites = tables_.covers.sites();
    for (const auto& [customer, former] : draft_.stops().edited_services()) {
      const int site = sites[std::max(former.entry, 0)];
      const bool lost = (former.stop != kNone) & (draft_.stops().service(customer).entry != former.entry);
      lost_customer_at_[lost ? site : 0] = calls_;  // node 0 is a depot, which nobody asks about
    }
  }

  void repick_between_pins(int route, int first, int last) {
    for (int at = last; !tables_.pins.empty() && at >= first; --at) {
      if (!tables_.is_pinned(draft_.routes().nodes(route)[at])) continue;
      if (at < last) repick(route, at + 1, last);
      last = at - 1;
    }
    if (first <= last) repick(route, first, last);
  }

  // The change in cover, stop and opening costs; infinite if the move would break the home rule.
  float service_change(int stop, int site) const {
    const auto& stops = draft_.stops();
    const Problem::Node& node = tables_.problem.nodes[site];
    for (const int resident : node.residents) {
      if (stops.service(resident).stop != stop && !draft_.is_forgone(resident)) return kFloatInfinity;
    }
    double change = node.stop_cost - draft_.service_cost(stop);
    if constexpr (Rules::kFlexible) {
      const Problem::Node& former = tables_.problem.nodes[stops[stop].site];
      const bool is_alone = stops.next_at_site(stops.at(stops[stop].site)) == kNone;
      if (!is_alone && !former.residents.empty()) return kFloatInfinity;
      change += node.opening_cost - (is_alone ? former.opening_cost : 0) +
                context_.site_penalty(site, draft_.segments().of_stop(stop));
    }
    stops.for_each_customer(
        stop, [&](int customer) { change += tables_.covers.cover_cost(tables_.covers.entry_of(customer, site)); });
    return static_cast<float>(change);
  }

  // Lists a stop's own site and the closed sites that cover all its customers, from label `first` on.
  Layer list_sites(int first, int site, int route) {
    const auto& stops = draft_.stops();
    const int stop = stops.at(site, route);
    const int* alternatives = alternatives_.of(site);
    std::uint64_t common = ~std::uint64_t{0};
    stops.for_each_customer(stop,
                            [&](int customer) { common &= alternatives_.covering(stops.service(customer).entry); });
    int* sites = &sites_[first];
    int size = 0;
    sites[size++] = site;
    for (; common != 0; common &= common - 1) {
      sites[size] = alternatives[__builtin_ctzll(common)];
      size += static_cast<int>(stops.at(sites[size]) == kNone);
    }
    if (!alternatives_.differ_in_service()) return {first, size};
    int kept = 1;
    for (int rank = 1; rank < size; ++rank) {
      own_costs_[kept] = service_change(stop, sites[rank]);
      sites[kept] = sites[rank];
      kept += static_cast<int>(own_costs_[kept] < kFloatInfinity);
    }
    return {first, kept};
  }

  float way_cost(int from, int site) const {
    return Rules::kPriced ? costs_[from] : tables_.distances.into(site)[sites_[from]] + costs_[from];
  }

  // Finds the cost of the cheapest way to each site of a layer. Most paths gain nothing, so the ways are not recorded.
  void extend_by_cost(const Layer& before, const Layer& layer) {
    for (int rank = 0; rank < layer.size; ++rank) {
      float least = kFloatInfinity;
      for (int from = before.first; from < before.first + before.size; ++from)
        least = std::min(least, way_cost(from, sites_[layer.first + rank]));
      costs_[layer.first + rank] = least + own_costs_[rank];
    }
  }

  // The label that the cheapest way to another comes from.
  int previous(const Layer& before, int label) const {
    if constexpr (Rules::kOrdered) return previous_[label];
    Cheapest way;
    for (int from = before.first; from < before.first + before.size; ++from)
      way.take(way_cost(from, sites_[label]), from);
    return way.index;
  }

  // With ordered rules, a path is judged by its cost plus the price of the route that follows it and then goes on
  // unchanged. Returns that price for the layer's last site.
  double extend_by_rules(const Layer& before, const Layer& layer, int route, int position) {
    SegmentStore<Rules>& segments = draft_.segments();
    const int* node = draft_.routes().nodes(route) + position;
    const int type = draft_.routes().type(route);
    const bool is_end = position > draft_.routes().size(route);
    const Segment rest = is_end ? Segment{} : segments.suffix(route, position + 1);
    double price = 0;
    for (int rank = 0; rank < layer.size; ++rank) {
      const int label = layer.first + rank;
      const int site = sites_[label];
      const Segment stop = is_end      ? draft_.rules().end(type)
                           : rank == 0 ? segments.of_node(site, route)
                                       : draft_.segment_at(draft_.stops().at(*node, route), site);
      double least = kInfinity;
      for (int from = before.first; from < before.first + before.size; ++from) {
        const float cost = way_cost(from, site) + own_costs_[rank];
        if (cost >= least) continue;
        const Segment way = segments.join(type, ways_[from], sites_[from], site, stop);
        const double its_price =
            draft_.price(is_end ? way : segments.join(type, way, site, node[1], rest), type, context_.penalties);
        if (cost + its_price >= least) continue;
        least = cost + (price = its_price);
        costs_[label] = cost;
        previous_[label] = from;
        ways_[label] = way;
      }
    }
    return price;
  }

  double extend(const Layer& before, const Layer& layer, int route, int position) {
    if constexpr (Rules::kOrdered) return extend_by_rules(before, layer, route, position);
    extend_by_cost(before, layer);
    return 0;
  }

  void make_room(int stops) {
    const int labels = stops * (kMaskBits + 1) + 2;
    if (labels <= count(sites_)) return;
    layers_.resize(stops + 2);
    sites_.resize(labels);
    costs_.resize(labels);
    if (!Rules::kOrdered) return;
    previous_.resize(labels);
    ways_.resize(labels);
  }

  void repick(int route, int first, int last) {
    const int* nodes = draft_.routes().nodes(route);
    const float* onward = draft_.routes().onward(route);
    const int stops = last - first + 1;
    make_room(stops);
    Layer* layers = layers_.data();
    layers[0] = {0, 1};
    sites_[0] = nodes[first - 1];
    costs_[0] = 0;
    if constexpr (Rules::kOrdered) ways_[0] = draft_.segments().prefix(route, first - 1);
    float present = onward[last];
    for (int at = 1; at <= stops; ++at) {
      layers[at] = list_sites(layers[at - 1].first + layers[at - 1].size, nodes[first + at - 1], route);
      extend(layers[at - 1], layers[at], route, first + at - 1);
      present += onward[first + at - 2];
    }
    const int end = layers[stops].first + layers[stops].size;
    sites_[end] = nodes[last + 1];
    const double gain = -extend(layers[stops], {end, 1}, route, last + 1);
    double price = draft_.leg_cost(present);
    if constexpr (Rules::kOrdered) price += draft_.price(draft_.segments().total(route), nodes[0], context_.penalties);
    constexpr double kFloatError = 1e-6;
    if (gain + price - costs_[end] <= kFloatError * (Rules::kPriced ? price : present)) return;
    for (int at = stops, label = end; at >= 1; --at) {
      label = previous(layers[at], label);
      if (label != layers[at].first) draft_.move_stop(route, first + at - 1, sites_[label]);
    }
  }

  Context<Rules>& context_;
  Draft<Rules>& draft_;
  const Tables& tables_;
  AlternativeSites alternatives_;
  std::uint64_t calls_ = 0;
  std::vector<std::uint64_t> lost_customer_at_;  // by site: the last call in which its stop had lost one
  std::vector<int> edited_;                      // positions in the current route

  std::vector<Layer> layers_;
  // By label: a site, and the cost of the cheapest way to it.
  std::vector<int> sites_;
  std::vector<float> costs_;
  // For ordered rules, also the label before it on that way, and the way's segment from the route's start.
  std::vector<int> previous_;
  std::vector<Segment> ways_;
  // By rank in the newest layer, the change in cover and stop costs. The first is always 0.
  std::vector<float> own_costs_ = std::vector<float>(kMaskBits + 1);
};

}  // namespace covtour::core
