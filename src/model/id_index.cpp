#include "model/id_index.hpp"

#include <algorithm>
#include <array>

namespace covtour::core {
namespace {

static_assert(kNone == -1, "an empty slot reads as kNone");

std::uint64_t hash_of(std::string_view id) {
  return std::hash<std::string_view>()(id) * 0x9E3779B97F4A7C15U;  // fills the upper half where a hash has 32 bits
}

}  // namespace

std::string_view IdIndex::id_at(int position) const {
  return {letters_.data() + starts_[position], starts_[position + 1] - starts_[position]};
}

void IdIndex::append(std::string_view id) {
  letters_ += id;
  starts_.push_back(letters_.size());
}

void IdIndex::rebuild(std::size_t capacity) {
  slots_.assign(capacity + capacity / 3 + 1, 0);
  capacity_ = capacity;
  while (position_bits_ < capacity) position_bits_ = 2 * position_bits_ + 1;
  // Prefetching the slots of a batch overlaps their cache misses.
  std::array<std::uint64_t, 32> hashes{};
  for (int first = 0; first < size(); first += count(hashes)) {
    const int batch = std::min(count(hashes), size() - first);
    for (int at = 0; at < batch; ++at) {
      hashes[at] = hash_of(id_at(first + at));
      __builtin_prefetch(&slots_[first_slot(hashes[at])]);
    }
    for (int at = 0; at < batch; ++at) enter(first + at, hashes[at]);
  }
}

int IdIndex::enter(int position, std::uint64_t hash) {
  std::uint32_t& slot = slots_[slot_for(id_at(position), hash)];
  const int former = position_in(slot);
  if (former == kNone) slot = (static_cast<std::uint32_t>(hash) & ~position_bits_) + position + 1;
  if (former != kNone && first_repeat_ == kNone) first_repeat_ = position;
  return former;
}

std::size_t IdIndex::first_slot(std::uint64_t hash) const {
  return (hash >> 32U) * slots_.size() >> 32U;
}

std::size_t IdIndex::slot_for(std::string_view id, std::uint64_t hash) const {
  for (std::size_t at = first_slot(hash);; at = at + 1 == slots_.size() ? 0 : at + 1) {
    const std::uint32_t slot = slots_[at];
    if (slot == 0 || ((slot ^ static_cast<std::uint32_t>(hash)) <= position_bits_ && id_at(position_in(slot)) == id))
      return at;
  }
}

int IdIndex::add(std::string_view id) {
  if (starts_.size() > capacity_) rebuild(2 * starts_.size());
  append(id);
  return enter(size() - 1, hash_of(id));
}

int IdIndex::find_near(int position, std::string_view id) const {
  for (const int guess : {position, position + 1}) {
    if (guess >= 0 && guess < size() && first_repeat_ == kNone && id_at(guess) == id) return guess;
  }
  return find(id);
}

int IdIndex::find(std::string_view id) const {
  return position_in(slots_[slot_for(id, hash_of(id))]);
}

}  // namespace covtour::core
