#include "exact/prices.hpp"

#include <algorithm>
#include <cmath>

namespace covtour::core {

Prices::Prices(const Variables& variables)
    : variables_(&variables),
      size_(variables.problem().nodes.size()),
      items_(variables.problem().depot_count() + 1, std::vector<double>(variables.item_count())),
      out_(items_.size(), std::vector<double>(size_)),
      in_(out_),
      pairs_(size_ * size_) {}

void Prices::clear() {
  constant_ = 0;
  for (auto* layers : {&items_, &out_, &in_}) {
    for (std::vector<double>& layer : *layers) std::fill(layer.begin(), layer.end(), 0);
  }
  std::fill(pairs_.begin(), pairs_.end(), 0);
}

void Prices::blend(const Prices& other, double share) {
  const auto mix = [&](std::vector<double>& own, const std::vector<double>& theirs) {
    for (std::size_t at = 0; at < own.size(); ++at) own[at] += share * (theirs[at] - own[at]);
  };
  constant_ += share * (other.constant_ - constant_);
  mix(pairs_, other.pairs_);
  for (std::size_t layer = 0; layer < items_.size(); ++layer) {
    mix(items_[layer], other.items_[layer]);
    mix(out_[layer], other.out_[layer]);
    mix(in_[layer], other.in_[layer]);
  }
}

void Prices::add(const Constraint& constraint, double lowest, double highest, double dual) {
  const double side = dual > 0 ? lowest : highest;
  if (dual == 0 || !std::isfinite(side) || !std::isfinite(dual)) return;
  constant_ += dual * side;
  const int layer = constraint.depot + 1;
  for (const auto& [item, weight] : constraint.terms) items_[layer][item] += dual * weight;

  using Links = Constraint::Links;
  const double price = dual * constraint.link_weight;
  const std::vector<int>& nodes = constraint.nodes;
  if (constraint.links == Links::one_arc) {
    pairs_[nodes[0] * size_ + nodes[1]] += price;
    return;
  }
  // Pricing each end in the set counts an interior link once for each such end too many.
  const bool boundary = constraint.links == Links::boundary;
  const bool leaving = constraint.links == Links::leaving;
  const double interior = boundary ? -2 * price : leaving ? -price : price;
  for (const int from : nodes) {
    if (boundary || leaving) out_[layer][from] += price;
    if (boundary) in_[layer][from] += price;
    for (const int to : nodes) pairs_[from * size_ + to] += interior;
  }
}

}  // namespace covtour::core
