#pragma once

#include <utility>
#include <vector>

#include "model/basics.hpp"

namespace covtour::core {

// A directed cycle of cities in an array. Every change is a series of reversals, and is logged so that it can be
// undone.
class Tour {
 public:
  explicit Tour(int size);

  int size() const { return count(order_); }
  int next(int city) const { return step(city, !backwards_); }
  int previous(int city) const { return step(city, backwards_); }
  // How many steps forward lead from one city to the other.
  int steps(int from, int to) const {
    const int difference = backwards_ ? position_[from] - position_[to] : position_[to] - position_[from];
    return difference < 0 ? difference + size() : difference;
  }

  // Reverses the path that leads forward from `first` to `last`.
  void reverse(int first, int last);
  // Exchanges two paths, the second of which follows the first directly. Both keep their direction.
  void exchange(int first_start, int second_start, int second_end);
  void turn_round() { reverse(order_.front(), previous(order_.front())); }

  int mark() const { return count(log_); }
  void undo_to(int mark);
  void forget_log() { log_.clear(); }

 private:
  int step(int city, bool up) const {
    const int at = position_[city];
    return up ? order_[at + 1 == size() ? 0 : at + 1] : order_[at == 0 ? size() - 1 : at - 1];
  }
  void flip(int first, int last);

  std::vector<int> order_;
  std::vector<int> position_;
  bool backwards_ = false;
  std::vector<std::pair<int, int>> log_;
};

}  // namespace covtour::core
