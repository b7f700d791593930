#include "exact/model_rows.hpp"

namespace covtour::core {
namespace {

// Shares of a limit outside this range are left out or cut down, which only relaxes a row. Integer points are checked
// exactly.
constexpr double kLeastShare = 1e-6;
constexpr double kLargestShare = 100;

void add_share(Constraint& row, int item, double share) {
  if (share > kLeastShare) row.terms.push_back({item, std::min(share, kLargestShare)});
}

// For each dimension in which the services can pass the limits, a row of their shares of the capacity.
template <typename Limits, typename Finish>
void add_load_rows(const Variables& variables, const std::vector<int>& services, const Limits& limits, Finish finish) {
  const Problem& problem = variables.problem();
  for (int dimension = 0; dimension < problem.dimensions; ++dimension) {
    const Load capacity = capacity_in(limits, dimension);
    Constraint row;
    Load demand = 0;
    int last_customer = kNone;
    for (const int item : services) {
      const int customer = variables.about(item).customer;
      const Load load = problem.load(customer, dimension);
      demand += std::exchange(last_customer, customer) == customer ? 0 : load;
      add_share(row, item, static_cast<double>(load) / std::max(0.5, static_cast<double>(capacity)));
    }
    if (demand > capacity) finish(std::move(row));
  }
}

std::vector<int> services_from_sites(const Variables& variables) {
  std::vector<int> services;
  for (int item = variables.problem().node_count(); item < variables.item_count(); ++item) {
    if (!variables.is_omission(item)) services.push_back(item);
  }
  return services;
}

void add_fleet_rows(const Variables& variables, std::vector<Constraint>& rows) {
  const Problem& problem = variables.problem();
  const std::vector<int> services = services_from_sites(variables);
  rows.emplace_back(entries_into(first_numbers(problem.type_count()), problem)).lowest = variables.fewest_routes();
  for (int depot = 0; depot < problem.depot_count(); ++depot) {
    const int vehicles = problem.most_routes(depot);
    const std::vector<int> types = variables.types_at(depot);
    if (vehicles < problem.customer_count()) rows.emplace_back(entries_into(types, problem)).highest = vehicles;
    for (const int type : types) {
      if (problem.types[type].vehicles < vehicles)
        rows.emplace_back(entries_into({type}, problem)).highest = problem.types[type].vehicles;
    }
    add_load_rows(variables, services, problem.depots[depot], [&](Constraint supply) {
      supply.types = types;
      supply.highest = 1;
      rows.push_back(std::move(supply));
    });
  }
}

// The limits of a route, summed over a type's routes: their use, in units of the limit, is at most their number.
void add_limit_rows(const Variables& variables, int type, std::vector<Constraint>& rows) {
  const Problem& problem = variables.problem();
  const Problem::Type& terms = problem.types[type];
  const auto add = [&](Constraint shares) {
    Constraint& row = rows.emplace_back(Constraint::on_links(Constraint::Links::boundary, {type}, problem));
    row.link_weight = -0.5;
    row.terms = std::move(shares.terms);
    row.distance_weight = shares.distance_weight;
    row.time_weight = shares.time_weight;
    row.types = {type};
    row.highest = 0;
  };
  if (problem.has(Feature::vehicle_types) || problem.has(Feature::load_dimensions))
    add_load_rows(variables, services_from_sites(variables), terms, add);
  Constraint stops;
  Constraint duration;
  const double longest = terms.longest_duration();
  for (int item = problem.type_count(); item < variables.item_count(); ++item) {
    if (variables.is_visit(item)) add_share(stops, item, 1 / terms.max_stops);
    if (longest > 0) add_share(duration, item, variables.item_time(item) / longest);
  }
  if (terms.max_stops < problem.site_count()) add(std::move(stops));
  const auto suits_lp = [](double share) { return share > kLeastShare && share < 1 / kLeastShare; };
  // Without a matrix of the travel times, the longest takes too long to find.
  const bool lacks_matrix = problem.has(Feature::travel_times) && problem.times.empty();
  if (!lacks_matrix && suits_lp(terms.pace * problem.longest_time() / longest)) {
    duration.time_weight = terms.pace / longest;
    add(std::move(duration));
  }
  if (suits_lp(problem.longest_road / terms.max_distance)) {
    Constraint distance;
    distance.distance_weight = 1 / terms.max_distance;
    add(std::move(distance));
  }
}

}  // namespace

std::vector<Constraint> basic_constraints(const Variables& variables) {
  const Problem& problem = variables.problem();
  std::vector<Constraint> rows;
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    Constraint& once = rows.emplace_back();
    for (int item = variables.first_service(customer); item < variables.first_service(customer + 1); ++item)
      once.terms.push_back({item, 1});
    once.lowest = once.highest = 1;
  }
  add_fleet_rows(variables, rows);
  for (int site = problem.type_count(); site < count(problem.site_limits); ++site) {
    add_load_rows(variables, variables.services_at(site), problem.site_limits[site], [&](Constraint room) {
      room.terms.push_back({site, -1});
      room.highest = 0;
      rows.push_back(std::move(room));
    });
  }
  for (const int omission : variables.services_at(Variables::kNowhere)) {
    const int customer = variables.about(omission).customer;
    const int home = problem.customers[customer].home;
    if (home == kNone) continue;
    Constraint& at_home = rows.emplace_back();
    at_home.terms = {{home, 1}, {omission, -1}};
    if (const int service = variables.service(customer, home); service != kNone) at_home.terms.push_back({service, -1});
    at_home.highest = 0;
  }
  return rows;
}

void add_cover_rows(const Variables& variables, int customer, std::vector<Constraint>& rows) {
  Constraint covered;
  covered.lowest = 1;
  for (int item = variables.first_service(customer); item < variables.first_service(customer + 1); ++item) {
    covered.terms.push_back({variables.visit_for(item), 1});
    for (int type = 0; variables.about(item).forced && type < variables.problem().type_count(); ++type) {
      Constraint& forced = rows.emplace_back();
      forced.terms = {{variables.about(item).site, 1}, {item, -1}};
      forced.types = {type};
      forced.lowest = forced.highest = 0;
    }
  }
  rows.push_back(std::move(covered));
}

void add_route_rows(const Variables& variables, std::vector<Constraint>& rows) {
  using Links = Constraint::Links;
  const Problem& problem = variables.problem();
  const auto add_degree = [&](int type, int site, Links links, double degree) {
    Constraint& row = rows.emplace_back(Constraint::on_links(links, {site}, problem));
    row.terms = {{site, -degree}};
    row.types = {type};
    row.lowest = row.highest = 0;
  };
  for (int type = 0; type < problem.type_count(); ++type) {
    for (int site = problem.type_count(); site < problem.node_count(); ++site) {
      add_degree(type, site, Links::boundary, 2);
      if (variables.directed()) add_degree(type, site, Links::leaving, 1);
    }
    add_limit_rows(variables, type, rows);
  }
}

}  // namespace covtour::core
