#include "search/roads.hpp"

#include <algorithm>

namespace covtour::core {

Roads::Roads(const Problem& problem) : size_(problem.nodes.size()), outward_(problem.matrix.data()), inward_(outward_) {
  if (!problem.geometric) price_missing_roads(problem);
  if (!problem.symmetric) {
    transposed_.resize(size_ * size_);
    for (std::size_t start = 0; start < size_; ++start) {
      for (std::size_t end = 0; end < size_; ++end) transposed_[end * size_ + start] = outward_[start * size_ + end];
    }
    inward_ = transposed_.data();
  }
  for (int customer = 0; customer < problem.customer_count(); ++customer) hubs_.push_back(find_hub(problem, customer));
  copy_hub_rows(problem);
}

void Roads::copy_hub_rows(const Problem& problem) {
  std::vector<int> start_of(size_, kNone);
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    const int site = hubs_[customer].site;
    if (problem.customers[customer].cover.size() == 1 || start_of[site] != kNone) continue;
    start_of[site] = count(hub_rows_);
    hub_rows_.insert(hub_rows_.end(), from(site), from(site) + size_);
    if (!problem.symmetric) hub_rows_.insert(hub_rows_.end(), into(site), into(site) + size_);
  }
  for (Hub& hub : hubs_) {
    if (start_of[hub.site] == kNone) continue;
    hub.from = &hub_rows_[start_of[hub.site]];
    hub.into = problem.symmetric ? hub.from : hub.from + size_;
  }
}

void Roads::price_missing_roads(const Problem& problem) {
  if (std::count(problem.matrix.begin(), problem.matrix.end(), kInfinity) == 0) return;
  missing_price_ = problem.cost_ceiling();
  priced_ = problem.matrix;
  std::replace(priced_.begin(), priced_.end(), kInfinity, missing_price_);
  outward_ = inward_ = priced_.data();
}

Roads::Hub Roads::find_hub(const Problem& problem, int customer) const {
  constexpr int kMostTried = 16;
  const std::vector<CoverEntry>& cover = problem.customers[customer].cover;
  Hub best{cover[0].site, kInfinity, kInfinity};
  for (int tried = 0; tried < count(cover); tried += 1 + count(cover) / kMostTried) {
    const int site = cover[tried].site;
    double spread = 0;
    for (const CoverEntry& other : cover)
      spread = std::max(spread, between(site, other.site) + between(other.site, site));
    if (spread < best.spread) best = {site, spread, kInfinity};
  }
  if (!problem.geometric && cover.size() > 1) best.spread = kInfinity;
  for (int depot = 0; depot < problem.depot_count(); ++depot)
    best.depot_distance = std::min(best.depot_distance, between(depot, best.site));
  return best;
}

}  // namespace covtour::core
