#include "search/state/route_store.hpp"

#include <algorithm>

namespace covtour::core {

RouteStore::RouteStore(const DistanceMatrix& distances, int most_stops)
    : distances_(distances), committed_place_(most_stops), touched_bits_(most_stops / kMaskBits + 1) {
  clear();
}

void RouteStore::clear() {
  row_count_ = 0;
  now_ = committed_ = {};
  std::fill(committed_place_.begin(), committed_place_.end(), pack(0, 1));
  std::fill(touched_bits_.begin(), touched_bits_.end(), 0);
  touched_.clear();
  add_row();
}

void RouteStore::add_row() {
  ++layout_;
  ++row_count_;
  for (Rows* rows : {&now_, &committed_}) {
    rows->nodes.resize(row_count_ * stride_ + kPadding);
    rows->onward.resize(rows->nodes.size());
    rows->sizes.resize(row_count_ + kPadding);
  }
}

void RouteStore::widen_rows(int stops) {
  const int wider = (stops + stops / 4 + kSpareSlots + kPadding) / kPadding * kPadding;
  for (Rows* rows : {&now_, &committed_}) {
    Rows widened{std::vector<int>(row_count_ * wider + kPadding), std::vector<float>(row_count_ * wider + kPadding),
                 rows->sizes};
    for (int route = 0; route < row_count_; ++route) {
      std::copy_n(&rows->nodes[route * stride_], stride_, &widened.nodes[route * wider]);
      std::copy_n(&rows->onward[route * stride_], stride_, &widened.onward[route * wider]);
    }
    *rows = std::move(widened);
  }
  stride_ = wider;
  ++layout_;
}

double RouteStore::length(int route) const {
  const float* legs = onward(route);
  double length = 0;
  for (int at = 0; at <= size(route); ++at) length += std::max(legs[at], 0.0F);  // a locked leg counts as 0
  return length;
}

int RouteStore::start_route(int type) {
  const int route = static_cast<int>(std::find(now_.sizes.begin(), now_.sizes.end(), 0) - now_.sizes.begin());
  if (route == row_count_) add_row();
  assign(route, type, {});
  return route;
}

double RouteStore::replace(int route, int position, int site) {
  touch(route);
  int* node = &now_.nodes[route * stride_ + position];
  float* leg = &now_.onward[route * stride_ + position];
  const double cut = static_cast<double>(leg[-1]) + leg[0];
  node[0] = site;
  leg[-1] = distances_.between(node[-1], site);
  leg[0] = distances_.between(site, node[1]);
  return (leg[-1] - cut) + leg[0];
}

double RouteStore::assign(int route, int type, const std::vector<int>& sites) {
  touch(route);
  const int stops = count(sites);
  if (stops + kSpareSlots > stride_) widen_rows(stops);
  const double former_length = length(route);
  int* row = &now_.nodes[route * stride_];
  float* legs = &now_.onward[route * stride_];
  now_.sizes[route] = stops;
  row[0] = row[stops + 1] = type;
  std::copy(sites.begin(), sites.end(), row + 1);
  for (int at = 0; at <= stops; ++at) legs[at] = distances_.between(row[at], row[at + 1]);
  return length(route) - former_length;
}

void RouteStore::copy_row(const Rows& from, Rows& to, int route) const {
  const int first = route * stride_;
  const int last = first + (to.sizes[route] = from.sizes[route]) + 1;
  for (int at = first; at <= last; at += kPadding) {
    copy_block(&from.nodes[at], &to.nodes[at]);
    copy_block(&from.onward[at], &to.onward[at]);
  }
}

void RouteStore::commit() {
  for (const int route : touched_) {
    copy_row(now_, committed_, route);
    const int* row = nodes(route);
    for (int at = size(route); at > 0; --at) committed_place_[row[at]] = pack(route, at);
    touched_bits_[word_of(route)] = 0;
  }
  touched_.clear();
}

void RouteStore::undo() {
  for (const int route : touched_) {
    copy_row(committed_, now_, route);
    touched_bits_[word_of(route)] = 0;
  }
  touched_.clear();
}

}  // namespace covtour::core
