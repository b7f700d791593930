#include "model/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "model/words.hpp"

namespace covtour::core {
namespace {

using Warning = std::optional<std::string>;

struct NamedLocation {
  int location;
  const std::string* id;
};

std::vector<NamedLocation> named_locations(const Instance& instance) {
  std::vector<NamedLocation> places;
  std::vector<bool> is_listed(instance.distances.size());
  const auto add = [&](const auto& elements) {
    for (const auto& element : elements) {
      if (element.location == kNone || is_listed[element.location]) continue;
      is_listed[element.location] = true;
      places.push_back({element.location, &element.id});
    }
  };
  add(instance.depots);
  add(instance.sites);
  add(instance.customers);
  return places;
}

// Degrees that were given as x and y span less than 1, and lie far from the origin.
Warning degrees_as_x_and_y(const Distances& distances, const std::vector<NamedLocation>& places) {
  if (distances.has_matrix() || distances.metric() != Metric::euclidean) return std::nullopt;
  const Point first = distances.points()[places[0].location];
  double span = 0;
  for (const NamedLocation& place : places) {
    const Point point = distances.points()[place.location];
    span = std::max({span, std::abs(point.x - first.x), std::abs(point.y - first.y)});
  }
  const double larger = std::max(std::abs(first.x), std::abs(first.y));
  const double smaller = std::min(std::abs(first.x), std::abs(first.y));
  if (span == 0 || span >= 1 || larger < 10 * span || larger > 180 || smaller > kLargestLatitude) return std::nullopt;
  return "x and y look like degrees, but are taken as a plane; if they are degrees, name them lat and lon";
}

// By place, its distance from a central one: the sample with the least median distance to the other samples.
std::vector<double> distances_from_middle(const Distances& distances, const std::vector<NamedLocation>& places) {
  constexpr int kSamples = 9;
  const int samples = std::min(kSamples, count(places));
  const auto sample = [&](int at) { return places[at * places.size() / samples].location; };
  std::pair<double, int> middle{kInfinity, sample(0)};
  std::vector<double> apart(samples);
  for (int at = 0; at < samples; ++at) {
    for (int other = 0; other < samples; ++other) apart[other] = distances.unrounded(sample(at), sample(other));
    middle = std::min(middle, {quantile(apart, 0.5), sample(at)});
  }
  apart.resize(places.size());
  std::transform(places.begin(), places.end(), apart.begin(),
                 [&](const NamedLocation& place) { return distances.unrounded(middle.second, place.location); });
  return apart;
}

Warning far_places(const std::vector<NamedLocation>& places, const std::vector<double>& apart) {
  constexpr double kFarFactor = 30;
  constexpr std::size_t kMostNamed = 3;
  const double usual = quantile(apart, 0.75);
  std::vector<std::string> far;
  for (int at = 0; at < count(places); ++at) {
    if (apart[at] > kFarFactor * usual && apart[at] < kInfinity) far.push_back(*places[at].id);
  }
  const std::size_t found = far.size();
  // Many far places are more likely a second town than mistakes.
  if (places.size() < 5 || usual == 0 || found == 0 || found > 2 + places.size() / 50) return std::nullopt;
  far.resize(std::min(found, kMostNamed));
  return fmt::format("{}{} {} over {} times as far away as most places; check {} coordinates or distances",
                     joined(far, ", "), found > kMostNamed ? fmt::format(" and {} more", found - kMostNamed) : "",
                     found == 1 ? "lies" : "lie", kFarFactor, found == 1 ? "its" : "their");
}

bool is_triangle_of_zeros(const Distances& distances, const std::vector<NamedLocation>& places, bool is_below) {
  for (const NamedLocation& from : places) {
    for (const NamedLocation& to : places) {
      if ((to.location < from.location) == is_below && to.location != from.location &&
          distances.unrounded(from.location, to.location) != 0)
        return false;
    }
  }
  return true;
}

Warning triangle_of_zeros(const Distances& distances, const std::vector<NamedLocation>& places) {
  if (!distances.has_matrix()) return std::nullopt;
  const bool below = is_triangle_of_zeros(distances, places, true);
  if (below == is_triangle_of_zeros(distances, places, false)) return std::nullopt;
  return fmt::format(
      "the matrix's triangle {} its diagonal is all zeros, so those roads are free; if they are the same both "
      "ways, leave the cells blank",
      below ? "below" : "above");
}

Warning coarse_rounding(const Distances& distances, const std::vector<double>& apart) {
  const bool is_whole = distances.rounding() != Rounding::none && distances.rounding() != Rounding::tenths_down;
  const auto is_fraction = [](double distance) { return distance != std::floor(distance); };
  if (!is_whole || *std::max_element(apart.begin(), apart.end()) >= 1.5 ||
      std::none_of(apart.begin(), apart.end(), is_fraction))
    return std::nullopt;
  return "the distances are so small that they round to about 0 or 1; --rounding none keeps them";
}

}  // namespace

std::vector<std::string> warnings_about(const Instance& instance) {
  std::vector<std::string> warnings = instance.reading_warnings;
  const Distances& distances = instance.distances;
  const std::vector<NamedLocation> places = named_locations(instance);
  if (places.size() < 3) return warnings;
  const std::vector<double> apart = distances_from_middle(distances, places);
  for (const Warning& warning : {degrees_as_x_and_y(distances, places), far_places(places, apart),
                                 triangle_of_zeros(distances, places), coarse_rounding(distances, apart)}) {
    if (warning) warnings.push_back(*warning);
  }
  return warnings;
}

}  // namespace covtour::core
