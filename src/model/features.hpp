#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>

namespace covtour::core {

// What a problem can ask of a method beyond routes from one depot that serve customers from their covers.
enum class Feature {
  asymmetric_distances,
  several_depots,
  duration_limit,
  homes,  // of customers that have a choice of sites
  vehicle_capacity,
  vehicle_limit,
  depot_capacity,
  missing_roads,
  vehicle_cost,
  stop_costs,
  cover_costs,
  time_windows,   // or shifts
  travel_times,   // apart from the distances, where time matters
  vehicle_types,  // that differ, or several at one depot
  load_dimensions,
  distance_cost,
  time_cost,
  distance_limit,
  stop_limit,
  open_routes,  // or routes that end at another depot
  site_access,
  shared_sites,  // that cover several customers; any other has one stop at most
  site_capacity,
  prizes,
  host_rule,
  host_costs  // the host's rule may add cost
};

class Features {
 public:
  constexpr Features() = default;
  constexpr Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) bits_ |= bit(feature);
  }

  constexpr bool has(Feature feature) const { return (bits_ & bit(feature)) != 0; }
  constexpr bool empty() const { return bits_ == 0; }
  constexpr void add_if(bool present, Feature feature) { bits_ |= present ? bit(feature) : 0; }

  constexpr Features operator|(Features other) const { return from_bits(bits_ | other.bits_); }
  constexpr Features operator&(Features other) const { return from_bits(bits_ & other.bits_); }
  constexpr Features without(Features other) const { return from_bits(bits_ & ~other.bits_); }

  // For a message, such as "several depots or a duration limit".
  std::string names() const;

 private:
  static constexpr std::uint32_t bit(Feature feature) { return 1U << static_cast<unsigned>(feature); }
  static constexpr Features from_bits(std::uint32_t bits) {
    Features features;
    features.bits_ = bits;
    return features;
  }

  std::uint32_t bits_ = 0;
};

}  // namespace covtour::core
