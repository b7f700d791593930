#include "io/instance_csv_writer.hpp"

#include "io/csv.hpp"
#include "io/instance_csv.hpp"
#include "io/instance_json.hpp"

namespace covtour::core {
namespace {

struct PlaceRow {
  const Depot* depot = nullptr;
  const Site* site = nullptr;
  const Customer* customer = nullptr;
};

void csv_lacks(bool lost, const char* feature) {
  if (lost) fail(ErrorKind::unsupported, "the csv format cannot hold {}; json can", feature);
}

std::vector<PlaceRow> place_rows(const Instance& instance) {
  std::vector<PlaceRow> rows(instance.distances.size());
  const auto enter = [&](const auto& elements, auto member) {
    for (const auto& element : elements) {
      csv_lacks(element.location == kNone, "a customer without a location");
      csv_lacks(csv_text(element.id)[1] == '\'' && element.id[0] != '\'',
                "an id that a spreadsheet would run as a formula");
      csv_lacks(std::exchange(rows[element.location].*member, &element) != nullptr, "two of a kind at one location");
    }
  };
  enter(instance.depots, &PlaceRow::depot);
  enter(instance.sites, &PlaceRow::site);
  enter(instance.customers, &PlaceRow::customer);
  return rows;
}

std::string cell_unless(double usual, double value) {
  return value == usual ? "" : fmt::format("{}", value);
}

std::string row_text(const PlaceRow& row, const Point& point) {
  csv_lacks(row.depot == nullptr && row.site == nullptr && row.customer == nullptr, "a location with nothing at it");
  const Depot depot = row.depot != nullptr ? *row.depot : Depot{};
  const Site site = row.site != nullptr ? *row.site : Site{};
  const Customer customer = row.customer != nullptr ? *row.customer : Customer{};
  csv_lacks(site.required, "required sites");
  csv_lacks(customer.home != kNone, "customers' homes");
  const char* type = row.depot != nullptr      ? "depot"
                     : row.customer == nullptr ? "stop"
                     : row.site == nullptr     ? "remote"
                                               : "customer";
  const std::string& id = row.depot != nullptr ? depot.id : row.site != nullptr ? site.id : customer.id;
  return fmt::format("{},{},{},{},{},{},{},{},{},{},{}\n", csv_text(id), type, point.x, point.y, customer.demand[0],
                     cell_unless(0, customer.service_time), cell_unless(kNone, customer.radius),
                     cell_unless(kUnlimitedVehicles, depot.vehicles), cell_unless(kInfinity, depot.capacity[0]),
                     cell_unless(0, site.stop_cost), cell_unless(0, site.stop_time));
}

bool reads_back(const std::string& csv, Instance instance) {
  instance.numeric_ids = false;
  try {
    return write_instance_json(read_instance_csv(csv, "")) == write_instance_json(instance);
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

std::string write_instance_csv(const Instance& instance) {
  const Distances& distances = instance.distances;
  const Fleet& fleet = instance.fleet;
  csv_lacks(fleet.capacity[0] < kInfinity, "the vehicle capacity");
  csv_lacks(fleet.vehicle_cost != 0 || fleet.speed != 1 || fleet.max_duration < kInfinity,
            "a vehicle cost, a speed or a longest duration");
  csv_lacks(instance.cover_cost_factor != 0, "a cover cost factor");
  csv_lacks(distances.has_matrix(), "a distance matrix");
  csv_lacks(distances.rounding() != Rounding::none || distances.metric() > Metric::great_circle,
            "rounded distances, or this metric");
  csv_lacks(!instance.name.empty(), "the instance's name");
  std::string csv = fmt::format("id,type,{},demand,service_time,radius,vehicles,capacity,stop_cost,stop_time\n",
                                distances.metric() == Metric::great_circle ? "lon,lat" : "x,y");
  const std::vector<PlaceRow> rows = place_rows(instance);
  for (int location = 0; location < count(rows); ++location)
    csv += row_text(rows[location], distances.points()[location]);
  csv_lacks(!reads_back(csv, instance),
            "covers other than by a customer's own site or radius, or elements that are not one to a row");
  return marked_if_not_ascii(std::move(csv));
}

}  // namespace covtour::core
