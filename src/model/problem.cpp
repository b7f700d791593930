#include "model/problem.hpp"

#include <algorithm>

namespace covtour::core {

Load Problem::total_demand() const {
  Load total = 0;
  for (const Customer& customer : customers) total += customer.load;
  return total;
}

double Problem::service_count() const {
  double services = 0;
  for (const Customer& customer : customers) services += count(customer.cover);
  return services;
}

int Problem::fewest_routes() const {
  const Load demand = total_demand();
  return demand == 0 ? 1 : static_cast<int>(routes_for(demand));
}

double Problem::longest_time() const {
  double longest = longest_road;
  for (int from = 0; has(Feature::travel_times) && from < node_count(); ++from) {
    for (int to = 0; to < node_count(); ++to) {
      if (const double leg = time(from, to); leg < kInfinity) longest = std::max(longest, leg);
    }
  }
  return longest;
}

double Problem::cost_ceiling() const {
  double dearest_stop = 0;
  for (const Node& node : nodes) dearest_stop = std::max(dearest_stop, node.stop_cost);
  double ceiling = 0;
  for (const Customer& customer : customers)
    ceiling += 2 * longest_road + dearest_stop + vehicle_cost + customer.cover.back().cost;
  return 2 * ceiling + 2;
}

std::vector<int> Problem::site_locations() const {
  std::vector<int> locations;
  for (int site = type_count(); site < node_count(); ++site) locations.push_back(nodes[site].location);
  return locations;
}

void Problem::index_covers() {
  for (int index = 0; index < customer_count(); ++index) {
    Customer& customer = customers[index];
    std::sort(customer.cover.begin(), customer.cover.end(), [](const CoverEntry& a, const CoverEntry& b) {
      return std::pair(a.cost, a.site) < std::pair(b.cost, b.site);
    });
    for (const CoverEntry& entry : customer.cover) nodes[entry.site].covered.push_back(index);
    if (customer.home != kNone) nodes[customer.home].residents.push_back(index);
  }
}

double Problem::measure_distance(int from, int to) const {
  const int start = nodes[from].exit;
  const int end = nodes[to].location;
  if (from == to || start == kNone || end == kNone) return 0;
  return distances->has_times() && distances->time(start, end) == kInfinity ? kInfinity
                                                                            : distances->between(start, end);
}

double Problem::measure_time(int from, int to) const {
  const double distance = measure_distance(from, to);
  if (distance == kInfinity || from == to || nodes[from].exit == kNone || nodes[to].location == kNone) return distance;
  return distances->time(nodes[from].exit, nodes[to].location);
}

void Problem::fill_matrices() {
  const std::size_t size = nodes.size();
  std::vector<int> exits;
  std::vector<int> entries;
  for (const Node& node : nodes) {
    exits.push_back(std::max(node.exit, 0));
    entries.push_back(std::max(node.location, 0));
  }
  matrix = distances->table(exits, entries);
  if (has(Feature::travel_times)) times.resize(size * size);
  // The table knows nothing of open ends, of missing times, or that no route drives from a node to itself.
  for (int from = 0; from < node_count(); ++from) {
    matrix[from * size + from] = 0;
    const int columns = is_depot(from) || distances->has_times() ? node_count() : type_count();
    for (int to = 0; to < columns; ++to) {
      if (distances->has_times() || nodes[from].exit == kNone || nodes[to].location == kNone)
        matrix[from * size + to] = measure_distance(from, to);
      if (!times.empty()) times[from * size + to] = measure_time(from, to);
    }
  }
}

}  // namespace covtour::core
