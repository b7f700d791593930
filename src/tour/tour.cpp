#include "tour/tour.hpp"

#include "model/basics.hpp"

namespace covtour::core {

Tour::Tour(int size) : order_(first_numbers(size)), position_(order_) {}

// Reversing the rest of the cycle and reading the array the other way comes to the same, and may be less work.
void Tour::flip(int first, int last) {
  int length = steps(first, last) + 1;
  int low = position_[backwards_ ? last : first];
  int high = position_[backwards_ ? first : last];
  if (2 * length > size()) {
    length = size() - length;
    low = std::exchange(high, low == 0 ? size() - 1 : low - 1) + 1;
    backwards_ = !backwards_;
  }
  for (; length > 1; length -= 2, ++low, --high) {
    if (low == size()) low = 0;
    if (high < 0) high = size() - 1;
    std::swap(order_[low], order_[high]);
    position_[order_[low]] = low;
    position_[order_[high]] = high;
  }
}

void Tour::reverse(int first, int last) {
  flip(first, last);
  log_.emplace_back(last, first);
}

void Tour::exchange(int first_start, int second_start, int second_end) {
  const int first_end = previous(second_start);
  reverse(first_start, first_end);
  reverse(second_start, second_end);
  reverse(first_end, second_start);
}

void Tour::undo_to(int mark) {
  for (; count(log_) > mark; log_.pop_back()) flip(log_.back().first, log_.back().second);
}

}  // namespace covtour::core
