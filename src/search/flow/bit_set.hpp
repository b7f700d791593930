#pragma once

#include <array>
#include <cstdint>

#include "model/basics.hpp"

namespace covtour::core {

// A set of small numbers. Unlike std::bitset, it can walk its members.
template <int kWords>
class BitSet {
 public:
  static constexpr int kSize = 64 * kWords;

  bool has(unsigned member) const { return (words_[member / 64] >> member % 64 & 1U) != 0; }
  void add(unsigned member) { words_[member / 64] |= std::uint64_t{1} << member % 64; }
  void flip(unsigned member) { words_[member / 64] ^= std::uint64_t{1} << member % 64; }
  bool empty() const {
    std::uint64_t any = 0;
    for (const std::uint64_t word : words_) any |= word;
    return any == 0;
  }
  bool meets(const BitSet& other) const { return !(*this & other).empty(); }
  // The lowest; kNone if it is empty.
  int first() const {
    int found = kNone;
    any_of([&](int member) { return (found = member) >= 0; });
    return found;
  }
  // Stops at the first member that passes the test.
  template <typename Test>
  bool any_of(Test test) const {
    for (int at = 0; at < kWords; ++at) {
      for (std::uint64_t left = words_[at]; left != 0; left &= left - 1) {
        if (test(64 * at + __builtin_ctzll(left))) return true;
      }
    }
    return false;
  }
  template <typename Visit>
  void for_each(Visit visit) const {
    any_of([&](int member) {
      visit(member);
      return false;
    });
  }

  BitSet operator&(const BitSet& other) const {
    return merged(other, [](auto a, auto b) { return a & b; });
  }
  BitSet operator^(const BitSet& other) const {
    return merged(other, [](auto a, auto b) { return a ^ b; });
  }
  BitSet without(const BitSet& other) const {
    return merged(other, [](auto a, auto b) { return a & ~b; });
  }
  void operator|=(const BitSet& other) {
    *this = merged(other, [](auto a, auto b) { return a | b; });
  }
  bool operator<(const BitSet& other) const { return words_ < other.words_; }

 private:
  template <typename Merge>
  BitSet merged(const BitSet& other, Merge merge) const {
    BitSet result;
    for (int at = 0; at < kWords; ++at) result.words_[at] = merge(words_[at], other.words_[at]);
    return result;
  }

  std::array<std::uint64_t, kWords> words_{};
};

}  // namespace covtour::core
