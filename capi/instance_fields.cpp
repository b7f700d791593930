// Setting and getting an instance's parameters, fields and ids.
#include <type_traits>

#include "handles.hpp"
#include "io/encoding.hpp"

using namespace covtour::core;

namespace {

// Each visit_ function calls `visit` with what a constant stands for. `Data` is Instance or const Instance.
template <typename Data, typename Visit>
void visit_parameter(Data& data, int32_t parameter, Visit visit) {
  switch (parameter) {
    case COVTOUR_VEHICLE_CAPACITY: return visit(data.fleet.capacity, "vehicle capacity");
    case COVTOUR_VEHICLE_COST: return visit(data.fleet.vehicle_cost, "vehicle cost");
    case COVTOUR_VEHICLE_SPEED: return visit(data.fleet.speed, "speed");
    case COVTOUR_MAX_DURATION: return visit(data.fleet.max_duration, "longest duration");
    case COVTOUR_COVER_COST_FACTOR: return visit(data.cover_cost_factor, "cover cost factor");
    default: fail(ErrorKind::argument, "{} is no parameter of an instance", parameter);
  }
}

template <typename Data, typename Visit>
void visit_real_field(Data& data, int32_t field, Visit visit) {
  switch (field) {
    case COVTOUR_DEPOT_CAPACITY: return visit(data.depots, &Depot::capacity, "depot", "capacity of depot");
    case COVTOUR_SITE_STOP_COST: return visit(data.sites, &Site::stop_cost, "site", "stop cost of site");
    case COVTOUR_SITE_STOP_TIME: return visit(data.sites, &Site::stop_time, "site", "stop time of site");
    case COVTOUR_CUSTOMER_DEMAND: return visit(data.customers, &Customer::demand, "customer", "demand of customer");
    case COVTOUR_CUSTOMER_SERVICE_TIME:
      return visit(data.customers, &Customer::service_time, "customer", "service time of customer");
    case COVTOUR_CUSTOMER_RADIUS: return visit(data.customers, &Customer::radius, "customer", "radius of customer");
    default: fail(ErrorKind::argument, "{} is no real field", field);
  }
}

struct IntegerField {
  const char* kind;
  const char* name;
  int lowest;
  int highest = std::numeric_limits<int>::max();
};

template <typename Data, typename Visit>
void visit_integer_field(Data& data, int32_t field, Visit visit) {
  switch (field) {
    case COVTOUR_DEPOT_LOCATION: return visit(data.depots, &Depot::location, IntegerField{"depot", "location", 0});
    case COVTOUR_DEPOT_VEHICLES:
      return visit(data.depots, &Depot::vehicles, IntegerField{"depot", "number of vehicles", kNone});
    case COVTOUR_SITE_LOCATION: return visit(data.sites, &Site::location, IntegerField{"site", "location", 0});
    case COVTOUR_SITE_REQUIRED: return visit(data.sites, &Site::required, IntegerField{"site", "required flag", 0, 1});
    case COVTOUR_CUSTOMER_LOCATION:
      return visit(data.customers, &Customer::location, IntegerField{"customer", "location", kNone});
    case COVTOUR_CUSTOMER_HOME:
      return visit(data.customers, &Customer::home, IntegerField{"customer", "home", kNone, count(data.sites) - 1});
    default: fail(ErrorKind::argument, "{} is no integer field", field);
  }
}

template <typename Data, typename Visit>
void visit_part(Data& data, int32_t part, Visit visit) {
  switch (part) {
    case COVTOUR_PART_DEPOT: return visit(data.depots, "depot");
    case COVTOUR_PART_SITE: return visit(data.sites, "site");
    case COVTOUR_PART_CUSTOMER: return visit(data.customers, "customer");
    default:
      fail(ErrorKind::argument, "{} is not COVTOUR_PART_DEPOT, COVTOUR_PART_SITE or COVTOUR_PART_CUSTOMER", part);
  }
}

template <typename Elements>
void require_slice(const Elements& elements, const char* kind, int32_t first, int32_t length, const void* values) {
  require_range(first, length, count(elements), kind);
  require_array(values, length, "values");
}

}  // namespace

covtour_error covtour_instance_set_parameter(covtour_instance* instance, int32_t parameter, double value) {
  return guarded([&] {
    visit_parameter(required(instance, "instance").edit(), parameter, [&](auto& target, const char* name) {
      require_amount(value, parameter == COVTOUR_VEHICLE_CAPACITY || parameter == COVTOUR_MAX_DURATION, name);
      if (parameter == COVTOUR_VEHICLE_SPEED && value < 1 / kLargestQuantity)
        fail(ErrorKind::argument, "the speed is {}; it must be at least {}", value, 1 / kLargestQuantity);
      target = value;
    });
  });
}

covtour_error covtour_instance_get_parameter(const covtour_instance* instance, int32_t parameter, double* value) {
  return guarded([&] {
    visit_parameter(required(instance, "instance").view(), parameter,
                    [&](const Amounts& source, const char* /*name*/) { required(value, "value") = source[0]; });
  });
}

covtour_error covtour_instance_set_reals(covtour_instance* instance, int32_t field, int32_t first, int32_t count,
                                         const double* values) {
  return guarded([&] {
    visit_real_field(required(instance, "instance").edit(), field,
                     [&](auto& elements, auto member, const char* kind, const char* name) {
                       require_slice(elements, kind, first, count, values);
                       for (int at = 0; at < count; ++at) {
                         if (field == COVTOUR_CUSTOMER_RADIUS && values[at] == COVTOUR_NONE) continue;
                         require_amount(values[at], field == COVTOUR_DEPOT_CAPACITY, name, elements[first + at].id);
                       }
                       for (int at = 0; at < count; ++at) elements[first + at].*member = values[at];
                     });
  });
}

covtour_error covtour_instance_get_reals(const covtour_instance* instance, int32_t field, int32_t first, int32_t count,
                                         double* values) {
  return guarded([&] {
    visit_real_field(required(instance, "instance").view(), field,
                     [&](const auto& elements, auto member, const char* kind, const char* /*name*/) {
                       require_slice(elements, kind, first, count, values);
                       for (int at = 0; at < count; ++at) values[at] = Amounts(elements[first + at].*member)[0];
                     });
  });
}

covtour_error covtour_instance_set_integers(covtour_instance* instance, int32_t field, int32_t first, int32_t count,
                                            const int32_t* values) {
  return guarded([&] {
    visit_integer_field(
        required(instance, "instance").edit(), field, [&](auto& elements, auto member, const IntegerField& info) {
          require_slice(elements, info.kind, first, count, values);
          for (int at = 0; at < count; ++at) {
            if (values[at] < info.lowest || values[at] > info.highest) {
              fail(ErrorKind::argument, "the {} of {} {} is {}; it must lie between {} and {}{}", info.name, info.kind,
                   elements[first + at].id, values[at], info.lowest, info.highest,
                   field == COVTOUR_DEPOT_VEHICLES || field == COVTOUR_SITE_REQUIRED ? "" : ", counted from 0");
            }
          }
          for (int at = 0; at < count; ++at) {
            auto& target = elements[first + at].*member;
            target = static_cast<std::decay_t<decltype(target)>>(
                field == COVTOUR_DEPOT_VEHICLES && values[at] == kNone ? kUnlimitedVehicles : values[at]);
          }
        });
  });
}

covtour_error covtour_instance_get_integers(const covtour_instance* instance, int32_t field, int32_t first,
                                            int32_t count, int32_t* values) {
  return guarded([&] {
    visit_integer_field(required(instance, "instance").view(), field,
                        [&](const auto& elements, auto member, const IntegerField& info) {
                          require_slice(elements, info.kind, first, count, values);
                          for (int at = 0; at < count; ++at) {
                            const auto value = static_cast<int32_t>(elements[first + at].*member);
                            values[at] = field == COVTOUR_DEPOT_VEHICLES && value == kUnlimitedVehicles ? kNone : value;
                          }
                        });
  });
}

covtour_error covtour_instance_set_ids(covtour_instance* instance, int32_t part, int32_t first, int32_t count,
                                       const char* const* ids) {
  return guarded([&] {
    Instance& data = required(instance, "instance").edit();
    visit_part(data, part, [&](auto& elements, const char* kind) {
      require_range(first, count, covtour::core::count(elements), kind);
      require_array(ids, count, "ids");
      std::vector<std::string> copies;
      for (int at = 0; at < count; ++at) {
        if (ids[at] == nullptr || *ids[at] == '\0' || !is_utf8(ids[at]))
          fail(ErrorKind::argument, "the id for {} {} is null, empty or not UTF-8", kind, first + at);
        copies.emplace_back(ids[at]);
      }
      for (int at = 0; at < count; ++at) elements[first + at].id = std::move(copies[at]);
    });
    data.has_own_ids = data.has_own_ids || count > 0;
    data.numeric_ids = data.numeric_ids && count == 0;
  });
}

covtour_error covtour_instance_get_id(const covtour_instance* instance, int32_t part, int32_t index, const char** id) {
  return guarded([&] {
    visit_part(required(instance, "instance").view(), part, [&](const auto& elements, const char* kind) {
      require_index(index, count(elements), kind);
      required(id, "id") = elements[index].id.c_str();
    });
  });
}

covtour_error covtour_instance_find_id(const covtour_instance* instance, int32_t part, const char* id, int32_t* index) {
  return guarded([&] {
    const std::string_view wanted = required_text(id, "id");
    visit_part(required(instance, "instance").view(), part, [&](const auto& elements, const char* /*kind*/) {
      const auto found =
          std::find_if(elements.begin(), elements.end(), [&](const auto& each) { return each.id == wanted; });
      required(index, "index") = found == elements.end() ? kNone : static_cast<int32_t>(found - elements.begin());
    });
  });
}

covtour_error covtour_instance_get_count(const covtour_instance* instance, int32_t part, int32_t* count) {
  return guarded([&] {
    const Instance& data = required(instance, "instance").view();
    int32_t& result = required(count, "count");
    if (part == COVTOUR_PART_LOCATION) {
      result = data.distances.size();
    } else {
      visit_part(data, part,
                 [&](const auto& elements, const char* /*kind*/) { result = covtour::core::count(elements); });
    }
  });
}
