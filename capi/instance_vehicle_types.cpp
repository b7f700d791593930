// Making an instance's vehicle types, and setting and getting their parameters and sites.
#include <algorithm>
#include <utility>

#include "fleet_terms.hpp"
#include "handles.hpp"

using namespace covtour::core;

namespace {

// `Data` is Instance or const Instance.
template <typename Data>
auto& type_at(Data& data, int32_t vehicle_type) {
  require_index(vehicle_type, count(data.vehicle_types), "vehicle type");
  return data.vehicle_types[vehicle_type];
}

const TermInfo& term_of_type(int32_t parameter) {
  const TermInfo* info = find_term(parameter);
  if (info == nullptr) fail(ErrorKind::argument, "{} is no parameter of a vehicle type", parameter);
  return *info;
}

}  // namespace

covtour_error covtour_instance_set_vehicle_types(covtour_instance* instance, int32_t count, const int32_t* depots) {
  return guarded([&] {
    require_array(depots, count, "depots");
    Instance& data = required(instance, "instance").edit();
    for (int at = 0; at < count; ++at) require_index(depots[at], covtour::core::count(data.depots), "depot");
    std::vector<VehicleType> types;
    types.reserve(count);
    for (int at = 0; at < count; ++at) types.push_back({std::to_string(at), depots[at]});
    data.vehicle_types = std::move(types);
  });
}

covtour_error covtour_instance_set_type_parameter(covtour_instance* instance, int32_t vehicle_type, int32_t parameter,
                                                  double value) {
  return guarded([&] {
    VehicleType& type = type_at(required(instance, "instance").edit(), vehicle_type);
    const bool is_own = value != COVTOUR_NONE;
    if (parameter == COVTOUR_VEHICLE_CAPACITY) {
      if (is_own) require_amount(value, true, "capacity of vehicle type", type.id);
      type.capacity = is_own ? std::optional<Amounts>(value) : std::nullopt;
      return;
    }
    const TermInfo& info = term_of_type(parameter);
    if (is_own) require_term(info, value, type.id);
    type.own(info.term) = is_own ? std::optional(value) : std::nullopt;
  });
}

covtour_error covtour_instance_get_type_parameter(const covtour_instance* instance, int32_t vehicle_type,
                                                  int32_t parameter, double* value) {
  return guarded([&] {
    const VehicleType& type = type_at(required(instance, "instance").view(), vehicle_type);
    required(value, "value") = parameter == COVTOUR_VEHICLE_CAPACITY
                                   ? type.capacity.value_or(kNone)[0]
                                   : type.own(term_of_type(parameter).term).value_or(kNone);
  });
}

covtour_error covtour_instance_set_type_sites(covtour_instance* instance, int32_t vehicle_type, int32_t count,
                                              const int32_t* sites) {
  return guarded([&] {
    Instance& data = required(instance, "instance").edit();
    VehicleType& type = type_at(data, vehicle_type);
    if (count == COVTOUR_NONE) {
      type.sites.reset();
      return;
    }
    require_array(sites, count, "sites");
    std::vector<char> named(data.sites.size());
    for (int at = 0; at < count; ++at) {
      if (sites[at] < 0 || sites[at] >= covtour::core::count(data.sites)) {
        fail(ErrorKind::argument, "vehicle type {} names site index {}, but there are {} sites, counted from 0",
             type.id, sites[at], data.sites.size());
      }
      if (std::exchange(named[sites[at]], 1) != 0)
        fail(ErrorKind::argument, "vehicle type {} names site {} twice", type.id, data.sites[sites[at]].id);
    }
    type.sites = std::vector<int>(sites, sites + count);
  });
}

covtour_error covtour_instance_get_type_sites(const covtour_instance* instance, int32_t vehicle_type, int32_t capacity,
                                              int32_t* sites, int32_t* count) {
  return guarded([&] {
    const auto& allowed = type_at(required(instance, "instance").view(), vehicle_type).sites;
    required(count, "count") = allowed ? covtour::core::count(*allowed) : kNone;
    if (!allowed) return;
    require_room(sites, capacity, *count);
    if (sites != nullptr) std::copy(allowed->begin(), allowed->end(), sites);
  });
}
