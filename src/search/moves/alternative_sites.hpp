#pragma once

#include <cstdint>
#include <vector>

#include "search/tables/tables.hpp"

namespace covtour::core {

// For each site, the nearest other sites that share a customer with it: where a stop there might move. A site's list
// is made when it is first asked for.
class AlternativeSites {
 public:
  explicit AlternativeSites(const Tables& tables);

  // Whether sites differ in cost, or in who must be served there, besides their place.
  bool differ_in_service() const { return differ_in_service_; }
  // At most kMaskBits.
  const int* of(int site) {
    if (made_[site] == 0) make_list(site);
    return &sites_[site * kMaskBits];
  }
  // For an entry of a cover, after of() for its site: bit j is set if that site's alternative j covers the customer.
  std::uint64_t covering(int entry) const { return covering_[entry]; }

 private:
  void make_list(int site);

  const Tables& tables_;
  bool differ_in_service_;
  std::vector<char> made_;               // by site
  std::vector<int> sites_;               // kMaskBits for each site
  std::vector<std::uint64_t> covering_;  // by entry
  std::vector<int> bit_of_;              // by site, while a list is made
};

}  // namespace covtour::core
