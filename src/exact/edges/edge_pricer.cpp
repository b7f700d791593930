#include "exact/edges/edge_pricer.hpp"

#include <algorithm>
#include <set>

#include "exact/model_rows.hpp"

namespace covtour::core {
namespace {

constexpr int kMostLinksPerNode = 3;

}  // namespace

EdgePricer::EdgePricer(const Variables& variables, std::function<bool()> should_stop)
    : variables_(variables),
      problem_(variables.problem()),
      should_stop_(std::move(should_stop)),
      link_allowed_(variables.link_index_count(), true),
      item_allowed_(problem_.type_count()) {
  for (int type = 0; type < problem_.type_count(); ++type) {
    for (int item = 0; item < variables.item_count(); ++item)
      item_allowed_[type].push_back(variables.exists(type, item));
    item_allowed_[type][type] = true;  // as the end of a link
  }
  for_each_link(
      [&](int type, Link link) { link_allowed_[variables_.link_index(type, link)] = variables.exists(type, link); });
}

template <typename Visit>
void EdgePricer::for_each_link(Visit visit) const {
  const int first_site = problem_.type_count();
  for (int type = 0; type < first_site; ++type) {
    const auto offer = [&](Link link) {
      if (link_allowed_[variables_.link_index(type, link)]) visit(type, link);
    };
    for (int from = first_site; from < problem_.node_count(); ++from) {
      if (from % 16 == 0 && should_stop_()) return;
      if (!item_allowed_[type][from]) continue;
      offer({type, from});
      if (variables_.directed()) offer({from, type});
      for (int to = !variables_.directed() ? from + 1 : first_site; to < problem_.node_count(); ++to) {
        if (to != from && item_allowed_[type][to]) offer({from, to});
      }
    }
  }
}

std::vector<Constraint> EdgePricer::constraints() const {
  std::vector<Constraint> rows = basic_constraints(variables_);
  add_route_rows(variables_, rows);
  for (int customer = 0; customer < problem_.customer_count(); ++customer) add_cover_rows(variables_, customer, rows);
  return rows;
}

std::vector<Bundle> EdgePricer::first_bundles(const Plan& plan) const {
  constexpr int kNeighbours = 4;
  std::set<std::pair<int, int>> pairs;
  const auto add = [&](int from, int to) {
    if (problem_.distance(from, to) < kInfinity) pairs.insert(variables_.ends_of(from, to));
  };
  for (const Route& route : plan.routes) for_each_leg(route, add);
  std::vector<std::pair<double, int>> ranked;
  for (int from = 0; from < problem_.node_count() && !should_stop_(); ++from) {
    ranked.clear();
    for (int to = problem_.type_count(); to < problem_.node_count(); ++to) {
      if (to != from) ranked.emplace_back(problem_.distance(from, to), to);
    }
    const auto last = ranked.begin() + std::min(kNeighbours, count(ranked));
    std::partial_sort(ranked.begin(), last, ranked.end());
    for (auto near = ranked.begin(); near != last; ++near) add(from, near->second);
  }
  std::vector<Bundle> bundles;
  for (int type = 0; type < problem_.type_count(); ++type) {
    for (int item = problem_.type_count(); item < variables_.item_count(); ++item) {
      if (item % 4096 == 0 && should_stop_()) return {};
      if (item_allowed_[type][item]) bundles.push_back({type, {}, {item}, 1});
    }
    for (const auto& [from, to] : pairs) {
      if (variables_.exists(type, Link{from, to})) bundles.push_back({type, {{from, to}}, {}, highest({from, to})});
    }
  }
  return bundles;
}

double EdgePricer::bound(const Prices& prices) const {
  double bound = prices.constant();
  for (int type = 0; type < problem_.type_count(); ++type) {
    for (int item = problem_.type_count(); item < variables_.item_count(); ++item) {
      if (item_allowed_[type][item]) bound += std::min(0.0, prices.item(type, item));
    }
  }
  for_each_link(
      [&](int type, Link link) { bound += highest(link) * std::min(0.0, prices.link(type, link.from, link.to)); });
  return bound;
}

std::vector<Bundle> EdgePricer::price(const Prices& prices, const std::vector<Bundle>& present, double cutoff) const {
  std::vector<bool> in_lp(link_allowed_.size());
  for (const Bundle& bundle : present) {
    if (!bundle.links.empty()) in_lp[variables_.link_index(bundle.type, bundle.links[0])] = true;
  }
  std::vector<std::tuple<double, int, int, int>> found;
  for_each_link([&](int type, Link link) {
    const double reduced = prices.link(type, link.from, link.to);
    if (reduced < -1e-11 * cutoff && !in_lp[variables_.link_index(type, link)])
      found.emplace_back(reduced, type, link.from, link.to);
  });
  const auto last = found.begin() + std::min<int>(count(found), 4 * problem_.node_count());
  std::partial_sort(found.begin(), last, found.end());
  // Only a few links at each node: the most negative ones crowd round a few nodes, where one of them is enough.
  std::vector<int> added_at(problem_.node_count());
  std::vector<Bundle> bundles;
  for (auto next = found.begin(); next != last; ++next) {
    const auto [reduced, type, from, to] = *next;
    if (std::min(added_at[from], added_at[to]) >= kMostLinksPerNode) continue;
    ++added_at[from];
    ++added_at[to];
    bundles.push_back({type, {{from, to}}, {}, highest({from, to})});
  }
  return bundles;
}

// A plan that uses a variable costs at least the bound plus that variable's reduced cost.
bool EdgePricer::fix_by_reduced_cost(const Prices& root_prices, double cutoff) {
  const double room = std::max(0.0, cutoff - bound(root_prices));
  bool fixed = false;
  const auto fix_if_dear = [&](std::vector<bool>::reference allowed, double reduced) {
    if (!allowed || reduced <= room) return;
    allowed = false;
    fixed = true;
  };
  for_each_link([&](int type, Link link) {
    fix_if_dear(link_allowed_[variables_.link_index(type, link)], root_prices.link(type, link.from, link.to));
  });
  for (int type = 0; type < problem_.type_count(); ++type) {
    for (int item = problem_.type_count(); item < variables_.item_count(); ++item) {
      const bool closed = !variables_.is_visit(item) && !item_allowed_[type][variables_.visit_for(item)];
      fix_if_dear(item_allowed_[type][item], closed ? kInfinity : root_prices.item(type, item));
    }
  }
  return fixed;
}

bool EdgePricer::allows(const Bundle& bundle) const {
  const std::vector<bool>& items = item_allowed_[bundle.type];
  if (bundle.links.empty()) return items[bundle.items[0]];
  const Link link = bundle.links[0];
  return link_allowed_[variables_.link_index(bundle.type, link)] && items[link.from] && items[link.to];
}

}  // namespace covtour::core
