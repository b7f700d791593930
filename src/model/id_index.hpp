#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace covtour::core {

// Ids in the order in which they came, and the way back from an id to its position. It keeps them in a few flat
// arrays: with a map of nodes, cache misses made reading grow faster than the file.
class IdIndex {
 public:
  IdIndex() = default;
  // Of depots, sites or customers.
  template <typename Element>
  explicit IdIndex(const std::vector<Element>& elements) {
    reserve(elements.size());
    for (const Element& element : elements) add(element.id);
  }

  void reserve(std::size_t ids);
  // Gives the id the next position. Returns the first position that it had before, or kNone if it is new.
  int add(std::string_view id);
  // Its first position, or kNone.
  int find(std::string_view id) const;
  int size() const { return static_cast<int>(starts_.size()) - 1; }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    int position = -1;
  };

  std::size_t slot_for(std::string_view id, std::uint32_t hash) const;

  std::string letters_;
  std::vector<std::size_t> starts_{0};
  std::vector<Slot> slots_ = std::vector<Slot>(8);  // open addressing; a power of two, at most two thirds full
};

}  // namespace covtour::core
