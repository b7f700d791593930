#include "model/instance.hpp"

#include "model/error.hpp"
#include "model/id_index.hpp"
#include "model/load_scale.hpp"

namespace covtour::core {
namespace {

template <typename Element>
void validate_elements(const Instance& instance, const std::vector<Element>& elements, const char* kind) {
  if (const int repeat = IdIndex(elements).first_repeat(); repeat != kNone)
    fail(ErrorKind::instance, "two {}s have the id {}", kind, elements[repeat].id);
  for (const Element& element : elements) {
    if (element.location != kNone && instance.distances.size() == 0)
      fail(ErrorKind::instance,
           "the instance has no distances: give it coordinates (x and y, or lat and lon) or a matrix");
    if (element.location >= instance.distances.size()) {
      fail(ErrorKind::instance, "{} {} is at location {}, but there are only {} locations, counted from 0", kind,
           element.id, element.location, instance.distances.size());
    }
  }
}

void validate_covers(const Instance& instance) {
  std::vector<const Customer*> last_covered(instance.sites.size());
  for (const Customer& customer : instance.customers) {
    for (const CoverEntry& entry : customer.cover) {
      if (std::exchange(last_covered[entry.site], &customer) == &customer) {
        fail(ErrorKind::instance, "the cover of customer {} names site {} twice", customer.id,
             instance.sites[entry.site].id);
      }
    }
    if (customer.home != kNone && last_covered[customer.home] != &customer) {
      fail(ErrorKind::instance, "the home of customer {}, site {}, is not in its cover", customer.id,
           instance.sites[customer.home].id);
    }
    if (instance.cover_cost_factor > 0 && customer.location == kNone) {
      fail(ErrorKind::instance, "customer {} has no location, which the cover cost factor needs", customer.id);
    }
  }
}

}  // namespace

double Instance::cover_cost(const Customer& customer, const CoverEntry& entry) const {
  if (cover_cost_factor == 0) return entry.cost;
  return entry.cost + cover_cost_factor * distances.between(customer.location, sites[entry.site].location);
}

void validate(const Instance& instance) {
  validate_elements(instance, instance.depots, "depot");
  validate_elements(instance, instance.sites, "site");
  validate_elements(instance, instance.customers, "customer");
  validate_covers(instance);
  require_countable_demand(instance);
}

}  // namespace covtour::core
