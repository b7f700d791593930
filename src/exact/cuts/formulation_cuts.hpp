#pragma once

#include "exact/cuts/cut_finder.hpp"
#include "mip/formulations/formulation.hpp"

namespace covtour::core {

// Finds the cuts of the edge relaxation at the fractional points of one of the paper's formulations, and writes them
// in its columns.
class FormulationCuts {
 public:
  FormulationCuts(const Problem& problem, const Formulation& formulation, std::function<bool()> should_stop);

  std::vector<Row> find(const Relaxation& relaxation);
  // The number of times that routes enter a cluster of sites, for the cluster that is most fractional and isolated.
  // Empty if that number is nearly whole for all.
  SparseVector sum_to_branch_on(const Relaxation& relaxation);

 private:
  FractionalPlan plan_at(const double* values) const;
  Row row_of(const Constraint& cut, const std::vector<char>& unused);
  void add(int column, double weight);
  void add_links(int from, int to, double weight);
  void add_visit(int site, double weight);

  const Problem& problem_;
  const Formulation& formulation_;
  Variables variables_;
  CutFinder finder_;
  std::vector<double> weights_;  // by column, its coefficient in the row being built
  std::vector<int> touched_;     // the columns of that row
};

}  // namespace covtour::core
