#include "search/anneal/typical_costs.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace covtour::core {
namespace {

constexpr double kOutlierFactor = 10;  // above the upper quartile
// How far outliers and the costs of stops may raise the cost of an arc above that of ordinary driving.
constexpr double kMostFirstRise = 5;
constexpr double kMostLastRise = 2;

// What counts as an outlier among the values; infinite if all are 0.
double outlier_limit(std::vector<double> values) {
  erase_if(values, [](double value) { return value == 0; });
  if (values.empty()) return kInfinity;
  return kOutlierFactor * quantile(values, 0.75);
}

double capped_sum(const std::vector<double>& values, double cap) {
  return std::accumulate(values.begin(), values.end(), 0.0,
                         [cap](double sum, double value) { return sum + std::min(value, cap); });
}

double trip_cost(const Tables& tables, int customer) {
  const CoverEntry& dearest = tables.problem.customers[customer].cover.back();
  const Problem::Node& site = tables.problem.nodes[dearest.site];
  return tables.covers[customer].least_round_trip + tables.problem.vehicle_cost + site.stop_cost + site.opening_cost +
         dearest.cost;
}

double typical_of(const std::vector<double>& values) {
  const double sum = capped_sum(values, outlier_limit(values));
  return sum > 0 ? sum / count(values) : 1;
}

// For a plan without routes.
ArcCost arc_cost_from_trips(const Tables& tables) {
  constexpr double kArcsPerTrip = 8;
  std::vector<double> trips(tables.problem.customer_count());
  for (int customer = 0; customer < count(trips); ++customer) trips[customer] = trip_cost(tables, customer);
  const double arc = typical_of(trips) / kArcsPerTrip;
  return {arc, arc};
}

}  // namespace

double typical_trip_cost(const Tables& tables) {
  std::vector<double> trips(tables.problem.customer_count());
  for (int customer = 0; customer < count(trips); ++customer) {
    const Problem::Customer& own = tables.problem.customers[customer];
    trips[customer] = std::max(trip_cost(tables, customer), own.is_optional() ? own.prize : 0);
  }
  return typical_of(trips);
}

bool has_large_prizes(const Tables& tables) {
  if (!tables.problem.has(Feature::prizes)) return false;
  int large = 0;
  for (int customer = 0; customer < tables.problem.customer_count(); ++customer) {
    const Problem::Customer& own = tables.problem.customers[customer];
    large += own.is_optional() && own.prize > 2 * trip_cost(tables, customer) ? 1 : 0;
  }
  return 2 * large > tables.problem.customer_count();
}

double ArcCost::at(double used) const {
  return first == last ? first : first * std::pow(last / first, used);
}

ArcCost typical_arc_cost(const Tables& tables, const Stepper& stepper) {
  const RouteStore& routes = stepper.routes();
  const bool has_costs = tables.problem.has(Feature::stop_costs) || tables.problem.has(Feature::cover_costs);
  std::vector<double> inner;
  std::vector<double> at_depots;
  double service = 0;
  for (int route = 0; route < routes.row_count(); ++route) {
    for (int at = 0, size = routes.size(route); size > 0 && at <= size; ++at) {
      const float arc = routes.onward(route)[at];
      if (arc != DistanceMatrix::kLocked) (at == 0 || at == size ? at_depots : inner).push_back(arc);
      if (has_costs && at > 0) service += stepper.service_cost(routes.nodes(route)[at], route);
    }
  }
  if (at_depots.empty()) return arc_cost_from_trips(tables);
  // Long legs to a far depot would make the mean too hot for the stops, and leaving them out too cold for whole routes.
  const auto blend = [&](double cap, double added) {
    const double inner_sum = capped_sum(inner, cap) + added;
    const double mean = (inner_sum + capped_sum(at_depots, cap)) / (count(inner) + count(at_depots));
    return inner_sum == 0 || inner.empty() ? mean : std::sqrt(mean * inner_sum / count(inner));
  };
  const double plain = blend(kInfinity, service);
  const double inner_limit = outlier_limit(inner);
  const double ordinary = blend(inner_limit < kInfinity ? inner_limit : outlier_limit(at_depots), 0);
  if (ordinary == 0) return {plain, plain};
  return {std::min(plain, kMostFirstRise * ordinary), std::min(plain, kMostLastRise * ordinary)};
}

double spacing_cost(const Tables& tables, const Stepper& stepper) {
  constexpr int kRank = 4;
  constexpr int kSampledStops = 48;
  const RouteStore& routes = stepper.routes();
  std::vector<int> stops;
  double service = 0;
  for (int route = 0; route < routes.row_count(); ++route) {
    for (int at = 1; at <= routes.size(route); ++at) {
      const int site = routes.nodes(route)[at];
      if (tables.is_pinned(site)) continue;
      stops.push_back(site);
      service += stepper.service_cost(site, route);
    }
  }
  std::vector<double> spacings;
  std::vector<float> distances(stops.size());
  for (int at = 0; count(stops) > kRank && at < count(stops); at += 1 + count(stops) / kSampledStops) {
    std::transform(stops.begin(), stops.end(), distances.begin(),
                   [&](int other) { return tables.distances.between(stops[at], other); });
    std::partial_sort(distances.begin(), distances.begin() + kRank + 1, distances.end());
    spacings.push_back(distances[kRank]);
  }
  const double driving = capped_sum(spacings, outlier_limit(spacings)) / std::max(1, count(spacings));
  return driving == 0 ? 0 : std::min(driving + service / count(stops), kMostLastRise * driving);
}

}  // namespace covtour::core
