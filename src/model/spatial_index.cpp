#include "model/spatial_index.hpp"

#include <algorithm>
#include <array>
#include <nanoflann.hpp>
#include <numeric>

namespace covtour::core {
namespace {

using Coordinates = std::array<double, 3>;

Coordinates coordinates(const Distances& distances, int location) {
  const Point point = distances.embedded(location);
  return {point.x, point.y, point.z};
}

// Along a Z-order curve, which keeps points that are near each other close together in memory.
void sort_spatially(std::vector<std::pair<Coordinates, int>>& members) {
  constexpr int kBits = 10;
  Coordinates lowest = members.front().first;
  for (const auto& [point, member] : members) {
    for (int axis = 0; axis < 3; ++axis) lowest[axis] = std::min(lowest[axis], point[axis]);
  }
  double extent = 0;
  for (const auto& [point, member] : members) {
    for (int axis = 0; axis < 3; ++axis) extent = std::max(extent, point[axis] - lowest[axis]);
  }
  std::vector<std::pair<std::uint32_t, std::pair<Coordinates, int>>> keyed;
  keyed.reserve(members.size());
  for (const std::pair<Coordinates, int>& member : members) {
    std::uint32_t key = 0;
    for (int axis = 0; axis < 3 && extent > 0; ++axis) {
      const auto cell = static_cast<std::uint32_t>((member.first[axis] - lowest[axis]) / extent * ((1 << kBits) - 1));
      for (int bit = 0; bit < kBits; ++bit) key |= (cell >> bit & 1U) << (3 * bit + axis);
    }
    keyed.emplace_back(key, member);
  }
  std::sort(keyed.begin(), keyed.end());
  for (int at = 0; at < count(keyed); ++at) members[at] = keyed[at].second;
}

// Members at the same point form one entry of the tree, so that repeated points cannot make a query slow.
struct DistinctPoints {
  std::vector<Coordinates> points;
  std::vector<int> members;
  std::vector<int> first_member;

  DistinctPoints(const Distances& distances, const std::vector<int>& locations) {
    std::vector<std::pair<Coordinates, int>> sorted;
    sorted.reserve(locations.size());
    for (int member = 0; member < count(locations); ++member)
      sorted.emplace_back(coordinates(distances, locations[member]), member);
    sort_spatially(sorted);
    for (const auto& [point, member] : sorted) {
      if (points.empty() || points.back() != point) {
        points.push_back(point);
        first_member.push_back(count(members));
      }
      members.push_back(member);
    }
    first_member.push_back(count(members));
  }

  std::size_t kdtree_get_point_count() const { return points.size(); }
  double kdtree_get_pt(std::size_t point, std::size_t axis) const { return points[point][axis]; }
  template <typename Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

// A nanoflann result set; its own one for radius searches differs between versions.
struct PointsInReach {
  using DistanceType = double;
  double squared_reach;
  std::vector<std::uint32_t> found;

  bool addPoint(double /*squared*/, std::uint32_t point) {
    found.push_back(point);
    return true;
  }
  double worstDist() const { return squared_reach; }
  static bool full() { return true; }
  static void sort() {}
};

// Another, for the nearest points in no order. nanoflann's own sorts by insertion, which is slow for hundreds.
class NearestPoints {
 public:
  using DistanceType = double;
  using Found = std::vector<std::pair<double, std::uint32_t>>;

  explicit NearestPoints(int wanted) : wanted_(wanted) { found_.reserve(wanted + wanted / 2 + 1); }

  bool addPoint(double squared, std::uint32_t point) {
    found_.emplace_back(squared, point);
    if (count(found_) > wanted_ + wanted_ / 2) keep_nearest();
    return true;
  }
  double worstDist() const { return worst_; }
  static bool full() { return true; }
  static void sort() {}

  const Found& keep_nearest() {
    if (count(found_) <= wanted_) return found_;
    std::nth_element(found_.begin(), found_.begin() + wanted_ - 1, found_.end());
    found_.resize(wanted_);
    worst_ = found_.back().first;
    return found_;
  }

 private:
  int wanted_;
  Found found_;
  double worst_ = kInfinity;
};

}  // namespace

struct SpatialIndex::Tree {
  DistinctPoints cloud;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, DistinctPoints>, DistinctPoints, 3> index;

  Tree(const Distances& distances, const std::vector<int>& locations) : cloud(distances, locations), index(3, cloud) {
    if (NANOFLANN_VERSION < 0x142) index.buildIndex();  // later ones do it as they are constructed
  }
};

SpatialIndex::SpatialIndex(const Distances& distances, std::vector<int> member_locations)
    : distances_(distances), locations_(std::move(member_locations)) {
  if (distances.can_embed() && !locations_.empty()) tree_ = std::make_unique<Tree>(distances, locations_);
}

SpatialIndex::~SpatialIndex() = default;

std::vector<int> SpatialIndex::candidates(int location, double radius, int most_at_one_point) const {
  if (!tree_) return first_numbers(count(locations_));
  // The margin covers the rounding error of a point on the Earth's sphere.
  const double reach = distances_.embedded_reach(radius) * (1 + 1e-9) + 1e-7;
  PointsInReach in_reach{reach * reach, {}};
  tree_->index.findNeighbors(in_reach, coordinates(distances_, location).data(), {});
  const DistinctPoints& cloud = tree_->cloud;
  std::vector<int> members;
  for (const std::uint32_t point : in_reach.found) {
    const int taken = std::min(cloud.first_member[point + 1] - cloud.first_member[point], most_at_one_point);
    const auto first = cloud.members.begin() + cloud.first_member[point];
    members.insert(members.end(), first, first + taken);
  }
  return members;
}

std::vector<int> SpatialIndex::members_by_place() const {
  return tree_ ? tree_->cloud.members : first_numbers(count(locations_));
}

std::vector<int> SpatialIndex::nearest(int location, int wanted) const {
  wanted = std::min(wanted, count(locations_));
  if (wanted <= 0) return {};
  // The nearest in the embedding bound the distance of the nearest in the instance's metric.
  double radius = 0;
  if (tree_) {
    NearestPoints points(wanted);
    tree_->index.findNeighbors(points, coordinates(distances_, location).data(), {});
    for (const auto& [squared, point] : points.keep_nearest()) {
      const int member = tree_->cloud.members[tree_->cloud.first_member[point]];
      radius = std::max(radius, distances_.unrounded(location, locations_[member]));
    }
  }
  std::vector<std::pair<double, int>> ranked;
  for (const int member : candidates(location, radius, wanted)) {
    const double distance = distances_.unrounded(location, locations_[member]);
    if (distance < kInfinity) ranked.emplace_back(distance, member);
  }
  std::vector<int> members(std::min(wanted, count(ranked)));
  std::nth_element(ranked.begin(), ranked.begin() + count(members), ranked.end());
  std::sort(ranked.begin(), ranked.begin() + count(members));
  for (int rank = 0; rank < count(members); ++rank) members[rank] = ranked[rank].second;
  return members;
}

std::vector<int> SpatialIndex::within(int location, double radius) const {
  const Rounding rounding = distances_.rounding();
  const double rounded_away = rounding == Rounding::nearest                            ? 0.5
                              : rounding == Rounding::none || rounding == Rounding::up ? 0
                                                                                       : 1;
  std::vector<int> members;
  for (const int member : candidates(location, radius + rounded_away, count(locations_))) {
    const double distance = distances_.between(location, locations_[member]);
    if (distance <= radius && distance < kInfinity) members.push_back(member);
  }
  std::sort(members.begin(), members.end());
  return members;
}

}  // namespace covtour::core
