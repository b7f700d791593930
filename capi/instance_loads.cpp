// Setting and getting demands and capacities of several dimensions.
#include <algorithm>
#include <optional>

#include "handles.hpp"
#include "load_fields.hpp"
#include "model/words.hpp"

using namespace covtour::core;

namespace {

struct LoadField {
  int size;
  const char* kind;
  const char* name;
};

constexpr const char* kExpected = "demand and no capacity";

LoadField describe_load_field(const Instance& data, int32_t field) {
  LoadField found{1, "fleet", "vehicle capacity"};
  if (field == COVTOUR_VEHICLE_CAPACITY) return found;
  visit_load_field(data, field, kExpected, [&](const auto& elements, auto /*member*/, const RealField& info) {
    found = {count(elements), info.kind, info.name};
  });
  return found;
}

// Calls `visit` with an element's load and its id. `Data` is Instance or const Instance.
template <typename Data, typename Visit>
void visit_load(Data& data, int32_t field, int index, Visit visit) {
  if (field == COVTOUR_VEHICLE_CAPACITY) return visit(data.fleet.capacity, std::string());
  visit_load_field(data, field, kExpected, [&](auto& elements, auto member, const RealField& /*info*/) {
    visit(elements[index].*member, elements[index].id);
  });
}

// Returns the field's name.
const char* require_loads(const Instance& data, int32_t field, int32_t first, int32_t length, int32_t dimensions,
                          const double* values) {
  const LoadField info = describe_load_field(data, field);
  require_range(first, length, info.size, info.kind);
  if (dimensions < 1 || dimensions > kMostDimensions)
    fail(ErrorKind::argument, "a load cannot have {} dimensions; it has from 1 to {}", dimensions, kMostDimensions);
  require_array(values, length, "values");
  return info.name;
}

bool asks_for_fleets_capacity(int32_t field, const std::vector<double>& figures) {
  return field == COVTOUR_TYPE_CAPACITY &&
         std::all_of(figures.begin(), figures.end(), [](double figure) { return figure == COVTOUR_NONE; });
}

}  // namespace

covtour_error covtour_instance_set_loads(covtour_instance* instance, int32_t field, int32_t first, int32_t count,
                                         int32_t dimensions, const double* values) {
  return guarded([&] {
    Instance& data = required(instance, "instance").edit();
    const char* name = require_loads(data, field, first, count, dimensions, values);
    std::vector<std::optional<Amounts>> loads(count);
    for (int at = 0; at < count; ++at) {
      const double* row = values + static_cast<std::size_t>(at) * dimensions;
      const std::vector<double> figures(row, row + dimensions);
      if (asks_for_fleets_capacity(field, figures)) continue;
      visit_load(data, field, first + at, [&](const auto& /*load*/, const std::string& id) {
        for (const double figure : figures) require_amount(figure, field != COVTOUR_CUSTOMER_DEMAND, name, id);
      });
      loads[at] = Amounts(figures);
    }
    for (int at = 0; at < count; ++at) {
      if (const std::optional<Amounts>& given = loads[at]) {
        visit_load(data, field, first + at, [&](auto& load, const std::string& /*id*/) { load = *given; });
      } else {
        data.vehicle_types[first + at].capacity.reset();
      }
    }
  });
}

covtour_error covtour_instance_get_loads(const covtour_instance* instance, int32_t field, int32_t first, int32_t count,
                                         int32_t dimensions, double* values) {
  return guarded([&] {
    const Instance& data = required(instance, "instance").view();
    const char* name = require_loads(data, field, first, count, dimensions, values);
    std::vector<double> figures;
    figures.reserve(static_cast<std::size_t>(count) * dimensions);
    for (int at = 0; at < count; ++at) {
      visit_load(data, field, first + at, [&](const std::optional<Amounts>& load, const std::string& id) {
        if (load && !load->is_unlimited() && load->size() != dimensions) {
          fail(ErrorKind::argument, "the {}{}{} has {}, not {}", name, id.empty() ? "" : " ", id,
               counted(load->size(), "dimension"), dimensions);
        }
        for (int dimension = 0; dimension < dimensions; ++dimension)
          figures.push_back(load ? (*load)[dimension] : kNone);
      });
    }
    std::copy(figures.begin(), figures.end(), values);
  });
}
