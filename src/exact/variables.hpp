#pragma once

#include <vector>

#include "model/problem.hpp"

namespace covtour::core {

struct Link {
  int from;
  int to;
};

// The exact method describes a plan by four kinds of variable, with a copy for each vehicle type:
//   x, a link between two nodes: an edge if routes can be reversed, else an arc;
//   y, the visit to a site;
//   z, the service of a customer from a site;
//   w, the omission of a customer that has a prize: a service from kNowhere, in the first type's copy alone.
// All but the links are numbered together as *items*; a visit has its site's number.
class Variables {
 public:
  static constexpr int kNowhere = 0;  // a node that is in no set of sites

  struct ServiceItem {
    int customer;
    int site;
    double cost;
    bool forced;  // a visit to the site implies this service
  };

  explicit Variables(const Problem& problem);

  const Problem& problem() const { return problem_; }
  bool directed() const { return directed_; }
  // The same for both directions of an edge: the lower node first.
  std::pair<int, int> ends_of(int from, int to) const {
    return !directed_ && to < from ? std::pair(to, from) : std::pair(from, to);
  }
  // Numbers every pair of nodes, type by type.
  std::size_t link_index(int type, Link link) const {
    return (type * problem_.nodes.size() + link.from) * problem_.nodes.size() + link.to;
  }
  std::size_t link_index_count() const { return link_index(problem_.type_count(), {0, 0}); }

  int item_count() const { return problem_.node_count() + count(services_); }
  bool is_visit(int item) const { return item < problem_.node_count(); }
  bool is_omission(int item) const { return !is_visit(item) && about(item).site == kNowhere; }
  // A customer's services are first_service(customer) up to first_service(customer + 1); an omission is the last.
  int first_service(int customer) const { return first_service_[customer]; }
  // kNone if the site does not cover the customer.
  int service(int customer, int site) const;
  const ServiceItem& about(int item) const { return services_[item - problem_.node_count()]; }
  const std::vector<int>& services_at(int site) const { return services_at_[site]; }
  // An item that is at least as large as a service: its site's visit, if it has a site.
  int visit_for(int service) const { return is_omission(service) ? service : about(service).site; }

  std::vector<int> types_at(int depot) const;

  // False only where no feasible plan has the variable.
  bool exists(int type, int item) const;
  bool exists(int type, Link link) const;

  // The stop time of a visit, or the service time of a service. The costs below include the cost of time, but not of
  // waiting.
  double item_time(int item) const;
  double item_cost(int type, int item) const {
    const double cost = is_visit(item) ? problem_.nodes[item].stop_cost : about(item).cost;
    return problem_.types[type].time_cost > 0 ? cost + problem_.types[type].time_cost * item_time(item) : cost;
  }
  // Of a road that exists. Each end of a route bears half the vehicle cost.
  double link_cost(int type, int from, int to) const {
    const Problem::Type& terms = problem_.types[type];
    return terms.distance_cost * problem_.distance(from, to) +
           (from == type || to == type ? terms.vehicle_cost / 2 : 0) +
           (terms.time_cost > 0 ? terms.time_cost * terms.pace * problem_.time(from, to) : 0);
  }

  // Whether a limit or a cost makes it matter which stop serves a customer.
  bool services_matter() const { return services_matter_; }
  // For the customers without a prize; it may be 0.
  int fewest_routes() const { return fewest_routes_; }

 private:
  // What every stop at a site needs, whomever it serves.
  struct LeastStop {
    Load load = 0;
    double duration = 0;
    Window window;
  };

  LeastStop least_stop(int site) const;

  const Problem& problem_;
  bool directed_;
  std::vector<ServiceItem> services_;
  std::vector<int> first_service_;
  std::vector<std::vector<int>> services_at_;
  std::vector<LeastStop> least_stops_;  // by node
  bool services_matter_ = false;
  int fewest_routes_ = 0;
};

// A column of an LP: one variable, or all those of a route. A route's items are in its order, each visit before the
// services there.
struct Bundle {
  int type = 0;
  std::vector<Link> links;
  std::vector<int> items;
  double highest = kInfinity;  // its upper bound
  bool stays = false;          // it is never dropped from an LP for being idle

  double cost(const Variables& variables) const {
    double sum = 0;
    for (const auto [from, to] : links) sum += variables.link_cost(type, from, to);
    for (const int item : items) sum += variables.item_cost(type, item);
    return sum;
  }
};

struct UsedBundle {
  const Bundle* bundle;
  double value;
};

// Values of the variables. An edge has the lower node first.
struct FractionalPlan {
  struct LinkValue {
    Link link;
    double value;
  };
  std::vector<LinkValue> links;              // those in use, added up over the types
  std::vector<double> items;                 // added up over the types
  std::vector<std::vector<double>> by_type;  // items
};

}  // namespace covtour::core
