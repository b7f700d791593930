// Setting and getting an instance's parameters, fields and ids.
#include <functional>
#include <optional>
#include <type_traits>

#include "fleet_terms.hpp"
#include "handles.hpp"
#include "io/base/encoding.hpp"
#include "load_fields.hpp"

using namespace covtour::core;

namespace {

const TermInfo& term_of_fleet(int32_t parameter) {
  const TermInfo* info = find_term(parameter);
  if (info == nullptr) fail(ErrorKind::argument, "{} is no parameter of an instance", parameter);
  return *info;
}

TimeUnit time_unit_of_seconds(double seconds) {
  if (seconds == 0) return TimeUnit::unknown;
  for (const TimeUnit unit : kNamedTimeUnits) {
    if (seconds == static_cast<int>(unit)) return unit;
  }
  fail(ErrorKind::argument, "the time unit is {}; it must be 1, 60 or 3600 seconds, or 0 for unknown", seconds);
}

double parameter_value(const Instance& data, int32_t parameter) {
  switch (parameter) {
    case COVTOUR_VEHICLE_CAPACITY: return data.fleet.capacity[0];
    case COVTOUR_COVER_COST_FACTOR: return data.cover_cost_factor;
    case COVTOUR_PRIZE: return data.default_prize;
    case COVTOUR_TIME_UNIT: return static_cast<int>(data.time_unit);
    default: return data.fleet.get(term_of_fleet(parameter).term);
  }
}

// Each visit_ function calls `visit` with what a constant stands for. `Data` is Instance or const Instance.
template <typename Data, typename Visit>
void visit_real_field(Data& data, int32_t field, Visit visit) {
  const auto opens = [](auto& element) -> auto& {
    return element.window.opens;
  };
  const auto closes = [](auto& element) -> auto& {
    return element.window.closes;
  };
  switch (field) {
    case COVTOUR_DEPOT_OPENS: return visit(data.depots, opens, RealField{"depot", "opening time of depot"});
    case COVTOUR_DEPOT_CLOSES: return visit(data.depots, closes, RealField{"depot", "closing time of depot", true});
    case COVTOUR_SITE_STOP_COST: return visit(data.sites, &Site::stop_cost, RealField{"site", "stop cost of site"});
    case COVTOUR_SITE_STOP_TIME: return visit(data.sites, &Site::stop_time, RealField{"site", "stop time of site"});
    case COVTOUR_SITE_OPENS: return visit(data.sites, opens, RealField{"site", "opening time of site"});
    case COVTOUR_SITE_CLOSES: return visit(data.sites, closes, RealField{"site", "closing time of site", true});
    case COVTOUR_SITE_OPENING_COST:
      return visit(data.sites, &Site::opening_cost, RealField{"site", "opening cost of site"});
    case COVTOUR_CUSTOMER_PRIZE:
      return visit(data.customers, &Customer::prize, RealField{"customer", "prize of customer", true, true});
    case COVTOUR_CUSTOMER_SERVICE_TIME:
      return visit(data.customers, &Customer::service_time, RealField{"customer", "service time of customer"});
    case COVTOUR_CUSTOMER_RADIUS:
      return visit(data.customers, &Customer::radius, RealField{"customer", "radius of customer"});
    case COVTOUR_CUSTOMER_OPENS: return visit(data.customers, opens, RealField{"customer", "opening time of customer"});
    case COVTOUR_CUSTOMER_CLOSES:
      return visit(data.customers, closes, RealField{"customer", "closing time of customer", true});
    default: return visit_load_field(data, field, "real field", visit);
  }
}

bool means_no_value(int32_t field, double value) {
  return value == COVTOUR_NONE && (field == COVTOUR_CUSTOMER_RADIUS || field == COVTOUR_TYPE_CAPACITY);
}

template <typename Target>
void store_real(Target& target, double value) {
  target = value;
}
void store_real(std::optional<Amounts>& target, double value) {
  target = value == COVTOUR_NONE ? std::nullopt : std::optional<Amounts>(value);
}

double first_figure(const std::optional<Amounts>& source) {
  return source ? (*source)[0] : kNone;
}

bool counts_vehicles(int32_t field) {
  return field == COVTOUR_DEPOT_VEHICLES || field == COVTOUR_TYPE_COUNT;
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
    case COVTOUR_SITE_SHARED: return visit(data.sites, &Site::shared, IntegerField{"site", "shared flag", 0, 1});
    case COVTOUR_CUSTOMER_LOCATION:
      return visit(data.customers, &Customer::location, IntegerField{"customer", "location", kNone});
    case COVTOUR_CUSTOMER_HOME:
      return visit(data.customers, &Customer::home, IntegerField{"customer", "home", kNone, count(data.sites) - 1});
    case COVTOUR_TYPE_DEPOT:
      return visit(data.vehicle_types, &VehicleType::depot,
                   IntegerField{"vehicle type", "depot", 0, count(data.depots) - 1});
    case COVTOUR_TYPE_END_DEPOT:
      return visit(data.vehicle_types, &VehicleType::end_depot,
                   IntegerField{"vehicle type", "end depot", kNone, count(data.depots) - 1});
    case COVTOUR_TYPE_COUNT:
      return visit(data.vehicle_types, &VehicleType::count, IntegerField{"vehicle type", "count", kNone});
    default: fail(ErrorKind::argument, "{} is no integer field", field);
  }
}

template <typename Data, typename Visit>
void visit_part(Data& data, int32_t part, Visit visit) {
  switch (part) {
    case COVTOUR_PART_DEPOT: return visit(data.depots, "depot");
    case COVTOUR_PART_SITE: return visit(data.sites, "site");
    case COVTOUR_PART_CUSTOMER: return visit(data.customers, "customer");
    case COVTOUR_PART_VEHICLE_TYPE: return visit(data.vehicle_types, "vehicle type");
    default:
      fail(ErrorKind::argument,
           "{} is not COVTOUR_PART_DEPOT, COVTOUR_PART_SITE, COVTOUR_PART_CUSTOMER or COVTOUR_PART_VEHICLE_TYPE", part);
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
    Instance& data = required(instance, "instance").edit();
    if (parameter == COVTOUR_VEHICLE_CAPACITY) {
      require_amount(value, true, "vehicle capacity");
      data.fleet.capacity = value;
    } else if (parameter == COVTOUR_COVER_COST_FACTOR) {
      require_amount(value, false, "cover cost factor");
      data.cover_cost_factor = value;
    } else if (parameter == COVTOUR_PRIZE) {
      require_amount(value, value == kInfinity, "prize");
      data.default_prize = value;
    } else if (parameter == COVTOUR_TIME_UNIT) {
      data.time_unit = time_unit_of_seconds(value);
    } else {
      const TermInfo& info = term_of_fleet(parameter);
      require_term(info, value);
      data.fleet.set(info.term, value);
    }
  });
}

covtour_error covtour_instance_get_parameter(const covtour_instance* instance, int32_t parameter, double* value) {
  return guarded([&] { required(value, "value") = parameter_value(required(instance, "instance").view(), parameter); });
}

covtour_error covtour_instance_set_reals(covtour_instance* instance, int32_t field, int32_t first, int32_t count,
                                         const double* values) {
  return guarded([&] {
    visit_real_field(
        required(instance, "instance").edit(), field, [&](auto& elements, auto member, const RealField& info) {
          require_slice(elements, info.kind, first, count, values);
          for (int at = 0; at < count; ++at) {
            if (means_no_value(field, values[at])) continue;
            require_amount(values[at], info.takes_as_limit(values[at]), info.name, elements[first + at].id);
          }
          for (int at = 0; at < count; ++at) store_real(std::invoke(member, elements[first + at]), values[at]);
        });
  });
}

covtour_error covtour_instance_get_reals(const covtour_instance* instance, int32_t field, int32_t first, int32_t count,
                                         double* values) {
  return guarded([&] {
    visit_real_field(required(instance, "instance").view(), field,
                     [&](const auto& elements, auto member, const RealField& info) {
                       require_slice(elements, info.kind, first, count, values);
                       for (int at = 0; at < count; ++at)
                         values[at] = first_figure(std::invoke(member, elements[first + at]));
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
                   counts_vehicles(field) || field == COVTOUR_SITE_REQUIRED || field == COVTOUR_SITE_SHARED
                       ? ""
                       : ", counted from 0");
            }
          }
          for (int at = 0; at < count; ++at) {
            auto& target = elements[first + at].*member;
            target = static_cast<std::decay_t<decltype(target)>>(
                counts_vehicles(field) && values[at] == kNone ? kUnlimitedVehicles : values[at]);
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
                            values[at] = counts_vehicles(field) && value == kUnlimitedVehicles ? kNone : value;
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
    data.has_own_ids = data.has_own_ids || (count > 0 && part != COVTOUR_PART_VEHICLE_TYPE);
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
    } else if (part == COVTOUR_PART_DIMENSION) {
      result = data.dimensions();
    } else {
      visit_part(data, part,
                 [&](const auto& elements, const char* /*kind*/) { result = covtour::core::count(elements); });
    }
  });
}
