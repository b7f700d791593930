#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/basics.hpp"

namespace covtour::core {

// Ids in the order in which they came, and the way back from an id to its position. Its table takes about five bytes
// an id, so that it stays in the cache.
class IdIndex {
 public:
  IdIndex() { rebuild(0); }
  // Of depots, sites or customers.
  template <typename Element>
  explicit IdIndex(const std::vector<Element>& elements) {
    starts_.reserve(elements.size() + 1);
    for (const Element& element : elements) append(element.id);
    rebuild(elements.size());
  }

  // Gives the id the next position. Returns the first position that it had before, or kNone if it is new.
  int add(std::string_view id);
  // Its first position, or kNone.
  int find(std::string_view id) const;
  // The same, and quicker if the id is at that position or the next.
  int find_near(int position, std::string_view id) const;
  // The first position that repeats an earlier id, or kNone.
  int first_repeat() const { return first_repeat_; }
  int size() const { return static_cast<int>(starts_.size()) - 1; }

 private:
  std::string_view id_at(int position) const;
  void append(std::string_view id);
  void rebuild(std::size_t capacity);
  int enter(int position, std::uint64_t hash);
  std::size_t first_slot(std::uint64_t hash) const;
  std::size_t slot_for(std::string_view id, std::uint64_t hash) const;
  int position_in(std::uint32_t slot) const { return static_cast<int>(slot & position_bits_) - 1; }

  std::string letters_;
  std::vector<std::size_t> starts_{0};
  // Open addressing. A slot is 0, or has a position plus one in `position_bits_` and a part of the hash in the rest.
  std::vector<std::uint32_t> slots_;
  std::uint32_t position_bits_ = 0;
  std::size_t capacity_ = 0;
  int first_repeat_ = kNone;
};

}  // namespace covtour::core
