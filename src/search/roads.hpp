#pragma once

#include <vector>

#include "model/problem.hpp"

namespace covtour::core {

// The distances of a problem with a matrix, laid out for the search. A search must be able to pass through plans that
// use a missing road and to tell one such road from two, so here each has a finite price above any feasible cost.
class Roads {
 public:
  explicit Roads(const Problem& problem);
  Roads(const Roads&) = delete;
  Roads& operator=(const Roads&) = delete;

  const double* from(int node) const { return outward_ + node * size_; }
  const double* into(int node) const { return inward_ + node * size_; }
  double between(int start, int end) const { return from(start)[end]; }
  // Infinite if every road exists.
  double missing_price() const { return missing_price_; }

  // The middle site of a customer's cover. Putting another of its sites in a route costs at most `spread` less.
  struct Hub {
    int site;
    double spread;
    double depot_distance;
    // For a cover of several sites, the hub's rows in single precision: a scan mostly waits for them to reach the
    // cache.
    const float* from = nullptr;
    const float* into = nullptr;
  };
  const Hub& hub(int customer) const { return hubs_[customer]; }

 private:
  void price_missing_roads(const Problem& problem);
  void copy_hub_rows(const Problem& problem);
  Hub find_hub(const Problem& problem, int customer) const;

  std::size_t size_;
  std::vector<double> priced_;
  std::vector<double> transposed_;
  const double* outward_;
  const double* inward_;
  double missing_price_ = kInfinity;
  std::vector<Hub> hubs_;
  std::vector<float> hub_rows_;
};

}  // namespace covtour::core
