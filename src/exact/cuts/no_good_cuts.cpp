#include "exact/cuts/no_good_cuts.hpp"

#include <cmath>

#include "exact/tree/integer_point.hpp"
#include "mip/formulations/link_walk.hpp"
#include "rules/evaluator.hpp"
#include "rules/host_judge.hpp"

namespace covtour::core {
namespace {

// A no-good cut: at least one of these links and items must differ from its value at the point.
Constraint no_good(const Variables& variables, const FractionalPlan& point, const std::vector<Link>& links,
                   const std::vector<int>& items) {
  Constraint cut;
  double step = 1;
  for (const Link link : links) {
    const bool at_depot = variables.problem().is_depot(std::min(link.from, link.to));
    const double weight = at_depot && !variables.directed() ? 1 / kWeightOverDepotEdge : 1;
    if (cut.weight_of(link) == 0) cut.list(link, weight, variables);
    step = std::min(step, weight);
  }
  for (const int item : items) cut.terms.push_back({item, point.items[item] > 0.5 ? 1.0 : -1.0});
  cut.highest = std::round(cut.activity(point) / step) * step - step;
  return cut;
}

// Some stops in a row, with some of their services.
struct Stretch {
  std::vector<int> sites;
  std::vector<int> services;
  int type;  // kNone for a stretch without its route's ends
};

class PathJudge {
 public:
  explicit PathJudge(const Variables& variables) : variables_(variables), evaluator_(variables.problem()) {}

  bool is_infeasible(const Stretch& stretch) const {
    if (stretch.type != kNone)
      return !evaluator_.keeps_limits(evaluator_.round_trip(stretch.type, path(stretch.type, stretch)));
    for (int type = 0; type < variables_.problem().type_count(); ++type) {
      if (evaluator_.keeps_limits({type, type, 0, path(type, stretch).segment})) return false;
    }
    return true;
  }

  // Shrinks an infeasible route while it stays infeasible: first by stops at either end, then by services.
  Stretch shrunk(Stretch stretch) const {
    const auto try_change = [&](auto change) {
      Stretch smaller = stretch;
      change(smaller);
      if (smaller.sites.empty() || !is_infeasible(smaller)) return false;
      stretch = std::move(smaller);
      return true;
    };
    if (try_change([](Stretch& smaller) { smaller.type = kNone; })) {
      while (try_change([](Stretch& smaller) { smaller.sites.pop_back(); })) {
      }
      while (try_change([](Stretch& smaller) { smaller.sites.erase(smaller.sites.begin()); })) {
      }
    }
    for (int at = count(stretch.services) - 1; at >= 0; --at)
      try_change([&](Stretch& smaller) { smaller.services.erase(smaller.services.begin() + at); });
    return stretch;
  }

 private:
  Evaluator::Path path(int type, const Stretch& stretch) const {
    return evaluator_.path_through(type, stretch.sites, [&](int site, auto visit) {
      for (const int item : stretch.services) {
        if (variables_.about(item).site == site) visit(variables_.about(item).customer);
      }
    });
  }

  const Variables& variables_;
  Evaluator evaluator_;
};

}  // namespace

std::vector<Constraint> infeasible_path_cuts(const Variables& variables, const FractionalPlan& point,
                                             const std::vector<Route>& routes) {
  const PathJudge judge(variables);
  std::vector<Constraint> cuts;
  for (const Route& route : routes) {
    Stretch stretch{route.stops, {}, route.type};
    for (const int site : route.stops) {
      for (const int item : variables.services_at(site)) {
        if (point.items[item] > 1 - 1e-5) stretch.services.push_back(item);
      }
    }
    if (!judge.is_infeasible(stretch)) continue;
    stretch = judge.shrunk(std::move(stretch));
    std::vector<Link> links;
    for_each_leg({stretch.type, stretch.sites}, [&](int from, int to) {
      if (from != kNone && to != kNone) links.push_back({from, to});
    });
    // A lone stop has no link to show that it is made.
    if (links.empty() && stretch.services.empty()) stretch.services = stretch.sites;
    cuts.push_back(no_good(variables, point, links, stretch.services));
  }
  return cuts;
}

std::vector<Constraint> host_cuts(const Variables& variables, const FractionalPlan& point,
                                  const std::vector<Route>& routes) {
  HostJudge host(variables.problem());
  std::vector<Constraint> cuts;
  if (!host.has_rule()) return cuts;
  for (Route route : routes) {
    std::vector<int> services;
    std::vector<int> site_of(variables.problem().customer_count(), kNone);
    for (const int site : route.stops) {
      for (const int item : variables.services_at(site)) {
        services.push_back(item);
        if (point.items[item] > 0.5) site_of[variables.about(item).customer] = site;
      }
    }
    const auto is_whole = [&](int item) { return fractionality(point.items[item]) == 0; };
    if (!std::all_of(services.begin(), services.end(), is_whole) || host.orient(route, site_of)) continue;
    std::vector<Link> links;
    for_each_leg(route, [&](int from, int to) { links.push_back({from, to}); });
    cuts.push_back(no_good(variables, point, links, services));
  }
  return cuts;
}

Constraint point_cut(const Variables& variables, const FractionalPlan& point) {
  std::vector<Link> links;
  for (const auto& [link, value] : point.links) {
    if (value > 0.5) links.push_back(link);
  }
  std::vector<int> services;
  for (int item = variables.problem().node_count(); item < variables.item_count(); ++item) {
    if (point.items[item] > 0.5) services.push_back(item);
  }
  return no_good(variables, point, links, services);
}

}  // namespace covtour::core
