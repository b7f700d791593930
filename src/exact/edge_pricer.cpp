#include "exact/edge_pricer.hpp"

#include <algorithm>
#include <set>

namespace covtour::core {
namespace {

constexpr int kMostLinksPerNode = 3;

}  // namespace

EdgePricer::EdgePricer(const Variables& variables, std::function<bool()> should_stop)
    : variables_(variables),
      problem_(variables.problem()),
      should_stop_(std::move(should_stop)),
      link_allowed_(index(problem_.depot_count(), {0, 0}), true),
      item_allowed_(problem_.depot_count(), std::vector<bool>(variables.item_count(), true)) {}

template <typename Visit>
void EdgePricer::for_each_link(Visit visit) const {
  const int first_site = problem_.depot_count();
  for (int depot = 0; depot < first_site; ++depot) {
    const auto offer = [&](Link link) {
      if (link_allowed_[index(depot, link)]) visit(depot, link);
    };
    for (int from = first_site; from < problem_.node_count(); ++from) {
      if (from % 16 == 0 && should_stop_()) return;
      if (!item_allowed_[depot][from]) continue;
      offer({depot, from});
      if (!problem_.symmetric) offer({from, depot});
      for (int to = problem_.symmetric ? from + 1 : first_site; to < problem_.node_count(); ++to) {
        if (to != from && item_allowed_[depot][to]) offer({from, to});
      }
    }
  }
}

std::vector<Constraint> EdgePricer::own_constraints() const {
  using Links = Constraint::Links;
  std::vector<Constraint> constraints;
  const auto add_degree = [&](int depot, int site, Links links, double degree) {
    Constraint& row = constraints.emplace_back(Constraint::on_links(links, {site}, problem_));
    row.terms = {{site, -degree}};
    row.depot = depot;
    row.lowest = row.highest = 0;
  };
  for (int depot = 0; depot < problem_.depot_count(); ++depot) {
    for (int site = problem_.depot_count(); site < problem_.node_count(); ++site) {
      add_degree(depot, site, Links::boundary, 2);
      if (!problem_.symmetric) add_degree(depot, site, Links::leaving, 1);
      for (const int resident : problem_.nodes[site].residents) {
        Constraint& at_home = constraints.emplace_back();
        at_home.terms = {{site, 1}, {variables_.service(resident, site), -1}};
        at_home.depot = depot;
        at_home.lowest = at_home.highest = 0;
      }
    }
  }
  for (const Problem::Customer& customer : problem_.customers) {
    Constraint& covered = constraints.emplace_back();
    for (const CoverEntry& entry : customer.cover) covered.terms.push_back({entry.site, 1});
    covered.lowest = 1;
  }
  return constraints;
}

std::vector<Bundle> EdgePricer::first_bundles(const Plan& plan) const {
  constexpr int kNeighbours = 4;
  std::set<std::pair<int, int>> pairs;
  const auto add = [&](int from, int to) {
    if (problem_.distance(from, to) < kInfinity)
      pairs.insert(problem_.symmetric && to < from ? std::pair(to, from) : std::pair(from, to));
  };
  for (const Route& route : plan.routes) for_each_leg(route, add);
  std::vector<std::pair<double, int>> ranked;
  for (int from = 0; from < problem_.node_count() && !should_stop_(); ++from) {
    ranked.clear();
    for (int to = problem_.depot_count(); to < problem_.node_count(); ++to) {
      if (to != from) ranked.emplace_back(problem_.distance(from, to), to);
    }
    const auto last = ranked.begin() + std::min(kNeighbours, count(ranked));
    std::partial_sort(ranked.begin(), last, ranked.end());
    for (auto near = ranked.begin(); near != last; ++near) add(from, near->second);
  }
  std::vector<Bundle> bundles;
  for (int depot = 0; depot < problem_.depot_count(); ++depot) {
    for (int item = problem_.depot_count(); item < variables_.item_count(); ++item) {
      if (item % 4096 == 0 && should_stop_()) return {};
      bundles.push_back({depot, {}, {item}, 1});
    }
    for (const auto& [from, to] : pairs) {
      if (std::min(from, to) == depot || !problem_.is_depot(std::min(from, to)))
        bundles.push_back({depot, {{from, to}}, {}, highest({from, to})});
    }
  }
  return bundles;
}

double EdgePricer::bound(const Prices& prices) const {
  double bound = prices.constant();
  for (int depot = 0; depot < problem_.depot_count(); ++depot) {
    for (int item = problem_.depot_count(); item < variables_.item_count(); ++item) {
      if (item_allowed_[depot][item]) bound += std::min(0.0, prices.item(depot, item));
    }
  }
  for_each_link(
      [&](int depot, Link link) { bound += highest(link) * std::min(0.0, prices.link(depot, link.from, link.to)); });
  return bound;
}

Pricing EdgePricer::price(const Prices& prices, const std::vector<Bundle>& present, double cutoff, bool /*thorough*/) {
  std::vector<bool> in_lp(link_allowed_.size());
  for (const Bundle& bundle : present) {
    if (!bundle.links.empty()) in_lp[index(bundle.depot, bundle.links[0])] = true;
  }
  std::vector<std::tuple<double, int, int, int>> found;
  for_each_link([&](int depot, Link link) {
    const double reduced = prices.link(depot, link.from, link.to);
    if (reduced < -1e-11 * cutoff && !in_lp[index(depot, link)]) found.emplace_back(reduced, depot, link.from, link.to);
  });
  const auto last = found.begin() + std::min<int>(count(found), 4 * problem_.node_count());
  std::partial_sort(found.begin(), last, found.end());
  // A few at each node: the most negative ones crowd round a few nodes, and one of them would do.
  std::vector<int> added_at(problem_.node_count());
  Pricing pricing{{}, bound(prices)};
  for (auto next = found.begin(); next != last; ++next) {
    const auto [reduced, depot, from, to] = *next;
    if (std::min(added_at[from], added_at[to]) >= kMostLinksPerNode) continue;
    ++added_at[from];
    ++added_at[to];
    pricing.bundles.push_back({depot, {{from, to}}, {}, highest({from, to})});
  }
  return pricing;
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
  for_each_link([&](int depot, Link link) {
    fix_if_dear(link_allowed_[index(depot, link)], root_prices.link(depot, link.from, link.to));
  });
  for (int depot = 0; depot < problem_.depot_count(); ++depot) {
    for (int item = problem_.depot_count(); item < variables_.item_count(); ++item) {
      const bool closed = !variables_.is_visit(item) && !item_allowed_[depot][variables_.about(item).site];
      fix_if_dear(item_allowed_[depot][item], closed ? kInfinity : root_prices.item(depot, item));
    }
  }
  return fixed;
}

bool EdgePricer::allows(const Bundle& bundle) const {
  const std::vector<bool>& items = item_allowed_[bundle.depot];
  if (bundle.links.empty()) return items[bundle.items[0]];
  const Link link = bundle.links[0];
  return link_allowed_[index(bundle.depot, link)] && items[link.from] && items[link.to];
}

}  // namespace covtour::core
