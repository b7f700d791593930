#include <algorithm>

#include "mip/formulations/formulation.hpp"

namespace covtour::core {
namespace {

class CcspFormulation : public Formulation {
 public:
  CcspFormulation(const Problem& problem, bool with_visits, const std::function<bool()>& should_stop)
      : Formulation(problem, false, should_stop),
        vehicles_(model_.add_column({0, static_cast<double>(problem.most_routes(0))})) {  // (12)
    degree_row(0, 0, 0).entries.add(vehicles_, -2);                                       // (2)
    add_service_rows();                                                                   // (6)
    if (with_visits) add_visits();                                                        // (4), (5)
    for (int site = 1; site < problem.node_count(); ++site) {
      if (with_visits) {
        degree_row(site, 0, 0).entries.add(y_[site], -2);  // (3)
      } else {
        link_degree_to_services(site);
      }
      // The paper's CCSP has no homes; this is (22) of its MDCTVRP.
      for (const int resident : problem.nodes[site].residents)
        degree_row(site, -kInfinity, 0).entries.add(z(resident, site), -2);
    }
  }

 private:
  Row& degree_row(int node, double lowest, double highest) {
    Row& row = model_.rows.emplace_back(Row{lowest, highest});
    add_links_at(row, node, true, false, 1);
    return row;
  }

  void link_degree_to_services(int site) {
    const std::vector<int>& covered = problem_.nodes[site].covered;
    for (const int customer : covered) degree_row(site, 0, kInfinity).entries.add(z(customer, site), -2);  // (13)
    Row& not_idle = degree_row(site, -kInfinity, 0);                                                       // (14)
    for (const int customer : covered) not_idle.entries.add(z(customer, site), -2);
    degree_row(site, -kInfinity, 2);  // (15)
  }

  void complete_point(const Plan& /*plan*/, const Route& /*route*/, std::vector<double>& point) const override {
    ++point[vehicles_];
  }

  int vehicles_;  // K
};

}  // namespace

std::unique_ptr<Formulation> make_ccsp_formulation(const Problem& problem, bool with_visits,
                                                   const std::function<bool()>& should_stop) {
  return std::make_unique<CcspFormulation>(problem, with_visits, should_stop);
}

}  // namespace covtour::core
