#pragma once

#include <vector>

#include "model/problem.hpp"

namespace covtour::core {

// The exact method describes a plan by three kinds of variable, each kept apart by the depot of the route:
//   x, a link between two nodes: an edge if distances are symmetric, else an arc;
//   y, the visit to a site;
//   z, the service of a customer from a site.
// Visits and services are numbered together as *items*; a visit has its site's number.
class Variables {
 public:
  struct ServiceItem {
    int customer;
    int site;
    double cost;
  };

  explicit Variables(const Problem& problem);

  const Problem& problem() const { return problem_; }
  int item_count() const { return problem_.node_count() + count(services_); }
  bool is_visit(int item) const { return item < problem_.node_count(); }
  // A customer's services are first_service(customer) up to first_service(customer + 1).
  int first_service(int customer) const { return first_service_[customer]; }
  int service(int customer, int site) const;
  const ServiceItem& about(int item) const { return services_[item - problem_.node_count()]; }
  const std::vector<int>& services_at(int site) const { return services_at_[site]; }

  double item_cost(int item) const { return is_visit(item) ? problem_.nodes[item].stop_cost : about(item).cost; }
  // Each end of a route bears half the vehicle cost.
  double link_cost(int from, int to) const {
    return problem_.distance(from, to) +
           (problem_.is_depot(from) || problem_.is_depot(to) ? problem_.vehicle_cost / 2 : 0);
  }

  // Whether a capacity or a cost makes it matter which stop serves a customer.
  bool services_matter() const { return services_matter_; }
  int fewest_routes() const { return fewest_routes_; }

 private:
  const Problem& problem_;
  std::vector<ServiceItem> services_;
  std::vector<int> first_service_;
  std::vector<std::vector<int>> services_at_;
  bool services_matter_ = false;
  int fewest_routes_ = 1;
};

struct Link {
  int from;
  int to;
};

// Values of the variables. An edge has the lower node first.
struct FractionalPlan {
  struct LinkValue {
    Link link;
    double value;
  };
  std::vector<LinkValue> links;               // those in use, added up over the depots
  std::vector<double> items;                  // added up over the depots
  std::vector<std::vector<double>> by_depot;  // items
};

}  // namespace covtour::core
