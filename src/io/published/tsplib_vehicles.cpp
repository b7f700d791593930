#include "io/published/tsplib_vehicles.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace covtour::core {
namespace {

// A figure that is a key for all vehicles, or a section with a row for each.
struct VehicleFigure {
  const char* name;
  std::optional<Term> term;  // none for the capacity
};

constexpr std::array<VehicleFigure, 5> kVehicleFigures{{
    {"CAPACITY", std::nullopt},
    {"VEHICLES_FIXED_COST", Term::vehicle_cost},
    {"VEHICLES_UNIT_DISTANCE_COST", Term::distance_cost},
    {"VEHICLES_MAX_DURATION", Term::max_duration},
    {"VEHICLES_MAX_DISTANCE", Term::max_distance},
}};

class TsplibVehicleReader {
 public:
  TsplibVehicleReader(TsplibFile& file, Instance& instance)
      : file_(file),
        instance_(instance),
        depot_at_(index_by_location(instance, instance.depots)),
        site_at_(index_by_location(instance, instance.sites)) {}

  void read() && {
    read_fleet();
    const Line* total = file_.key("VEHICLES");
    const Line* each = file_.key("VEHICLES_PER_DEPOT");
    if (total != nullptr && each != nullptr) each->fail("give VEHICLES or VEHICLES_PER_DEPOT, not both");
    if (const Line* limit = total != nullptr ? total : each)
      vehicles_ = limit->integer(limit->text, "the number of vehicles", 0, kUnlimitedVehicles);
    for (int at = 0; at < count(kVehicleFigures); ++at) figure_rows_[at] = rows_of(kVehicleFigures[at].name);
    depot_rows_ = rows_of("VEHICLES_DEPOT");
    site_rows_ = rows_of("VEHICLES_ALLOWED_CLIENTS");
    if (total != nullptr && instance_.depots.size() > 1 && depot_rows_.empty()) {
      total->fail("VEHICLES is ambiguous with {} depots; write VEHICLES_PER_DEPOT, or add a VEHICLES_DEPOT_SECTION",
                  instance_.depots.size());
    }
    if (has_rows_) {
      for (int vehicle = 0; vehicle < vehicles_; ++vehicle) add_vehicle(read_vehicle(vehicle));
    } else {
      for (Depot& depot : instance_.depots) depot.vehicles = vehicles_;
    }
  }

 private:
  void read_fleet() {
    Fleet& fleet = instance_.fleet;
    for (const VehicleFigure& figure : kVehicleFigures) {
      const Line* value = file_.key(figure.name);
      if (value == nullptr) continue;
      const double amount = value->amount(value->text, figure.name);
      if (figure.term) {
        fleet.set(*figure.term, amount);
      } else {
        fleet.capacity = amount;
      }
    }
    const Line* limit = file_.key("DISTANCE");
    // Published files write 0 for no limit.
    if (limit == nullptr || limit->amount(limit->text, "DISTANCE") == 0) return;
    if (file_.key("VEHICLES_MAX_DURATION") != nullptr || file_.section("VEHICLES_MAX_DURATION_SECTION") != nullptr)
      limit->fail("give DISTANCE or VEHICLES_MAX_DURATION, not both");
    fleet.max_duration = limit->amount(limit->text, "DISTANCE");
  }

  // By vehicle; empty if there is no such section.
  std::vector<Line> rows_of(const std::string& name) {
    const TsplibFile::Section* section = file_.section_in_place_of_key(name);
    if (section == nullptr) return {};
    if (file_.key("VEHICLES") == nullptr) section->heading.fail("{}_SECTION needs the key VEHICLES", name);
    has_rows_ = vehicles_ > 0;
    return TsplibFile::numbered_rows(*section, "vehicle", "VEHICLES", vehicles_);
  }

  // A node that is no site adds nothing.
  std::optional<std::vector<int>> read_allowed_sites(const Line& row) const {
    std::vector<int> sites;
    for (const std::string_view word : split_words(row.text)) {
      const int node = file_.node(row, word);
      if (depot_at_[node] != kNone) row.fail("node {} is a depot, not a client", node + 1);
      if (site_at_[node] != kNone) sites.push_back(site_at_[node]);
    }
    sort_unique(sites);
    if (sites.size() == instance_.sites.size()) return std::nullopt;
    return sites;
  }

  VehicleType read_vehicle(int vehicle) const {
    VehicleType type{std::to_string(vehicle + 1), 0, 1};
    for (int at = 0; at < count(kVehicleFigures); ++at) {
      if (figure_rows_[at].empty()) continue;
      const VehicleFigure& figure = kVehicleFigures[at];
      const Line& row = figure_rows_[at][vehicle];
      const double amount = row.amount(trim(row.text), figure.name);
      if (figure.term) {
        type.own(*figure.term) = amount;
      } else {
        type.capacity = amount;
      }
    }
    if (!depot_rows_.empty()) {
      const Line& row = depot_rows_[vehicle];
      const int node = file_.node(row, trim(row.text));
      type.depot = depot_at_[node];
      if (type.depot == kNone) row.fail("vehicle {} is at node {}, which is no depot", vehicle + 1, node + 1);
    }
    if (!site_rows_.empty()) type.sites = read_allowed_sites(site_rows_[vehicle]);
    return type;
  }

  // Only neighbours are joined, so that a .sol file can count through the types to find a route's vehicle.
  void add_vehicle(VehicleType vehicle) {
    std::vector<VehicleType>& types = instance_.vehicle_types;
    if (!types.empty() && types.back().depot == vehicle.depot && types.back().capacity == vehicle.capacity &&
        types.back().terms == vehicle.terms && types.back().sites == vehicle.sites) {
      ++types.back().count;
    } else {
      types.push_back(std::move(vehicle));
    }
  }

  TsplibFile& file_;
  Instance& instance_;
  std::vector<int> depot_at_;
  std::vector<int> site_at_;
  int vehicles_ = kUnlimitedVehicles;
  bool has_rows_ = false;
  std::array<std::vector<Line>, kVehicleFigures.size()> figure_rows_;
  std::vector<Line> depot_rows_;
  std::vector<Line> site_rows_;
};

}  // namespace

void read_tsplib_vehicles(TsplibFile& file, Instance& instance) {
  TsplibVehicleReader(file, instance).read();
}

}  // namespace covtour::core
