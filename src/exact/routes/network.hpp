#pragma once

#include <array>

#include "exact/prices.hpp"
#include "exact/routes/route_space.hpp"

namespace covtour::core {

using SiteBits = std::uint64_t;

// The part of a label that does not depend on the resources. Each site numbers the bits in its own way.
struct Trail {
  double cost = 0;
  SiteBits remembered = 0;  // the ng-memory: the elements that the path may not have again
  SiteBits open = 0;        // the subset-row cuts of which it has served an odd number of customers
};

// The pricing graph of one vehicle type. Its costs are reduced costs.
class Network {
 public:
  struct Service {
    int customer;
    int item;
    double cost;
    SiteBits element;  // the customer's bit in Trail::remembered
    SiteBits cuts;     // the bits of the customer's cuts in Trail::open
  };
  struct Arc {
    double cost;
    int to;
  };
  struct Site {
    double cost = 0;
    SiteBits always = 0;             // the elements of every stop: anchor or residents; 0 if it needs a guest
    std::vector<Service> residents;  // whom every stop serves
    std::vector<Service> guests;     // whom a stop may serve
    int earning = 0;                 // the first so many guests have a negative reduced cost
    std::vector<int> cuts;           // by bit, the subset-row cuts that the site remembers
    std::vector<double> penalties;   // of its cuts
    // Both have an entry for each direction: forward, then backward. The most promising arcs come first. None leads to
    // the depot; `way_home` is the cost of that link.
    std::array<std::vector<Arc>, 2> arcs;
    std::array<double, 2> way_home{kInfinity, kInfinity};

    double penalty(SiteBits of_cuts) const {
      double sum = 0;
      for (; of_cuts != 0; of_cuts &= of_cuts - 1) sum += penalties[__builtin_ctzll(of_cuts)];
      return sum;
    }
    // Whether the cuts' penalties add up to no more than `most`.
    bool affords(SiteBits of_cuts, double most) const {
      for (; of_cuts != 0 && most >= 0; of_cuts &= of_cuts - 1) most -= penalties[__builtin_ctzll(of_cuts)];
      return most >= 0;
    }
    void serve(Trail& trail, const Service& service) const {
      trail.cost += service.cost + penalty(trail.open & service.cuts);
      trail.remembered |= service.element;
      trail.open ^= service.cuts;
    }
  };
  // A site's arcs are only partly sorted: its kFewArcs best come first, then the rest of its kManyArcs best.
  static constexpr int kFewArcs = 30;
  static constexpr int kManyArcs = 80;

  Network(const RouteSpace& space, const Prices& prices, int type);

  const RouteSpace& space() const { return space_; }
  const Problem& problem() const { return space_.variables().problem(); }
  int type() const { return type_; }
  const Site& site(int node) const { return sites_[node]; }

  Trail follow(const Trail& trail, int from, const Arc& arc) const {
    return {trail.cost + arc.cost,
            renumber(trail.remembered, space_.memory(from), &element_bits_[arc.to * element_count_]),
            renumber(trail.open, sites_[from].cuts, &cut_bits_[arc.to * cut_count_])};
  }
  // Makes the stop, and serves the residents.
  template <typename Resources>
  bool stop(int node, Trail& trail, const Resources& resources, typename Resources::State& state) const {
    const Site& here = sites_[node];
    if ((trail.remembered & here.always) != 0 || !resources.stop(state, node)) return false;
    trail.cost += here.cost;
    trail.remembered |= here.always;
    for (const Service& resident : here.residents) {
      if (!resources.serve(state, resident.customer)) return false;
      here.serve(trail, resident);
    }
    return true;
  }

 private:
  static SiteBits renumber(SiteBits bits, const std::vector<int>& meanings, const std::uint8_t* new_bits) {
    SiteBits renumbered = 0;
    for (; bits != 0; bits &= bits - 1) renumbered |= SiteBits{1} << new_bits[meanings[__builtin_ctzll(bits)]];
    return renumbered & ~(SiteBits{1} << static_cast<unsigned>(kMostBitsAtSite));
  }
  void add_services(int node, const Prices& prices, const std::vector<std::vector<int>>& cuts_of_customers);
  void add_arcs(const Prices& prices, bool backward);

  const RouteSpace& space_;
  int type_;
  std::size_t element_count_;
  std::size_t cut_count_;
  std::vector<Site> sites_;
  // Site by site, the bit of each element and of each cut; kMostBitsAtSite where the site has none.
  std::vector<std::uint8_t> element_bits_;
  std::vector<std::uint8_t> cut_bits_;
};

// The column of the route with these items: each visit, followed by its services.
Bundle route_with(int type, std::vector<int> items, const Variables& variables);

}  // namespace covtour::core
