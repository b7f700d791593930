#include "exact/prices.hpp"

#include <algorithm>
#include <cmath>

namespace covtour::core {

Prices::Prices(const Variables& variables) : variables_(&variables), size_(variables.problem().nodes.size()) {
  clear();
}

void Prices::clear() {
  constant_ = variables_->problem().lost_prizes;
  const std::vector<double> by_node(size_);
  layers_.assign(variables_->problem().type_count() + 1,
                 {std::vector<double>(variables_->item_count()), by_node, by_node});
  pairs_.assign(size_ * size_, 0);
  penalties_.clear();
}

void Prices::blend(const Prices& other, double share) {
  const auto mix = [&](double& own, double theirs) { own += share * (theirs - own); };
  const auto mix_all = [&](std::vector<double>& own, const std::vector<double>& theirs) {
    for (std::size_t at = 0; at < own.size(); ++at) mix(own[at], theirs[at]);
  };
  mix(constant_, other.constant_);
  mix_all(pairs_, other.pairs_);
  for (std::size_t at = 0; at < layers_.size(); ++at) {
    mix_all(layers_[at].items, other.layers_[at].items);
    mix_all(layers_[at].out, other.layers_[at].out);
    mix_all(layers_[at].in, other.layers_[at].in);
    mix(layers_[at].distance, other.layers_[at].distance);
    mix(layers_[at].time, other.layers_[at].time);
  }
  for (Penalty& own : penalties_) mix(own.amount, 0);
  for (const Penalty& theirs : other.penalties_) {
    auto own =
        std::find_if(penalties_.begin(), penalties_.end(), [&](const Penalty& each) { return each.cut == theirs.cut; });
    if (own == penalties_.end()) own = penalties_.insert(own, {theirs.cut, 0});
    own->amount += share * theirs.amount;
  }
}

void Prices::add(const SharedConstraint& row, double lowest, double highest, double dual) {
  const Constraint& constraint = *row;
  const double side = dual > 0 ? lowest : highest;
  const bool counts = dual != 0 && std::isfinite(side) && std::isfinite(dual);
  if (constraint.is_subset_row()) penalties_.push_back({row, counts ? -dual : 0});
  if (!counts) return;
  constant_ += dual * side;
  if (constraint.is_subset_row()) return;

  using Links = Constraint::Links;
  const double price = dual * constraint.link_weight;
  const bool boundary = constraint.links == Links::boundary;
  const bool leaving = constraint.links == Links::leaving;
  const auto charge = [&](Layer& layer) {
    for (const auto& [item, weight] : constraint.terms) layer.items[item] += dual * weight;
    for (const int node : constraint.nodes) {
      if (boundary || leaving) layer.out[node] += price;
      if (boundary) layer.in[node] += price;
    }
    layer.distance += dual * constraint.distance_weight;
    layer.time += dual * constraint.time_weight;
  };
  if (constraint.types.empty()) charge(layers_[0]);
  for (const int type : constraint.types) charge(layers_[type + 1]);
  for (const auto& [link, weight] : constraint.listed) pairs_[link.from * size_ + link.to] += dual * weight;
  // `out` and `in` also charge the links that have both ends in the set, so `pairs_` corrects for that.
  const double interior = boundary ? -2 * price : leaving ? -price : price;
  for (const int from : constraint.nodes) {
    for (const int to : constraint.nodes) pairs_[from * size_ + to] += interior;
  }
}

double Prices::bundle(const Bundle& bundle, double below) const {
  double reduced = 0;
  for (const auto [from, to] : bundle.links) reduced += link(bundle.type, from, to);
  for (const int each : bundle.items) reduced += item(bundle.type, each);
  for (const auto& [cut, amount] : penalties_)
    reduced += amount > 0 && reduced < below ? amount * cut->pairs_served(bundle, *variables_) : 0;
  return reduced;
}

}  // namespace covtour::core
