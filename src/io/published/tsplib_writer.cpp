#include "io/published/tsplib_writer.hpp"

#include <algorithm>
#include <set>

#include "io/base/refusal.hpp"
#include "io/published/tsplib_weights.hpp"

namespace covtour::core {
namespace {

void refuse_if(bool lost, const char* feature) {
  refuse_to_lose(lost, "vrp", feature);
}

template <typename Element>
void refuse_shared_locations(const std::vector<Element>& elements, std::set<int> taken, const char* feature) {
  for (const Element& element : elements)
    refuse_if(element.location == kNone || !taken.insert(element.location).second, feature);
}

// The format calls everything by its node number. Default ids, which are indices, say nothing that would be lost.
bool keeps_ids(const Instance& instance) {
  const auto are_node_numbers = [](const auto& elements) {
    return std::all_of(elements.begin(), elements.end(),
                       [](const auto& each) { return each.id == std::to_string(each.location + 1); });
  };
  return !instance.has_own_ids || (are_node_numbers(instance.depots) && are_node_numbers(instance.sites) &&
                                   are_node_numbers(instance.customers));
}

// Returns whether customers have homes.
bool require_writable(const Instance& instance) {
  const char* later_feature = instance.beyond_version_1();
  refuse_if(later_feature != nullptr, later_feature);
  refuse_if(instance.depots.empty(), "an instance without a depot");
  refuse_if(instance.fleet.vehicle_cost != 0, "a vehicle cost");
  refuse_if(instance.fleet.speed != 1, "a speed");
  refuse_if(instance.fleet.max_duration == 0, "a longest duration of 0");
  std::set<int> depots;
  for (const Depot& depot : instance.depots) {
    refuse_if(!depots.insert(depot.location).second, "two depots at one location");
    refuse_if(depot.vehicles != instance.depots[0].vehicles || depot.capacity != instance.depots[0].capacity,
              "depots with different limits");
  }
  refuse_shared_locations(instance.sites, depots, "a site at the location of a depot or of another site");
  refuse_shared_locations(instance.customers, depots, "a customer without a location of its own");
  for (const Site& site : instance.sites)
    refuse_if(site.stop_cost != 0 || site.stop_time != 0 || site.required, "stop costs, stop times or required sites");
  std::vector<int> site_at(instance.distances.size(), kNone);
  bool has_homes = false;
  for (const Customer& customer : instance.customers) {
    refuse_if(customer.service_time != instance.customers[0].service_time, "different service times");
    refuse_if(customer.radius != kNone, "a customer's own radius");
    has_homes = has_homes || customer.home != kNone;
    for (const CoverEntry& entry : customer.cover) {
      refuse_if(entry.cost != 0, "cover costs other than by the cover cost factor");
      site_at[instance.sites[entry.site].location] = entry.site;
    }
  }
  for (const Customer& customer : instance.customers)
    refuse_if(has_homes && customer.home != site_at[customer.location], "homes other than each customer's own node");
  refuse_if(!keeps_ids(instance), "text ids, or ids other than the node numbers 1, 2, 3 and so on");
  for (const Site& site : instance.sites) refuse_if(site_at[site.location] == kNone, "a site that is in no cover");
  return has_homes;
}

std::string distance_sections(const Distances& distances, int axes) {
  std::string text;
  if (!distances.points().empty()) text += "NODE_COORD_SECTION\n";
  int node = 0;
  for (const Point& point : distances.points()) {
    text += axes == 3 ? fmt::format("{} {} {} {}\n", ++node, point.x, point.y, point.z)
                      : fmt::format("{} {} {}\n", ++node, point.x, point.y);
  }
  if (distances.has_matrix()) text += "EDGE_WEIGHT_SECTION\n";
  for (int from = 0; distances.has_matrix() && from < distances.size(); ++from) {
    for (int to = 0; to < distances.size(); ++to)
      text += fmt::format("{}{}", distances.unrounded(from, to), to + 1 == distances.size() ? '\n' : ' ');
  }
  return text;
}

}  // namespace

std::string write_tsplib(const Instance& instance) {
  const bool has_homes = require_writable(instance);
  const Distances& distances = instance.distances;
  const WeightType* type = weight_type_for(distances);
  refuse_if(type == nullptr || distances.metric() == Metric::great_circle,
            "great-circle distances, or this rounding of distances");
  refuse_if(distances.has_matrix() && distances.rounding() == Rounding::up, "a matrix that is rounded up");
  std::string text;
  const auto add_key = [&](bool wanted, const char* key, const auto& value) {
    text += wanted ? fmt::format("{} : {}\n", key, value) : "";
  };
  const Depot& depot = instance.depots[0];
  add_key(!instance.name.empty(), "NAME", printable(instance.name));
  add_key(true, "TYPE", has_homes ? "MDCTVRP" : "CCSP");
  add_key(true, "DIMENSION", distances.size());
  add_key(true, "EDGE_WEIGHT_TYPE", type->name);
  add_key(distances.has_matrix(), "EDGE_WEIGHT_FORMAT", "FULL_MATRIX");
  add_key(distances.rounding() != type->rounding, "ROUNDING",
          distances.rounding() == Rounding::none ? "NONE" : "NEAREST");
  add_key(instance.fleet.capacity[0] <= kLargestQuantity, "CAPACITY", instance.fleet.capacity[0]);
  add_key(depot.vehicles != kUnlimitedVehicles, "VEHICLES_PER_DEPOT", depot.vehicles);
  add_key(depot.capacity[0] <= kLargestQuantity, "DEPOT_CAPACITY", depot.capacity[0]);
  add_key(instance.fleet.max_duration <= kLargestQuantity, "DISTANCE", instance.fleet.max_duration);
  const double service_time = instance.customers.empty() ? 0 : instance.customers[0].service_time;
  add_key(service_time > 0, "SERVICE_TIME", service_time);
  add_key(instance.cover_cost_factor > 0, "COVER_COST_FACTOR", instance.cover_cost_factor);
  text += distance_sections(distances, type->axes);

  std::vector<double> demands(distances.size());
  std::string covers;
  for (const Customer& customer : instance.customers) {
    demands[customer.location] = customer.demand[0];
    covers += std::to_string(customer.location + 1);
    for (const CoverEntry& entry : customer.cover)
      covers += fmt::format(" {}", instance.sites[entry.site].location + 1);
    covers += '\n';
  }
  text += "DEMAND_SECTION\n";
  for (int node = 0; node < distances.size(); ++node) text += fmt::format("{} {}\n", node + 1, demands[node]);
  text += "COVER_SECTION\n" + covers + "DEPOT_SECTION\n";
  for (const Depot& each : instance.depots) text += fmt::format("{}\n", each.location + 1);
  return text + "-1\nEOF\n";
}

}  // namespace covtour::core
