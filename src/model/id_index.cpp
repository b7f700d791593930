#include "model/id_index.hpp"

#include "model/basics.hpp"

namespace covtour::core {
namespace {

std::uint32_t hash_of(std::string_view id) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(id));
}

}  // namespace

void IdIndex::reserve(std::size_t ids) {
  std::size_t size = slots_.size();
  while (2 * size < 3 * ids) size *= 2;
  if (size == slots_.size()) return;
  starts_.reserve(ids + 1);
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(size))) {
    if (slot.position == kNone) continue;
    std::size_t at = slot.hash & (size - 1);
    while (slots_[at].position != kNone) at = (at + 1) & (size - 1);
    slots_[at] = slot;
  }
}

std::size_t IdIndex::slot_for(std::string_view id, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const auto [held, position] = slots_[at];
    if (position == kNone) return at;
    if (held == hash && letters_.compare(starts_[position], starts_[position + 1] - starts_[position], id) == 0)
      return at;
  }
}

int IdIndex::add(std::string_view id) {
  reserve(starts_.size());
  const std::uint32_t hash = hash_of(id);
  Slot& slot = slots_[slot_for(id, hash)];
  const int former = slot.position;
  letters_ += id;
  starts_.push_back(letters_.size());
  if (former == kNone) slot = {hash, size() - 1};
  return former;
}

int IdIndex::find(std::string_view id) const {
  return slots_[slot_for(id, hash_of(id))].position;
}

}  // namespace covtour::core
