#pragma once

#include <vector>

#include "search/tables/distance_matrix.hpp"

namespace covtour::core {

// All covers in one array of entries, customer after customer, with bounds on what serving each customer costs.
class CoverTable {
 public:
  struct Cover {
    int first;  // entry
    int size;
    int first_mask;  // word of the OpenMasks
    // Node by node, the distance to each site of the cover, and back, so that one load serves them all. They are null
    // if that would take too much memory.
    const float* into;
    const float* from;
    float least_opening_cost;  // of its entries
    float least_detour;        // 0, or less where a way through one of its sites is a shortcut
    float least_round_trip;    // of any vehicle type
  };

  // Where a site stands in one customer's mask.
  struct MaskBit {
    std::size_t word;
    std::uint64_t value;
  };

  CoverTable(const Problem& problem, const DistanceMatrix& distances, int first_pinned);
  CoverTable(const CoverTable&) = delete;
  CoverTable& operator=(const CoverTable&) = delete;

  const Cover& operator[](int customer) const { return covers_[customer]; }
  // Whether any customer has several sites.
  bool has_choices() const { return largest_size_ > 1; }
  bool has_shortcuts() const { return has_shortcuts_; }
  int entry_count() const { return count(cover_costs_); }
  int largest_size() const { return largest_size_; }

  int mask_count() const { return mask_count_; }
  const std::vector<MaskBit>& bits_of(int site) const { return bits_[site]; }

  // By entry.
  const int* sites() const { return sites_.data(); }
  double cover_cost(int entry) const { return cover_costs_[entry]; }
  const float* opening_costs() const { return opening_costs_.data(); }  // the cover cost and the stop cost

  // Writes what `into` and `from` hold, or would hold, for one node.
  void copy_distances(const Cover& cover, int node, float* into, float* from) const {
    const int* sites = &sites_[cover.first];
    for (int rank = 0; rank < cover.size; ++rank) into[node * cover.size + rank] = distances_.from(node)[sites[rank]];
    for (int rank = 0; from != into && rank < cover.size; ++rank)
      from[node * cover.size + rank] = distances_.into(node)[sites[rank]];
  }

  // The site must cover the customer.
  int entry_of(int customer, int site) const {
    int entry = covers_[customer].first;
    while (sites_[entry] != site) ++entry;
    return entry;
  }
  // The same, but kNone if it does not.
  int find_entry(int customer, int site) const {
    const Cover& cover = covers_[customer];
    for (int entry = cover.first; entry < cover.first + cover.size; ++entry) {
      if (sites_[entry] == site) return entry;
    }
    return kNone;
  }

 private:
  void add_cover(const Problem& problem, const Problem::Customer& customer, const std::vector<float>& shortcuts);
  void make_bits(const Problem& problem);
  void make_rows(const Problem& problem);

  const DistanceMatrix& distances_;
  std::vector<Cover> covers_;  // by customer
  std::vector<int> sites_;
  std::vector<double> cover_costs_;
  std::vector<float> opening_costs_;
  std::vector<float> rows_;                 // what the covers of several sites point to
  std::vector<std::vector<MaskBit>> bits_;  // by site
  int mask_count_ = 0;
  int largest_size_ = 0;
  bool has_shortcuts_ = false;  // whether any cover's least detour is negative
};

}  // namespace covtour::core
