#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "search/tables/cover_table.hpp"

namespace covtour::core {

// For each customer, which sites of its cover are open. Walking the set bits takes the place of a branch on each site,
// which a processor cannot predict. Where no customer has a choice of sites, nothing is kept.
class OpenMasks {
 public:
  explicit OpenMasks(const CoverTable& covers) : covers_(covers), masks_(covers.mask_count()) {}

  void clear() {
    std::fill(masks_.begin(), masks_.end(), 0);
    toggled_.clear();
  }
  // Bit j of word i is set if the site of rank kMaskBits * i + j is open.
  const std::uint64_t* of(const CoverTable::Cover& cover) const { return &masks_[cover.first_mask]; }

  // For a site that has opened or closed.
  void toggle(int site) {
    if (!covers_.has_choices()) return;
    flip(site);
    toggled_.push_back(site);
  }
  void commit() { toggled_.clear(); }
  void undo() {
    for (const int site : toggled_) flip(site);
    toggled_.clear();
  }

 private:
  void flip(int site) {
    std::uint64_t* masks = masks_.data();
    for (const CoverTable::MaskBit& bit : covers_.bits_of(site)) masks[bit.word] ^= bit.value;
  }

  const CoverTable& covers_;
  std::vector<std::uint64_t> masks_;
  std::vector<int> toggled_;  // sites, since the last commit
};

}  // namespace covtour::core
