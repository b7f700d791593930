#pragma once

#include <algorithm>
#include <vector>

#include "search/state/route_store.hpp"
#include "search/state/stop_store.hpp"

namespace covtour::core {

// Whether a set of rules needs a RouteScanner. For the others a detour and each rule's room tell enough.
template <typename Rules>
constexpr bool kScansByRoute = Rules::kTimed || Rules::kPriced;

// What the rules know of each stop and each route: the route's total, and its prefixes and suffixes. An edit leaves
// the prefixes before it and the suffixes after it as they are; the others are made again when they are next asked for.
template <typename Rules>
class SegmentStore {
 public:
  using Segment = typename Rules::Segment;
  using Stops = StopStore<Rules::kFlexible>;

  SegmentStore(const Problem& problem, const RouteStore& routes, const Stops& stops)
      : problem_(problem), rules_(problem), routes_(routes), stops_(stops) {
    clear();
  }

  void clear() {
    stop_segments_.assign(problem_.type_count(), {});
    for (int type = 0; type < problem_.type_count(); ++type) stop_segments_.overwrite(type) = rules_.start(type);
    now_.clear();
    committed_.clear();
    lay_out();
  }
  // To be called when the routes may have got more or longer rows.
  void fit_rows() {
    if (layout_ != routes_.layout()) lay_out();
  }

  const Rules& rules() const { return rules_; }
  Leg leg(int type, int from, int to) const {
    const double distance = distances_[from * node_count_ + to];
    return {type, to, distance, Rules::kTimed ? times_[from * node_count_ + to] : distance};
  }
  [[gnu::always_inline]] Segment join(int type, const Segment& head, int from, int to, const Segment& tail) const {
    if constexpr (Rules::kOrdered) return rules_.join(head, leg(type, from, to), tail);
    return rules_.join(head, {}, tail);
  }
  // Of a route with one stop.
  Segment round_trip(int type, int site, const Segment& stop) const {
    return join(type, join(type, of_stop(type), type, site, stop), site, type, rules_.end(type));
  }

  // For a type's node, the start of a route.
  const Segment& of_stop(int stop) const { return stop_segments_[stop]; }
  const Segment& of_node(int node, int route) const { return of_stop(stops_.at(node, route)); }
  // A route without stops has an empty one.
  const Segment& total(int route) const { return now_[route].total; }
  const Segment& committed_total(int route) const { return committed_[route].total; }
  int committed_type(int route) const { return committed_[route].type; }
  // It changes with each edit of the route.
  std::uint64_t version(int route) const { return now_[route].version; }
  std::uint64_t committed_version(int route) const { return committed_[route].version; }
  // From the start up to and with a position.
  Segment prefix(int route, int position) {
    if (position >= now_[route].prefixes) extend_prefixes(route, position + 1);
    return prefixes_[route * stride_ + position];
  }
  // From a position to the end.
  Segment suffix(int route, int position) {
    if constexpr (Rules::kOrdered) {
      const int from_end = routes_.size(route) + 1 - position;
      if (from_end >= now_[route].suffixes) extend_suffixes(route, from_end + 1);
      return suffixes_[route * stride_ + from_end];
    } else {
      return rules_.without(total(route), prefix(route, position - 1));
    }
  }
  // By position, up to the last stop.
  const Segment* all_prefixes(int route) {
    prefix(route, routes_.size(route));
    return &prefixes_[route * stride_];
  }
  // Counted from the route's end, up to the first stop.
  const Segment* all_suffixes(int route) {
    suffix(route, 1);
    return &suffixes_[route * stride_];
  }
  // By position, the first rule's use of each prefix.
  const float* prefix_uses(int route) {
    prefix(route, routes_.size(route));
    return &prefix_uses_[route * stride_];
  }
  // Rule by rule, the room in each route; with kScansByRoute, only the first rule's.
  const float* rooms() const { return rooms_.data(); }
  int rooms_stride() const { return rooms_stride_; }

  // The route's total if it had a new stop after a position.
  Segment total_with_stop(int route, int position, int site, const Segment& stop) {
    if constexpr (Rules::kOrdered) return total_around(route, position, site, stop, position + 1);
    return rules_.join(total(route), {}, stop);
  }
  // The route's total if one of its stops served one more customer.
  Segment total_with_customer(int stop, int customer) {
    const auto& [site, route, first_customer, customer_count] = stops_[stop];
    if constexpr (Rules::kOrdered) {
      const int position = routes_.position_of(site, route);
      return total_around(route, position - 1, site, rules_.with(of_stop(stop), customer), position + 1);
    }
    return rules_.with(total(route), customer);
  }

  void set_new_stop(int stop, const Segment& segment) {
    if (stop == stop_segments_.size()) stop_segments_.append(segment);
    stop_segments_.overwrite(stop) = segment;
  }
  void set_stop(int stop, const Segment& segment) { stop_segments_.edit(stop) = segment; }

  // Takes note of an edit that has been made. The `size` stops from `first` on are new or changed; `added` is their
  // sum and `removed` that of what they replace, which only unordered rules look at.
  void edited(int route, int first, int size, const Segment& removed, const Segment& added) {
    Row& row = now_[route];
    row.prefixes = std::min(row.prefixes, first);
    if constexpr (Rules::kOrdered) {
      row.suffixes = std::min(row.suffixes, routes_.size(route) + 2 - first - size);
      const int* nodes = routes_.nodes(route);
      const int after = first + size;
      if constexpr (kScansByRoute<Rules>) row.version = ++versions_;
      if (routes_.empty(route)) return set_total(route, {});
      set_total(route, join(nodes[0], prefix(route, after - 1), nodes[after - 1], nodes[after], suffix(route, after)));
    } else {
      set_total(route, rules_.join(rules_.without(row.total, removed), {}, added));
    }
  }
  // The same for a route that has changed throughout.
  void rebuilt(int route) {
    now_[route].prefixes = now_[route].suffixes = 0;
    now_[route].version = ++versions_;
    const int type = now_[route].type = routes_.type(route);
    const int stops = routes_.size(route);
    if (stops == 0) return set_total(route, {});
    set_total(route, join(type, prefix(route, stops), routes_.nodes(route)[stops], type, rules_.end(type)));
  }

  // Call these before the RouteStore's own, which forget the touched routes.
  void commit() {
    stop_segments_.commit();
    for (const int route : routes_.touched()) committed_[route] = now_[route];
  }
  void undo() {
    stop_segments_.undo();
    for (const int route : routes_.touched()) {
      now_[route] = committed_[route];
      set_total(route, committed_[route].total);
    }
  }

 private:
  struct Row {
    Segment total{};
    int prefixes = 0;  // how many are up to date, from the start
    int suffixes = 0;  // and from the end
    int type = 0;
    std::uint64_t version = 0;
  };

  Segment total_around(int route, int before, int site, const Segment& stop, int after) {
    const int* nodes = routes_.nodes(route);
    const int type = nodes[0];
    return join(type, join(type, prefix(route, before), nodes[before], site, stop), site, nodes[after],
                suffix(route, after));
  }

  void set_total(int route, const Segment& total) {
    now_[route].total = total;
    const typename Rules::Figures rooms = rules_.rooms(total, now_[route].type);
    for (int rule = 0; rule < (kScansByRoute<Rules> ? 1 : Rules::kSize); ++rule)
      rooms_[rule * rooms_stride_ + route] = static_cast<float>(rooms[rule]);
  }

  // Both versions of a route share one row of prefixes, or of suffixes. So what is written for an edited route is lost
  // to the committed one.
  void note_extension(int route, int Row::*known, int wanted) {
    int& committed = committed_[route].*known;
    committed = routes_.is_touched(route) ? std::min(committed, now_[route].*known) : wanted;
    now_[route].*known = wanted;
  }

  void extend_prefixes(int route, int wanted) {
    const int* nodes = routes_.nodes(route);
    Segment* prefixes = &prefixes_[route * stride_];
    float* uses = &prefix_uses_[route * stride_];
    int at = now_[route].prefixes;
    note_extension(route, &Row::prefixes, wanted);
    if (at == 0) prefixes[at++] = of_stop(nodes[0]);
    for (Segment sum = prefixes[at - 1]; at < wanted; ++at) {
      prefixes[at] = sum = join(nodes[0], sum, nodes[at - 1], nodes[at], of_node(nodes[at], route));
      uses[at] = static_cast<float>(rules_.uses(sum)[0]);
    }
  }

  void extend_suffixes(int route, int wanted) {
    const int* end = routes_.nodes(route) + routes_.size(route) + 1;
    Segment* suffixes = &suffixes_[route * stride_];
    int at = now_[route].suffixes;
    note_extension(route, &Row::suffixes, wanted);
    if (at == 0) suffixes[at++] = rules_.end(end[0]);
    for (Segment sum = suffixes[at - 1]; at < wanted; ++at)
      suffixes[at] = sum = join(end[0], of_node(end[-at], route), end[-at], end[1 - at], sum);
  }

  void lay_out() {
    const int rows = routes_.row_count();
    layout_ = routes_.layout();
    stride_ = routes_.stride();
    rooms_stride_ = rows + kPadding;
    rooms_.resize(Rules::kSize * rooms_stride_);
    prefixes_.resize(rows * stride_);
    prefix_uses_.assign(rows * stride_, 0);
    if (Rules::kOrdered) suffixes_.resize(rows * stride_);
    now_.resize(rows);
    committed_.resize(rows);
    for (int route = 0; route < rows; ++route) {
      for (Row* row : {&now_[route], &committed_[route]}) row->prefixes = row->suffixes = 0;
      set_total(route, total(route));
    }
  }

  const Problem& problem_;
  const int node_count_ = problem_.node_count();
  const double* distances_ = problem_.matrix.data();
  const double* times_ = problem_.times.empty() ? distances_ : problem_.times.data();
  Rules rules_;
  const RouteStore& routes_;
  const Stops& stops_;

  Journaled<Segment> stop_segments_;  // by stop
  std::vector<Row> now_;              // by route
  std::vector<Row> committed_;
  std::uint64_t versions_ = 0;     // so far
  int layout_ = kNone;             // of the RouteStore, which these follow
  int stride_ = 0;                 // of the next three, which have the RouteStore's rows
  std::vector<Segment> prefixes_;  // by position
  std::vector<float> prefix_uses_;
  std::vector<Segment> suffixes_;  // counted from the route's end, so that an insertion before them moves none
  std::vector<float> rooms_;
  int rooms_stride_ = 0;
};

}  // namespace covtour::core
