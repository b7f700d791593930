#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/instance.hpp"

namespace covtour::core {

// Depot 0 at x = 0, and at each given x a site with a customer of demand 1 that only it covers. Ids are locations.
Instance on_a_line(const std::vector<double>& positions);

struct TinyShape {
  bool several_depots = true;
  bool duration_limit = true;
  bool asymmetry = true;
  int most_sites = 6;
  int most_customers = 6;
};

// A tiny instance that mixes the model's features, awkward numbers and missing roads. Many are infeasible.
Instance random_tiny_instance(std::uint64_t seed, TinyShape shape = {});

// The same with windows, travel times, the fleet's other terms, vehicle types and several dimensions.
Instance random_tiny_day(std::uint64_t seed, TinyShape shape = {});

// Customers scattered over a square, each a site too, with covers of the nearest sites.
Instance random_covering_instance(std::uint64_t seed, int customers, int cover_size, double capacity, int depots = 1);
// The same with windows, two dimensions, and three vehicle types that differ in most ways. It has a plan.
Instance random_day(std::uint64_t seed, int customers, int cover_size, double capacity);

// A tiny instance or day that may also have shared sites, sites' capacities, opening costs and prizes.
Instance random_tiny_flexible(std::uint64_t seed, TinyShape shape = {});

Instance without_shared_sites(Instance instance);

// The first customer's demand and all capacities are raised so far that they strain an LP's tolerances.
Instance with_one_huge_demand(Instance instance);

// Pupils of one seat each, spread evenly over the stops, who may walk to any stop within a distance in a square of 100.
Instance random_school(std::uint64_t seed, int pupils, int stops, double seats, double walk);

}  // namespace covtour::core
