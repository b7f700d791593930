#pragma once

#include "model/instance.hpp"

namespace covtour::core {

// Each replaces every customer's cover, going by the distance from the customer to the site. A home stays in the cover.
// A customer with a radius of its own is covered by that, and one with keeps_cover is left alone.
void cover_by_radius(Instance& instance, double radius);
void cover_by_nearest(Instance& instance, int sites);
// The other customers keep their covers.
void cover_by_own_radii(Instance& instance);

// Removes the sites that are in no cover and not required. It does not renumber homes. Returns each
// site's new index, or kNone.
std::vector<int> drop_unused_sites(Instance& instance);

}  // namespace covtour::core
