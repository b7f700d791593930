// Making instances, and giving them elements and covers.
#include <algorithm>
#include <charconv>
#include <functional>

#include "generate/generators.hpp"
#include "handles.hpp"
#include "model/covers.hpp"

using namespace covtour::core;

namespace {

template <typename Element>
std::vector<Element> new_elements(const std::vector<Element>& existing, int32_t number, const int32_t* locations,
                                  const char* kind, int lowest_location, bool has_own_ids) {
  if (number > kUnlimitedVehicles / 4 - count(existing))
    fail(ErrorKind::argument, "{} more {}s are too many", number, kind);
  // A new id is the index, unless a file has numbered the elements in another way.
  std::int64_t first_id = count(existing);
  if (has_own_ids) {
    for (const Element& element : existing) {
      int id = 0;
      std::from_chars(element.id.data(), element.id.data() + element.id.size(), id);
      first_id = std::max(first_id, std::int64_t{id} + 1);
    }
  }
  std::vector<Element> added(number);
  for (int at = 0; at < number; ++at) {
    added[at].id = std::to_string(first_id + at);
    added[at].location = locations == nullptr ? kNone : locations[at];
    if (added[at].location < lowest_location)
      fail(ErrorKind::argument, "the location of {} {} is {}; locations are counted from 0", kind, added[at].id,
           added[at].location);
  }
  return added;
}

template <typename Element>
void append(std::vector<Element>& existing, std::vector<Element> added) {
  existing.insert(existing.end(), std::make_move_iterator(added.begin()), std::make_move_iterator(added.end()));
}

}  // namespace

covtour_error covtour_instance_create(covtour_instance** instance) {
  return guarded([&] {
    auto*& made = cleared(instance, "instance");
    made = new covtour_instance(Instance{});
  });
}

covtour_error covtour_instance_generate_ccsp(const covtour_instance* cvrp, int32_t customers, int32_t cover_size,
                                             covtour_instance** instance) {
  return guarded([&] {
    auto*& made = cleared(instance, "instance");
    made = new covtour_instance(generate_ccsp(required(cvrp, "cvrp").view(), customers, cover_size));
  });
}

covtour_error covtour_instance_generate_mdctvrp(int32_t customers, int32_t depots, double capacity,
                                                double cover_cost_factor, int64_t seed, covtour_instance** instance) {
  return guarded([&] {
    auto*& made = cleared(instance, "instance");
    made = new covtour_instance(
        generate_mdctvrp({customers, depots, capacity, cover_cost_factor, static_cast<std::uint64_t>(seed)}));
  });
}

covtour_error covtour_instance_copy(const covtour_instance* source, covtour_instance** instance) {
  return guarded([&] {
    auto*& made = cleared(instance, "instance");
    made = new covtour_instance(required(source, "source").share());
  });
}

void covtour_instance_destroy(covtour_instance* instance) {
  delete instance;
}

covtour_error covtour_instance_add_depots(covtour_instance* instance, int32_t count, const int32_t* locations) {
  return guarded([&] {
    require_array(locations, count, "locations");
    std::vector<Depot>& depots = required(instance, "instance").edit().depots;
    append(depots, new_elements(depots, count, locations, "depot", 0, instance->view().has_own_ids));
  });
}

covtour_error covtour_instance_add_sites(covtour_instance* instance, int32_t count, const int32_t* locations) {
  return guarded([&] {
    require_array(locations, count, "locations");
    std::vector<Site>& sites = required(instance, "instance").edit().sites;
    append(sites, new_elements(sites, count, locations, "site", 0, instance->view().has_own_ids));
  });
}

covtour_error covtour_instance_add_customers(covtour_instance* instance, int32_t count, const int32_t* locations,
                                             const double* demands) {
  return guarded([&] {
    require_array(demands, count, "demands");
    std::vector<Customer>& customers = required(instance, "instance").edit().customers;
    std::vector<Customer> added =
        new_elements(customers, count, locations, "customer", kNone, instance->view().has_own_ids);
    for (int at = 0; at < count; ++at) {
      require_amount(demands[at], false, "demand of customer", added[at].id);
      added[at].demand = demands[at];
    }
    append(customers, std::move(added));
  });
}

covtour_error covtour_instance_set_covers(covtour_instance* instance, int32_t first, int32_t count,
                                          const int32_t* sizes, const int32_t* sites, const double* costs) {
  return guarded([&] {
    Instance& data = required(instance, "instance").edit();
    require_range(first, count, covtour::core::count(data.customers), "customer");
    require_array(sizes, count, "sizes");
    std::vector<std::vector<CoverEntry>> covers(count);
    std::size_t next = 0;
    for (int at = 0; at < count; ++at) {
      const std::string& id = data.customers[first + at].id;
      require_array(sites, sizes[at], "sites");
      for (int left = sizes[at]; left > 0; --left, ++next) {
        if (sites[next] < 0 || sites[next] >= covtour::core::count(data.sites)) {
          fail(ErrorKind::argument,
               "the cover of customer {} names site index {}, but there are {} sites, counted from 0", id, sites[next],
               data.sites.size());
        }
        covers[at].push_back({sites[next], costs == nullptr ? 0 : costs[next]});
        require_amount(covers[at].back().cost, false, "cover cost of customer", id);
      }
    }
    for (int at = 0; at < count; ++at) {
      data.customers[first + at].cover = std::move(covers[at]);
      data.customers[first + at].keeps_cover = false;
    }
  });
}

covtour_error covtour_instance_cover_by_radius(covtour_instance* instance, double radius) {
  return guarded([&] {
    require_amount(radius, true, "cover radius");
    cover_by_radius(required(instance, "instance").edit(), radius);
  });
}

covtour_error covtour_instance_cover_by_nearest(covtour_instance* instance, int32_t sites) {
  return guarded([&] {
    if (sites < 1) fail(ErrorKind::argument, "a cover of the {} nearest sites is empty; ask for at least 1", sites);
    cover_by_nearest(required(instance, "instance").edit(), sites);
  });
}

covtour_error covtour_instance_get_cover(const covtour_instance* instance, int32_t customer, int32_t capacity,
                                         int32_t* sites, double* costs, int32_t* size) {
  return guarded([&] {
    const Instance& data = required(instance, "instance").view();
    require_index(customer, count(data.customers), "customer");
    const std::vector<CoverEntry>& cover = data.customers[customer].cover;
    required(size, "size") = count(cover);
    require_room(sites, capacity, count(cover));
    require_room(costs, capacity, count(cover));
    if (sites != nullptr) std::transform(cover.begin(), cover.end(), sites, std::mem_fn(&CoverEntry::site));
    if (costs != nullptr) std::transform(cover.begin(), cover.end(), costs, std::mem_fn(&CoverEntry::cost));
  });
}
