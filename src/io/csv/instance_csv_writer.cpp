#include "io/csv/instance_csv_writer.hpp"

#include <algorithm>

#include "io/base/refusal.hpp"
#include "io/csv/csv.hpp"
#include "io/csv/instance_csv.hpp"
#include "io/json/instance_json.hpp"

namespace covtour::core {
namespace {

struct PlaceRow {
  const Depot* depot = nullptr;
  const Site* site = nullptr;
  const Customer* customer = nullptr;
};

void csv_lacks(bool lost, const char* feature) {
  refuse_to_lose(lost, "csv", feature);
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

bool has_site_terms_or_prizes(const Instance& instance) {
  const auto has_terms = [](const Site& site) { return site.shared || site.opening_cost > 0; };
  return instance.has_prizes() || std::any_of(instance.sites.begin(), instance.sites.end(), has_terms);
}

std::string site_terms_and_prize(const Instance& instance, const PlaceRow& row) {
  return fmt::format(",{},{},{}", row.site != nullptr && row.site->shared ? "yes" : "",
                     row.site != nullptr ? cell_unless(0, row.site->opening_cost) : "",
                     row.customer != nullptr ? cell_unless(kInfinity, instance.prize(*row.customer)) : "");
}

std::string capacity_cell(const PlaceRow& row, int dimension) {
  if (row.depot != nullptr) return cell_unless(kInfinity, row.depot->capacity[dimension]);
  return row.site != nullptr ? cell_unless(kInfinity, row.site->capacity[dimension]) : "";
}

// The columns that only some instances need.
std::string further_headings(const Instance& instance) {
  std::string text = has_site_terms_or_prizes(instance) ? ",shared,opening_cost,prize" : "";
  for (int number = 2; number <= instance.dimensions(); ++number)
    text += fmt::format(",demand_{0},capacity_{0}", number);
  if (!instance.has_windows()) return text;
  const TimeUnit unit = instance.time_unit;
  return text + fmt::format(",opens{0},closes{0}", unit == TimeUnit::unknown   ? ""
                                                   : unit == TimeUnit::seconds ? " (s)"
                                                   : unit == TimeUnit::minutes ? " (min)"
                                                                               : " (h)");
}

std::string further_cells(const PlaceRow& row, int dimensions, bool with_windows) {
  std::string text;
  for (int dimension = 1; dimension < dimensions; ++dimension) {
    text += fmt::format(",{},{}", row.customer != nullptr ? row.customer->demand[dimension] : 0,
                        capacity_cell(row, dimension));
  }
  if (!with_windows) return text;
  csv_lacks(row.site != nullptr && row.customer != nullptr && !row.site->window.is_always(),
            "the window of a site where a customer is");
  const Window& window = row.depot != nullptr      ? row.depot->window
                         : row.customer != nullptr ? row.customer->window
                                                   : row.site->window;
  return text + fmt::format(",{},{}", cell_unless(0, window.opens), cell_unless(kInfinity, window.closes));
}

std::string row_text(const PlaceRow& row, const Point& point) {
  csv_lacks(row.depot == nullptr && row.site == nullptr && row.customer == nullptr, "a location with nothing at it");
  const Depot depot = row.depot != nullptr ? *row.depot : Depot{};
  const Site site = row.site != nullptr ? *row.site : Site{};
  const Customer customer = row.customer != nullptr ? *row.customer : Customer{};
  csv_lacks(site.required, "required sites");
  csv_lacks(*std::min_element(site.capacity.begin(), site.capacity.end()) == 0 && reads_as_no_site_limit(site.capacity),
            "a site's capacity of 0");
  csv_lacks(customer.home != kNone, "customers' homes");
  const char* type = row.depot != nullptr      ? "depot"
                     : row.customer == nullptr ? "stop"
                     : row.site == nullptr     ? "remote"
                                               : "customer";
  const std::string& id = row.depot != nullptr ? depot.id : row.site != nullptr ? site.id : customer.id;
  return fmt::format("{},{},{},{},{},{},{},{},{},{},{}", csv_text(id), type, point.x, point.y, customer.demand[0],
                     cell_unless(0, customer.service_time), cell_unless(kNone, customer.radius),
                     cell_unless(kUnlimitedVehicles, depot.vehicles), capacity_cell(row, 0),
                     cell_unless(0, site.stop_cost), cell_unless(0, site.stop_time));
}

bool reads_back(const std::string& csv, Instance instance) {
  instance.numeric_ids = false;
  try {
    return write_instance_json(read_instance_csv({csv, std::string()})) == write_instance_json(instance);
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

std::string write_instance_csv(const Instance& instance) {
  const Distances& distances = instance.distances;
  const Fleet& fleet = instance.fleet;
  csv_lacks(!instance.vehicle_types.empty(), "vehicle types");
  csv_lacks(*std::min_element(fleet.capacity.begin(), fleet.capacity.end()) < kInfinity, "the vehicle capacity");
  for (const TermInfo& info : kTerms)
    csv_lacks(fleet.get(info.term) != Fleet().get(info.term), fmt::format("the fleet's {}", info.words).c_str());
  const bool with_windows = instance.has_windows();
  csv_lacks(instance.time_unit != TimeUnit::unknown && !with_windows, "a unit of time without windows");
  csv_lacks(distances.has_times(), "travel times");
  csv_lacks(instance.cover_cost_factor != 0, "a cover cost factor");
  csv_lacks(distances.has_matrix(), "a distance matrix");
  csv_lacks(distances.rounding() != Rounding::none || distances.metric() > Metric::great_circle,
            "rounded distances, or this metric");
  csv_lacks(!instance.name.empty(), "the instance's name");
  std::string csv =
      fmt::format("id,type,{},demand,service_time,radius,vehicles,capacity,stop_cost,stop_time{}\n",
                  distances.metric() == Metric::great_circle ? "lon,lat" : "x,y", further_headings(instance));
  const std::vector<PlaceRow> rows = place_rows(instance);
  const bool with_terms = has_site_terms_or_prizes(instance);
  for (int location = 0; location < count(rows); ++location) {
    csv += row_text(rows[location], distances.points()[location]);
    if (with_terms) csv += site_terms_and_prize(instance, rows[location]);
    csv += further_cells(rows[location], instance.dimensions(), with_windows) + '\n';
  }
  csv_lacks(!reads_back(csv, instance),
            "covers other than by a customer's own site or radius, or elements that are not one to a row");
  return marked_if_not_ascii(std::move(csv));
}

}  // namespace covtour::core
