#include "model/covers.hpp"

#include <algorithm>
#include <functional>
#include <unordered_map>

#include "model/error.hpp"
#include "model/spatial_index.hpp"

namespace covtour::core {
namespace {

constexpr std::size_t kMostCoverEntries = 30'000'000;

template <typename Element>
int location_of(const Instance& instance, const Element& element, const char* kind) {
  if (element.location == kNone || element.location >= instance.distances.size()) {
    fail(ErrorKind::state,
         "a cover by distance needs the location of {} {}: give it one, and set the coordinates or the matrix first",
         kind, element.id);
  }
  return element.location;
}

using CoverRule = std::function<std::vector<int>(const SpatialIndex&, int location)>;

void keep_costs(const std::vector<CoverEntry>& former, std::vector<CoverEntry>& cover) {
  std::unordered_map<int, double> costs;
  for (const CoverEntry& entry : former) {
    if (entry.cost != 0) costs.emplace(entry.site, entry.cost);
  }
  for (CoverEntry& entry : cover) {
    if (const auto found = costs.find(entry.site); found != costs.end()) entry.cost = found->second;
  }
}

// Without a rule, a customer with no radius of its own keeps its cover.
void replace_covers(Instance& instance, const CoverRule& rule) {
  std::vector<int> locations;
  for (const Site& site : instance.sites) locations.push_back(location_of(instance, site, "site"));
  const SpatialIndex index(instance.distances, std::move(locations));
  std::vector<std::vector<CoverEntry>> covers;
  std::size_t entries = 0;
  for (const Customer& customer : instance.customers) {
    if ((!rule || customer.keeps_cover) && customer.radius == kNone) {
      covers.push_back(customer.cover);
      continue;
    }
    const int location = location_of(instance, customer, "customer");
    std::vector<int> sites = customer.radius == kNone ? rule(index, location) : index.within(location, customer.radius);
    if (customer.home != kNone && std::count(sites.begin(), sites.end(), customer.home) == 0)
      sites.push_back(customer.home);
    if ((entries += sites.size()) > kMostCoverEntries) {
      fail(ErrorKind::argument,
           "the covers would name more than the limit of {} sites in all; is the radius in the unit of the distances?",
           kMostCoverEntries);
    }
    std::vector<CoverEntry>& cover = covers.emplace_back(sites.size());
    for (int at = 0; at < count(sites); ++at) cover[at].site = sites[at];
    if (!rule) keep_costs(customer.cover, cover);
  }
  for (int customer = 0; customer < count(covers); ++customer)
    instance.customers[customer].cover = std::move(covers[customer]);
}

}  // namespace

void cover_by_radius(Instance& instance, double radius) {
  replace_covers(instance, [&](const SpatialIndex& index, int location) { return index.within(location, radius); });
}

void cover_by_own_radii(Instance& instance) {
  const auto has_radius = [](const Customer& customer) { return customer.radius != kNone; };
  if (std::any_of(instance.customers.begin(), instance.customers.end(), has_radius)) replace_covers(instance, {});
}

void cover_by_nearest(Instance& instance, int sites) {
  std::unordered_map<int, int> site_at;
  for (int site = 0; site < count(instance.sites); ++site) site_at.emplace(instance.sites[site].location, site);
  replace_covers(instance, [&](const SpatialIndex& index, int location) {
    std::vector<int> nearest = index.nearest(location, sites);
    // Among the sites at one point, the customer's own comes first.
    const auto own = site_at.find(location);
    if (own != site_at.end() && std::count(nearest.begin(), nearest.end(), own->second) == 0)
      nearest.back() = own->second;
    return nearest;
  });
}

std::vector<int> drop_unused_sites(Instance& instance) {
  std::vector<int> new_index(instance.sites.size(), kNone);
  for (const Customer& customer : instance.customers) {
    for (const CoverEntry& entry : customer.cover) new_index[entry.site] = 0;
  }
  int kept = 0;
  for (int site = 0; site < count(instance.sites); ++site) {
    if (new_index[site] == kNone && !instance.sites[site].required) continue;
    if (kept != site) instance.sites[kept] = std::move(instance.sites[site]);
    new_index[site] = kept++;
  }
  instance.sites.resize(kept);
  for (Customer& customer : instance.customers) {
    for (CoverEntry& entry : customer.cover) entry.site = new_index[entry.site];
  }
  for (VehicleType& type : instance.vehicle_types) {
    if (!type.sites) continue;
    for (int& site : *type.sites) site = new_index[site];
    erase_if(*type.sites, [](int site) { return site == kNone; });
  }
  return new_index;
}

}  // namespace covtour::core
