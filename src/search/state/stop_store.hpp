#pragma once

#include <vector>

#include "model/journaled.hpp"
#include "model/problem.hpp"

namespace covtour::core {

// The stops of a plan, each with its site, its route and a list of its customers. A stop keeps its number while it
// moves to another site or route. Each type's node is a stop too, of no route, with the same number. With
// kShared, a site may have several stops, which form a chain.
template <bool kShared>
class StopStore {
 public:
  struct Stop {
    int site = kNone;
    int route = kNone;
    int first_customer = kNone;
    int customer_count = 0;
  };
  // How a customer is served.
  struct Service {
    int stop = kNone;   // kNone while it is unserved
    int next = kNone;   // the stop's next customer
    int entry = kNone;  // of the CoverTable, or kForgone
  };
  // An unserved customer is either waiting to be served, or forgone: its prize is paid.
  static constexpr int kForgone = -2;

  explicit StopStore(const Problem& problem) : problem_(problem) { clear(); }

  void clear() {
    stop_at_.assign(problem_.node_count(), kNone);
    services_.assign(problem_.customer_count(), {});
    stops_.assign(problem_.type_count(), {});
    for (int type = 0; type < problem_.type_count(); ++type)
      stops_.overwrite(type).site = stop_at_.overwrite(type) = type;
    next_at_site_.assign(problem_.type_count(), kNone);
    free_.clear();
    closed_.clear();
    free_count_ = committed_free_count_ = open_count_ = committed_open_count_ = 0;
  }

  int open_count() const { return open_count_; }
  const Stop& operator[](int stop) const { return stops_[stop]; }
  // The first of a site's stops; kNone for a closed site.
  int at(int site) const { return stop_at_[site]; }
  // The next, or kNone.
  int next_at_site(int stop) const { return kShared ? next_at_site_[stop] : kNone; }
  // For a node of the route.
  int at(int site, int route) const {
    int stop = stop_at_[site];
    while (next_at_site(stop) != kNone && stops_[stop].route != route) stop = next_at_site(stop);
    return stop;
  }
  bool has_stop(int site, int route) const { return at(site) != kNone && stops_[at(site, route)].route == route; }
  const int* by_site() const { return stop_at_.data(); }
  const Service& service(int customer) const { return services_[customer]; }
  const auto& edited_services() const { return services_.journal(); }
  template <typename Visit>
  void for_each_customer(int stop, Visit visit) const {
    for (int customer = stops_[stop].first_customer; customer != kNone;) {
      const int next = services_[customer].next;
      visit(customer);
      customer = next;
    }
  }

  // Returns the new stop. It has the customer, unless that is kNone.
  [[gnu::always_inline]] int open(int site, int route, int customer, int entry) {
    if (free_count_ == 0) add_number();
    const int stop = free_[--free_count_];
    stops_.overwrite(stop) = {site, route, customer, customer == kNone ? 0 : 1};
    link(stop, site);
    if (customer != kNone) services_.edit(customer) = {stop, kNone, entry};
    ++open_count_;
    return stop;
  }
  // Calls freed(customer) for each of its customers, who are then unserved.
  template <typename Freed>
  void close(int stop, Freed freed) {
    for_each_customer(stop, [&](int customer) {
      freed(customer);
      services_.edit(customer).stop = kNone;
    });
    unlink(stop);
    closed_.push_back(stop);
    --open_count_;
  }
  void add_customer(int stop, int customer, int entry) {
    Stop& edited = stops_.edit(stop);
    services_.edit(customer) = {stop, std::exchange(edited.first_customer, customer), entry};
    ++edited.customer_count;
  }
  void remove_customer(int customer) {
    const Service service = services_[customer];
    Stop& edited = stops_.edit(service.stop);
    --edited.customer_count;
    services_.edit(customer).stop = kNone;
    int before = edited.first_customer;
    if (before == customer) {
      edited.first_customer = service.next;
      return;
    }
    while (services_[before].next != customer) before = services_[before].next;
    services_.edit(before).next = service.next;
  }
  void set_route(int stop, int route) {
    if (stops_[stop].route != route) stops_.edit(stop).route = route;
  }
  // The caller sets its customers' entries.
  void set_site(int stop, int site) {
    unlink(stop);
    stops_.edit(stop).site = site;
    link(stop, site);
  }
  void set_entry(int customer, int entry) { services_.edit(customer).entry = entry; }

  void commit() {
    stop_at_.commit();
    services_.commit();
    stops_.commit();
    if constexpr (kShared) next_at_site_.commit();
    for (const int stop : closed_) free_[free_count_++] = stop;
    closed_.clear();
    committed_free_count_ = free_count_;
    committed_open_count_ = open_count_;
  }
  void undo() {
    stop_at_.undo();
    services_.undo();
    stops_.undo();
    if constexpr (kShared) next_at_site_.undo();
    closed_.clear();
    free_count_ = committed_free_count_;
    open_count_ = committed_open_count_;
  }

 private:
  [[gnu::always_inline]] void link(int stop, int site) {
    if constexpr (kShared) next_at_site_.edit(stop) = stop_at_[site];
    stop_at_.edit(site) = stop;
  }
  [[gnu::always_inline]] void unlink(int stop) {
    const int site = stops_[stop].site;
    if (int before = stop_at_[site]; kShared && before != stop) {
      while (next_at_site_[before] != stop) before = next_at_site_[before];
      next_at_site_.edit(before) = next_at_site_[stop];
    } else {
      stop_at_.edit(site) = next_at_site(stop);
    }
  }

  // At the bottom of the stack, where it stays free after an undo.
  void add_number() {
    free_.insert(free_.begin(), stops_.size());
    stops_.append({});
    if constexpr (kShared) next_at_site_.append(kNone);
    ++free_count_;
    ++committed_free_count_;
  }

  const Problem& problem_;
  Journaled<int> stop_at_;       // by node
  Journaled<Service> services_;  // by customer
  Journaled<Stop> stops_;
  Journaled<int> next_at_site_;  // by stop
  // The first free_count_ items are a stack of unused numbers. A closed stop's number returns there only at the commit,
  // so an undo finds the stop as it was.
  std::vector<int> free_;
  std::vector<int> closed_;  // since the last commit
  int free_count_ = 0;
  int committed_free_count_ = 0;
  int open_count_ = 0;  // the types' nodes aside
  int committed_open_count_ = 0;
};

}  // namespace covtour::core
