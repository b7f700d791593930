#include "search/tables/neighbours.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>

#include "search/tuning.hpp"

namespace covtour::core {
namespace {

constexpr unsigned kKeyShift = 16;

// The bits of a positive float sort like the number. Its first 16 tell distances apart to 0.4%, which is enough.
std::uint32_t sort_key(float distance) {
  const float positive = distance > 0 ? distance : 0;
  std::uint32_t bits = 0;
  std::memcpy(&bits, &positive, sizeof bits);
  return bits >> 15U;
}

// By the two bytes of the key. A sort by comparisons spends most of its time on mispredicted branches.
void radix_sort(std::vector<std::uint32_t>& items, std::vector<std::uint32_t>& spare) {
  spare.resize(items.size());
  for (unsigned shift = kKeyShift; shift < 32; shift += 8) {
    std::array<int, 256> next{};
    for (const std::uint32_t item : items) ++next[(item >> shift) & 0xFFU];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0);
    for (const std::uint32_t item : items) spare[next[(item >> shift) & 0xFFU]++] = item;
    items.swap(spare);
  }
}

int list_size(const Problem& problem) {
  const int sites_per_customer = 1 + (problem.site_count() - 1) / problem.customer_count();
  return std::min(problem.site_count(), tuning::kCustomersInReach * sites_per_customer);
}

std::vector<Window> site_windows(const Problem& problem) {
  if (!problem.has(Feature::time_windows)) return {};
  std::vector<Window> windows;
  for (const Problem::Node& node : problem.nodes) {
    Window hull = node.covered.empty() ? Window{} : Window{kInfinity, 0};
    for (const int customer : node.covered) hull = hull | problem.customers[customer].window;
    windows.push_back(hull & node.window);
  }
  return windows;
}

}  // namespace

Neighbours::Neighbours(const Tables& tables)
    : tables_(tables),
      size_(list_size(tables.problem)),
      lists_(tables.problem.node_count() * size_ + kPadding),
      windows_(site_windows(tables.problem)),
      proximity_(tables.problem.node_count()) {}

// The distance, and the waiting and the time warp that going from one to the other must bring (Vidal et al. 2013).
void Neighbours::measure_proximity(int site) {
  const float* from = tables_.distances.from(site);
  const float* into = tables_.distances.into(site);
  const int nodes = tables_.problem.node_count();
  for (int other = 0; other < nodes; ++other) proximity_[other] = std::min(from[other], into[other]);
  if (windows_.empty()) return;
  const double pace = tables_.problem.types[0].pace;
  const double rate = (tables_.rates.distance + tables_.rates.time) / pace;
  const auto way = [&](int first, int second) {
    const double drive = pace * tables_.time_factor() * std::max(0.0F, tables_.times().between(first, second));
    const double wait = std::max(0.0, windows_[second].opens - drive - windows_[first].closes);
    const double warp = std::max(0.0, windows_[first].opens + drive - windows_[second].closes);
    return tables_.distances.between(first, second) +
           rate * (tuning::kWaitingProximity * wait + tuning::kWarpProximity * warp);
  };
  for (int other = 0; other < nodes; ++other)
    proximity_[other] = capped_float(std::min(way(site, other), way(other, site)));
}

// The site comes first, and the sort is stable, so it stays ahead of others at its place.
void Neighbours::rank_within(int site, float reach) {
  ranked_.resize(tables_.problem.site_count() + 1);
  std::uint32_t* next = ranked_.data();
  *next++ = site;
  for (int other = tables_.problem.type_count(), nodes = tables_.problem.node_count(); other < nodes; ++other) {
    const float distance = proximity_[other];
    *next = other;
    next += static_cast<int>((distance <= reach) & (other != site));
  }
  ranked_.resize(next - ranked_.data());
  for (std::uint32_t& other : ranked_) other |= sort_key(proximity_[other]) << kKeyShift;
}

void Neighbours::make_list(int site, int* list) {
  // Lists are asked for near each other, so the last one tells about how far this one reaches.
  constexpr float kMargin = 1.3F;
  measure_proximity(site);
  rank_within(site, kMargin * last_reach_);
  if (count(ranked_) < size_) rank_within(site, kFloatInfinity);
  radix_sort(ranked_, spare_);
  for (int rank = 0, size = size_; rank < size; ++rank) list[rank] = static_cast<int>(ranked_[rank] & 0xFFFFU);
  last_reach_ = proximity_[list[size_ - 1]];
}

}  // namespace covtour::core
