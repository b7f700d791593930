#include "exact/variables.hpp"

namespace covtour::core {

Variables::Variables(const Problem& problem)
    : problem_(problem), services_at_(problem.node_count()), fewest_routes_(problem.fewest_routes()) {
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    first_service_.push_back(item_count());
    for (const CoverEntry& entry : problem.customers[customer].cover) {
      services_at_[entry.site].push_back(item_count());
      services_.push_back({customer, entry.site, entry.cost});
      services_matter_ = services_matter_ || entry.cost > 0;
    }
  }
  first_service_.push_back(item_count());
  const Load demand = problem.total_demand();
  services_matter_ = services_matter_ || fewest_routes_ > 1;
  for (const Problem::DepotLimits& depot : problem.depots)
    services_matter_ = services_matter_ || depot.capacity < demand;
}

int Variables::service(int customer, int site) const {
  int item = first_service(customer);
  while (about(item).site != site) ++item;
  return item;
}

}  // namespace covtour::core
