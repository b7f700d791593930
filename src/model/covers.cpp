#include "model/covers.hpp"

#include <algorithm>

#include "model/error.hpp"
#include "model/spatial_index.hpp"

namespace covtour::core {
namespace {

template <typename Element>
int location_of(const Instance& instance, const Element& element, const char* kind) {
  if (element.location == kNone || element.location >= instance.distances.size()) {
    fail(ErrorKind::state,
         "a cover by distance needs the location of {} {}: give it one, and set the coordinates or the matrix first",
         kind, element.id);
  }
  return element.location;
}

template <typename Query>
void replace_covers(Instance& instance, Query query) {
  std::vector<int> locations;
  for (const Site& site : instance.sites) locations.push_back(location_of(instance, site, "site"));
  const SpatialIndex index(instance.distances, std::move(locations));
  std::vector<std::vector<CoverEntry>> covers;
  for (const Customer& customer : instance.customers) {
    std::vector<int> sites = query(index, location_of(instance, customer, "customer"));
    if (customer.home != kNone && std::count(sites.begin(), sites.end(), customer.home) == 0)
      sites.push_back(customer.home);
    std::vector<CoverEntry>& cover = covers.emplace_back();
    for (const int site : sites) cover.push_back({site, 0});
  }
  for (int customer = 0; customer < count(covers); ++customer)
    instance.customers[customer].cover = std::move(covers[customer]);
}

}  // namespace

void cover_by_radius(Instance& instance, double radius) {
  replace_covers(instance, [&](const SpatialIndex& index, int location) { return index.within(location, radius); });
}

void cover_by_nearest(Instance& instance, int sites) {
  replace_covers(instance, [&](const SpatialIndex& index, int location) { return index.nearest(location, sites); });
}

}  // namespace covtour::core
