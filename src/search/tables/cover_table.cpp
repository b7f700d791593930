#include "search/tables/cover_table.hpp"

#include <algorithm>

#include "search/tables/shortcuts.hpp"

namespace covtour::core {
namespace {

constexpr std::size_t kMostRowItems = 6'000'000;

void spread(const float* row, std::size_t size, float* column, std::size_t stride) {
  for (std::size_t at = 0; at < size; ++at) column[at * stride] = row[at];
}

}  // namespace

CoverTable::CoverTable(const Problem& problem, const DistanceMatrix& distances, int first_pinned)
    : distances_(distances) {
  const std::vector<float> shortcuts = measure_shortcuts(problem, distances, first_pinned);
  covers_.reserve(problem.customers.size());
  for (const Problem::Customer& customer : problem.customers) add_cover(problem, customer, shortcuts);
  sites_.resize(sites_.size() + kPadding);
  opening_costs_.resize(sites_.size());
  if (!has_choices()) return;
  make_bits(problem);
  make_rows(problem);
}

void CoverTable::add_cover(const Problem& problem, const Problem::Customer& customer,
                           const std::vector<float>& shortcuts) {
  const int first_site = customer.cover.front().site;
  Cover cover{entry_count(),
              count(customer.cover),
              0,
              distances_.into(first_site),
              distances_.from(first_site),
              kFloatInfinity,
              0,
              kFloatInfinity};
  for (const auto& [site, cost] : customer.cover) {
    sites_.push_back(site);
    cover_costs_.push_back(cost);
    opening_costs_.push_back(static_cast<float>(cost + problem.nodes[site].stop_cost));
    cover.least_opening_cost = std::min(cover.least_opening_cost, opening_costs_.back());
    cover.least_detour = std::min(cover.least_detour, -shortcuts[site]);
    for (int type = 0; type < problem.type_count(); ++type) {
      cover.least_round_trip =
          std::min(cover.least_round_trip, distances_.into(site)[type] + distances_.from(site)[type]);
    }
  }
  largest_size_ = std::max(largest_size_, cover.size);
  has_shortcuts_ |= cover.least_detour < 0;
  covers_.push_back(cover);
}

void CoverTable::make_bits(const Problem& problem) {
  bits_.resize(problem.node_count());
  for (int site = 0; site < problem.node_count(); ++site) bits_[site].reserve(problem.nodes[site].covered.size());
  for (Cover& cover : covers_) {
    cover.first_mask = mask_count_;
    for (int rank = 0; rank < cover.size; ++rank) {
      const std::size_t word = cover.first_mask + rank / kMaskBits;
      bits_[sites_[cover.first + rank]].push_back({word, std::uint64_t{1} << rank % kMaskBits});
    }
    mask_count_ += (cover.size + kMaskBits - 1) / kMaskBits;
  }
}

void CoverTable::make_rows(const Problem& problem) {
  const std::size_t nodes = problem.node_count();
  const std::size_t directions = problem.symmetric ? 1 : 2;
  std::vector<Cover*> with_rows;
  std::size_t items = 0;
  for (Cover& cover : covers_) {
    if (cover.size == 1) continue;
    cover.into = cover.from = nullptr;
    if (items + directions * nodes * cover.size > kMostRowItems) continue;
    items += directions * nodes * cover.size;
    with_rows.push_back(&cover);
  }
  rows_.resize(items + kPadding);
  float* into = rows_.data();
  for (Cover* cover : with_rows) {
    const std::size_t size = cover->size;
    float* from = into + (directions - 1) * nodes * size;
    for (std::size_t rank = 0; rank < size; ++rank) {
      const int site = sites_[cover->first + rank];
      spread(distances_.into(site), nodes, into + rank, size);
      if (from != into) spread(distances_.from(site), nodes, from + rank, size);
    }
    cover->into = into;
    cover->from = from;
    into = from + nodes * size;
  }
}

}  // namespace covtour::core
