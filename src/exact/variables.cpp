#include "exact/variables.hpp"

namespace covtour::core {

Variables::Variables(const Problem& problem)
    : problem_(problem),
      directed_(!problem.reversible()),
      services_at_(problem.node_count()),
      least_stops_(problem.node_count()) {
  const auto add_service = [&](ServiceItem service) {
    services_at_[service.site].push_back(item_count());
    services_.push_back(service);
    services_matter_ = services_matter_ || service.cost > 0;
  };
  Load mandatory_demand = 0;
  for (int index = 0; index < problem.customer_count(); ++index) {
    const Problem::Customer& customer = problem.customers[index];
    first_service_.push_back(item_count());
    for (const CoverEntry& entry : customer.cover) {
      add_service({index, entry.site, entry.cost,
                   customer.is_bound_to(entry.site) || problem.nodes[entry.site].covered.size() == 1});
    }
    if (customer.is_optional()) {
      add_service({index, kNowhere, customer.prize, false});
    } else {
      mandatory_demand += customer.load;
      fewest_routes_ = 1;
    }
  }
  first_service_.push_back(item_count());
  if (mandatory_demand > 0) fewest_routes_ = static_cast<int>(problem.routes_for(mandatory_demand));
  for (int site = problem.type_count(); site < problem.node_count(); ++site) least_stops_[site] = least_stop(site);

  const Load demand = problem.total_demand();
  for (int type = 0; type < problem.type_count(); ++type)
    services_matter_ = services_matter_ || problem.most_load(type) < demand;
  constexpr Features kOnServices{Feature::duration_limit,  Feature::time_windows,  Feature::time_cost,
                                 Feature::load_dimensions, Feature::site_capacity, Feature::prizes,
                                 Feature::host_rule};
  services_matter_ = services_matter_ || !(problem.features & kOnServices).empty();
}

Variables::LeastStop Variables::least_stop(int site) const {
  LeastStop forced{0, 0, {}};
  LeastStop any{kUnlimitedLoad, kInfinity, {kInfinity, 0}};
  for (const int item : services_at_[site]) {
    const Problem::Customer& customer = problem_.customers[about(item).customer];
    any = {std::min(any.load, customer.load), std::min(any.duration, customer.service_time),
           any.window | customer.window};
    if (about(item).forced)
      forced = {forced.load + customer.load, forced.duration + customer.service_time, forced.window & customer.window};
  }
  const Problem::Node& node = problem_.nodes[site];
  return {std::max(forced.load, any.load), node.stop_time + std::max(forced.duration, any.duration),
          node.window & forced.window & any.window};
}

int Variables::service(int customer, int site) const {
  const int rank = problem_.cover_rank(customer, site);
  return rank == kNone ? kNone : first_service(customer) + rank;
}

std::vector<int> Variables::types_at(int depot) const {
  std::vector<int> types = first_numbers(problem_.type_count());
  erase_if(types, [&](int type) { return problem_.types[type].depot != depot; });
  return types;
}

double Variables::item_time(int item) const {
  if (is_visit(item)) return problem_.nodes[item].stop_time;
  return is_omission(item) ? 0 : problem_.customers[about(item).customer].service_time;
}

bool Variables::exists(int type, int item) const {
  if (is_omission(item)) return type == 0;
  const int site = is_visit(item) ? item : about(item).site;
  const Load load = is_visit(item) ? 0 : problem_.customers[about(item).customer].load;
  return !problem_.is_depot(site) && !problem_.bars(type, site) && !least_stops_[site].window.is_empty() &&
         std::max(load, least_stops_[site].load) <= problem_.types[type].capacity;
}

bool Variables::exists(int type, Link link) const {
  const auto [from, to] = link;
  if (from == to || (from != type && !exists(type, from)) || (to != type && !exists(type, to))) return false;
  const Problem::Type& terms = problem_.types[type];
  const double distance = problem_.distance(from, to);
  if (distance == kInfinity || distance > terms.max_distance ||
      least_stops_[from].load > terms.capacity - least_stops_[to].load)
    return false;
  if (!problem_.has(Feature::time_windows)) return true;
  const double leaves = std::max(terms.start.opens, least_stops_[from].window.opens) + least_stops_[from].duration;
  return leaves + terms.pace * problem_.time(from, to) <= std::min(terms.end.closes, least_stops_[to].window.closes);
}

}  // namespace covtour::core
