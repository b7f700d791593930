#pragma once

#include <memory>
#include <vector>

#include "model/distances.hpp"

namespace covtour::core {

// Finds the members near a location: by a k-d tree where there are coordinates, else by a scan of the matrix row.
// Results are positions in the list of members.
class SpatialIndex {
 public:
  SpatialIndex(const Distances& distances, std::vector<int> member_locations);
  ~SpatialIndex();
  SpatialIndex(const SpatialIndex&) = delete;
  SpatialIndex& operator=(const SpatialIndex&) = delete;

  // Nearest first, by unrounded distance; ties go to the lower position. Members without a road are left out.
  std::vector<int> nearest(int location, int wanted) const;
  // By the instance's own distance, rounded or not; in order of position.
  std::vector<int> within(int location, double radius) const;
  // All members, near ones together. Queries in this order find most of their data in the cache.
  std::vector<int> members_by_place() const;

 private:
  struct Tree;
  std::vector<int> candidates(int location, double radius, int most_at_one_point) const;

  const Distances& distances_;
  std::vector<int> locations_;
  std::unique_ptr<Tree> tree_;
};

}  // namespace covtour::core
