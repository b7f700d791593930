#pragma once

#include <cstdint>
#include <cstring>
#include <vector>

#include "search/tables/distance_matrix.hpp"

namespace covtour::core {

// The nodes of all routes in one array, in rows of equal length. Position 0 of a route is its type's node, 1 to size()
// are its stops, and that node follows again. A route keeps its row; one without stops is free. A second copy holds the
// routes as last committed. The edits return the change in length.
class RouteStore {
 public:
  RouteStore(const DistanceMatrix& distances, int most_stops);
  void clear();

  int row_count() const { return row_count_; }
  int stride() const { return stride_; }
  int size(int route) const { return now_.sizes[route]; }
  bool empty(int route) const { return size(route) == 0; }
  int type(int route) const { return nodes(route)[0]; }
  const int* nodes(int route) const { return &now_.nodes[route * stride_]; }
  // By position, the distance to the next node.
  const float* onward(int route) const { return &now_.onward[route * stride_]; }
  double length(int route) const;
  // It changes whenever the rows do, in number or length, and arrays() with them.
  int layout() const { return layout_; }
  RouteArrays arrays() const {
    return {now_.nodes.data(), now_.onward.data(), now_.sizes.data(), touched_bits_.data(), stride_, row_count_};
  }

  [[gnu::always_inline]] int position_of(int site, int route) const {
    const int* row = nodes(route);
    int position = second_of(committed_place_[site]);
    if (position <= size(route) && row[position] == site) return position;
    for (position = 1; row[position] != site;) ++position;
    return position;
  }
  // Whether the stop at a position was between the same two nodes at the last commit, in either direction.
  bool has_committed_neighbours(int route, int position) const {
    const int* now = nodes(route) + position;
    const int place = committed_place_[now[0]];
    const int* then = &committed_.nodes[first_of(place) * stride_ + second_of(place)];
    const bool was_there = (then[0] == now[0]) & (second_of(place) <= committed_.sizes[first_of(place)]);
    return was_there & (((then[-1] == now[-1]) & (then[1] == now[1])) | ((then[-1] == now[1]) & (then[1] == now[-1])));
  }

  // The routes edited since the last commit.
  const std::vector<int>& touched() const { return touched_; }
  bool is_touched(int route) const { return (touched_bits_[word_of(route)] & bit_of(route)) != 0; }
  [[gnu::always_inline]] void touch(int route) {
    if (is_touched(route)) return;
    touched_bits_[word_of(route)] |= bit_of(route);
    touched_.push_back(route);
  }

  // Returns a free row, with a vehicle of the type.
  int start_route(int type);
  [[gnu::always_inline]] double insert(int route, int after_position, int site) {
    touch(route);
    if (size(route) + kSpareSlots >= stride_) widen_rows(size(route) + 1);
    int* row = &now_.nodes[route * stride_];
    float* legs = &now_.onward[route * stride_];
    const int moved = ++now_.sizes[route] - after_position;
    std::ptrdiff_t at = after_position + 1 + ((moved - 1) & -kBlock);
#pragma GCC unroll 1
    do {
      copy_block(row + at, row + at + 1);
      copy_block(legs + at, legs + at + 1);
    } while ((at -= kBlock) > after_position);
    const double cut = legs[after_position];
    row[after_position + 1] = site;
    legs[after_position] = distances_.into(site)[row[after_position]];
    legs[after_position + 1] = distances_.from(site)[row[after_position + 2]];
    return (legs[after_position] - cut) + legs[after_position + 1];
  }
  [[gnu::always_inline]] double erase(int route, int position, int stops) {
    touch(route);
    int* row = &now_.nodes[route * stride_];
    float* legs = &now_.onward[route * stride_];
    double cut = 0;
    for (int at = position - 1; at < position + stops; ++at) cut += legs[at];
    const int last = (now_.sizes[route] -= stops) + 1;
    legs[position - 1] = distances_.between(row[position - 1], row[position + stops]);
    for (int at = position; at <= last; at += kBlock) {
      copy_block(row + at + stops, row + at);
      copy_block(legs + at + stops, legs + at);
    }
    return legs[position - 1] - cut;
  }
  double replace(int route, int position, int site);
  double assign(int route, int type, const std::vector<int>& sites);

  void commit();
  void undo();

 private:
  struct Rows {
    std::vector<int> nodes;
    std::vector<float> onward;
    std::vector<int> sizes;  // by route
  };
  static constexpr int kBlock = kPadding;  // slots that are copied at once
  // In a row, besides the stops: the type's node twice, and room for whole blocks.
  static constexpr int kSpareSlots = 2 + kPadding;

  static unsigned word_of(int route) {
    return static_cast<unsigned>(route) / kMaskBits;
  }
  static std::uint64_t bit_of(int route) {
    return std::uint64_t{1} << static_cast<unsigned>(route) % kMaskBits;
  }
  // A copy of fixed size has no branch to mispredict. The two may overlap.
  template <typename Item>
  static void copy_block(const Item* from, Item* to) {
    // An array in place of the four would go through the stack.
    using Quarter __attribute__((vector_size(kBlock))) = int;
    static_assert(sizeof(Item) == sizeof(int));
    const auto load = [from](int quarter) {
      Quarter items;
      std::memcpy(&items, from + quarter * kBlock / 4, sizeof items);
      return items;
    };
    const auto store = [to](int quarter, Quarter items) {
      std::memcpy(to + quarter * kBlock / 4, &items, sizeof items);
    };
    const Quarter first = load(0);
    const Quarter second = load(1);
    const Quarter third = load(2);
    store(3, load(3));
    store(2, third);
    store(1, second);
    store(0, first);
  }
  void copy_row(const Rows& from, Rows& to, int route) const;
  void add_row();
  void widen_rows(int stops);

  const DistanceMatrix& distances_;
  int layout_ = 0;
  int row_count_ = 0;
  int stride_ = 2 * kPadding;
  Rows now_;
  Rows committed_;
  std::vector<int> committed_place_;  // by site: pack(route, position) when it was last committed as a stop
  std::vector<int> touched_;
  std::vector<std::uint64_t> touched_bits_;
};

}  // namespace covtour::core
