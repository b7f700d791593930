#include "io/csv/vehicle_types_csv.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "io/csv/csv_columns.hpp"
#include "io/csv/csv_times.hpp"
#include "model/id_index.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

// These are numbered after the columns of kTerms.
enum TypeColumn { kTypeId = kTerms.size(), kTypeDepot, kEndDepot, kTypeCount, kTypeSites, kShift, kTypeColumns };

constexpr int column_of(Term term) {
  return static_cast<int>(term);
}

// In the order of Term, and then of TypeColumn.
std::vector<ColumnNames> type_columns() {
  return {{{"vehiclecost", "fixedcost", "fixedcosts", "costpervehicle", "costperroute"}},
          {{"speed", "speedfactor"}},
          {{"maxduration", "maximumduration", "longestduration", "durationlimit", "maxtime", "maxrouteduration"}},
          {{"distancecost", "unitdistancecost", "costperdistance", "variablecost"}},
          {{"timecost", "durationcost", "unitdurationcost", "costpertime"}},
          {{"maxdistance", "maximumdistance", "longestdistance", "distancelimit", "maxlength", "range"}},
          {{"maxstops", "maximumstops", "stoplimit"}},
          {{"openstart"}},
          {{"openend"}},
          {{"shiftstart", "start", "starttime", "shiftfrom", "earliest", "earlieststart", "twearly", "twstart"}},
          {{"shiftend", "end", "endtime", "shiftto", "latest", "latestend", "twlate", "twend"}},
          {{"id", "name", "type", "typeid", "vehicle", "vehicleid", "vehicletype"}},
          {{"depot", "depotid", "startdepot", "homedepot"}},
          {{"enddepot"}},
          {{"count", "number", "vehicles", "available", "numavailable", "quantity", "qty", "numberofvehicles"}},
          {{"sites", "allowedsites", "allowedstops"}},
          {{"shift"}}};
}

// The last word of a heading, if it is a unit: h in "cost per hour" and in "time cost (EUR/h)".
std::string last_unit(std::string heading) {
  std::replace_if(
      heading.begin(), heading.end(),
      [](char letter) { return std::string_view("()[]").find(letter) != std::string_view::npos; }, ' ');
  return Heading(heading).unit;
}

TimeUnit time_unit_named(const std::string& unit) {
  return unit == "m" ? TimeUnit::unknown : heading_time_unit("(" + unit + ")");
}

// Any other heading that is not understood may be a limit, which must not be lost.
bool is_remark(const std::string& heading) {
  return columns_named({heading}, {{{"remark", "remarks", "note", "notes", "comment", "comments", "description"}}}) > 0;
}

// kNone if the heading is not understood.
int type_column_named(const std::string& heading, const std::vector<ColumnNames>& names) {
  if (Heading(heading).word == "costper") {
    if (metres_in(last_unit(heading)) > 0) return column_of(Term::distance_cost);
    if (time_unit_named(last_unit(heading)) != TimeUnit::unknown) return column_of(Term::time_cost);
  }
  for (int column = 0; column < count(names); ++column) {
    if (columns_named({heading}, {names[column]}) > 0) return column;
  }
  return kNone;
}

class TypeReader {
 public:
  TypeReader(const Instance& instance, const TableSource& source)
      : instance_(instance),
        depots_(instance.depots),
        sites_(instance.sites),
        names_(type_columns()),
        table_(
            source, [&](const Cells& row) { return likeness(row); },
            "a header with columns such as id, depot, count and capacity"),
        capacities_(numbered_columns(table_, {{"capacity", "vehiclecapacity"}})),
        at_(find_columns()),
        times_(table_, instance, {at(Term::max_duration), at(Term::shift_start), at(Term::shift_end), at_[kShift]}) {
    const Line& line = table_.header_line();
    if (at_[kTypeId] == kNone) line.fail("expected a column named id");
    if (at_[kTypeDepot] == kNone && count(instance.depots) != 1)
      line.fail("expected a column named depot, as the instance has {}", counted(instance.depots.size(), "depot"));
    if (!capacities_.empty() && !instance.customers.empty() && count(capacities_) != instance.dimensions()) {
      line.fail("there is {} for the capacity, but the demands have {}", counted(capacities_.size(), "column"),
                counted(instance.dimensions(), "dimension"));
    }
    for (const TermInfo& info : kTerms) factors_[column_of(info.term)] = factor(info.term);
    for (int column = 0; column < count(table_.header()); ++column) {
      if (column == at_[kTypeDepot] || std::count(capacities_.begin(), capacities_.end(), column) > 0) {
        table_.refuse_data_in_titles(column, [&](std::string_view cell) {
          return column == at_[kTypeDepot] ? depots_.find(cell) != kNone : to_number(cell).has_value();
        });
      }
    }
  }

  void read_into(Instance& instance) {
    std::vector<VehicleType> types;
    std::vector<std::string> warnings = instance.reading_warnings;
    while (table_.next_row()) {
      if (!skips_totals()) types.push_back(read_row());
    }
    if (types.empty()) table_.header_line().fail("expected a row for a vehicle type below this header; there is none");
    if (first_bare_row_) {
      warnings.push_back(first_bare_row_->placed(
          "this row has only an id, so it is a vehicle type with the fleet's values; if it is a note, remove it"));
    }
    if (first_unlimited_row_) {
      warnings.push_back(first_unlimited_row_->placed(
          "a capacity in this row is empty and the fleet has none yet, so it is no limit; write a number, or inf"));
    }
    table_.warn_of_omissions("remarks do not change a vehicle type", warnings);
    instance.reading_warnings = std::move(warnings);
    instance.vehicle_types = std::move(types);
    times_.pass_unit_to(instance);
  }

 private:
  int at(Term term) const { return at_[column_of(term)]; }
  bool is_given(int column) const { return !trim(table_.cell(column)).empty(); }
  std::string name(int column) const { return in_quotes(table_.header()[column]); }

  bool skips_totals() {
    const std::string_view id = table_.peek(at_[kTypeId]);
    return (id.empty() || is_total(id)) && depots_.find(table_.peek(at_[kTypeDepot])) == kNone &&
           table_.skips_as_totals();
  }

  // A title such as "Vehicles" names a column too, but fewer than the header does.
  int likeness(const Cells& row) const {
    return columns_named(row, names_) + columns_named(row, {{{"capacity", "capacity1", "vehiclecapacity"}}});
  }

  std::array<int, kTypeColumns> find_columns() const {
    std::array<int, kTypeColumns> found{};
    found.fill(kNone);
    for (int column = 0; column < count(table_.header()); ++column) {
      const std::string& heading = table_.header()[column];
      if (trim(heading).empty() || std::count(capacities_.begin(), capacities_.end(), column) > 0) continue;
      const int role = type_column_named(heading, names_);
      if (role == kNone && is_remark(heading)) continue;
      if (role == kNone) {
        std::string keys;
        for (const TermInfo& info : kTerms) keys.append(", ").append(info.key);
        table_.header_line().fail(
            "the column {} is not understood; a vehicle type has id, depot, end_depot, count, sites, capacity{}",
            name(column), keys);
      }
      if (const int former = std::exchange(found[role], column); former != kNone)
        table_.header_line().fail("the columns {} and {} mean the same; remove one", name(former), name(column));
    }
    return found;
  }

  // How many of the instance's units of length make up one of these. Only those of latitudes and longitudes are known.
  double lengths_in(double metres) const {
    return metres > 0 && instance_.distances.metric() == Metric::great_circle ? metres : 1;
  }

  // The same for the unit of time of a rate.
  double times_in(TimeUnit unit, int column) const {
    if (unit == TimeUnit::unknown) return 1;
    if (times_.unit() == TimeUnit::unknown) {
      table_.header_line().fail("the column {} needs the unit of times: give --time-unit (the setting time_unit)",
                                name(column));
    }
    return static_cast<double>(unit) / static_cast<int>(times_.unit());
  }

  double speed_factor(int column) const {
    const std::string unit = Heading(table_.header()[column]).unit;
    if (unit.empty() || unit == "factor" || unit == "optional") return 1;
    if (instance_.distances.has_times())
      table_.header_line().fail("the column {} divides the given travel times, so it can have no unit", name(column));
    if (unit == "kmh" || unit == "kph") return lengths_in(metres_in("km")) / times_in(TimeUnit::hours, column);
    if (unit == "mph") return lengths_in(metres_in("mi")) / times_in(TimeUnit::hours, column);
    if (unit == "ms") return 1 / times_in(TimeUnit::seconds, column);
    if (unit == "mmin") return 1 / times_in(TimeUnit::minutes, column);
    table_.header_line().fail("the column {} must be in km/h, mph, m/s or m/min, or have no unit", name(column));
  }

  // What turns a number in the unit of the term's heading into the instance's units.
  double factor(Term term) const {
    const int column = at(term);
    if (column == kNone) return 1;
    const std::string unit = last_unit(table_.header()[column]);
    switch (term) {
      case Term::speed: return speed_factor(column);
      case Term::max_distance: return lengths_in(metres_in(unit));
      case Term::distance_cost: return 1 / lengths_in(metres_in(unit));
      case Term::time_cost: return 1 / times_in(time_unit_named(unit), column);
      default: return 1;
    }
  }

  VehicleType read_row() {
    const Line& line = table_.line();
    VehicleType type{std::string(table_.cell(at_[kTypeId]))};
    if (!is_given(at_[kTypeId])) line.fail("expected an id, found nothing");
    if (ids_.add(type.id) != kNone) line.fail("the id {} is repeated", in_quotes(type.id));
    int filled = 0;
    for (int column = 0; column < table_.cell_count(); ++column) {
      if (trim(table_.peek(column)).empty()) continue;
      ++filled;
      if (trim(table_.header()[column]).empty())
        line.fail("{} is in a column without a heading", in_quotes(table_.peek(column)));
    }
    if (filled == 1 && table_.header().size() > 1 && !first_bare_row_) first_bare_row_ = line;
    type.depot = is_given(at_[kTypeDepot]) || count(instance_.depots) != 1 ? read_depot(at_[kTypeDepot]) : 0;
    if (is_given(at_[kEndDepot])) type.end_depot = read_depot(at_[kEndDepot]);
    if (is_given(at_[kTypeCount]))
      type.count = static_cast<int>(std::min<double>(read_whole(at_[kTypeCount]), kUnlimitedVehicles));
    if (is_given(at_[kTypeSites])) type.sites = read_sites();
    type.capacity = read_capacity();
    for (const TermInfo& info : kTerms) {
      if (info.term < Term::shift_start && is_given(at(info.term))) type.own(info.term) = read_term(info);
    }
    const Window shift = times_.window(at(Term::shift_start), at(Term::shift_end), at_[kShift]);
    if (is_given(at_[kShift]) || is_given(at(Term::shift_start))) type.own(Term::shift_start) = shift.opens;
    if (is_given(at_[kShift]) || is_given(at(Term::shift_end))) type.own(Term::shift_end) = shift.closes;
    return type;
  }

  int read_depot(int column) const {
    if (!is_given(column)) table_.line().fail("expected a depot, found nothing");
    const int depot = depots_.find(table_.cell(column));
    if (depot == kNone) {
      table_.line().fail("vehicle type {} names the depot {}, but there is no such depot",
                         in_quotes(table_.cell(at_[kTypeId])), unknown_id_in_quotes(table_.cell(column)));
    }
    return depot;
  }

  std::vector<int> read_sites() const {
    std::string_view rest = table_.cell(at_[kTypeSites]);
    if (const int only = sites_.find(rest); only != kNone) return {only};
    std::vector<int> sites;
    while (!rest.empty()) {
      const std::size_t end = std::min(rest.find_first_of("|;"), rest.size());
      const std::string_view id = trim(rest.substr(0, end));
      rest.remove_prefix(std::min(end + 1, rest.size()));
      if (id.empty()) continue;
      sites.push_back(sites_.find(id));
      if (sites.back() == kNone)
        table_.line().fail("there is no site {}; separate sites with | or ;", unknown_id_in_quotes(id));
    }
    sort_unique(sites);
    return sites;
  }

  std::optional<Amounts> read_capacity() {
    if (std::none_of(capacities_.begin(), capacities_.end(), [&](int column) { return is_given(column); })) return {};
    const Amounts& usual = instance_.fleet.capacity;
    std::vector<double> figures(capacities_.size(), kInfinity);
    for (int dimension = 0; dimension < count(figures); ++dimension) {
      if (dimension < usual.size()) figures[dimension] = usual[dimension];
      if (is_given(capacities_[dimension])) {
        figures[dimension] = read_limit(capacities_[dimension]);
      } else if (figures[dimension] == kInfinity && !first_unlimited_row_) {
        first_unlimited_row_ = table_.line();
      }
    }
    return Amounts(figures);
  }

  double read_limit(int column) {
    const double value = table_.number(column, name(column), 0, kInfinity);
    if (value > kLargestQuantity && value < kInfinity)
      table_.line().fail("{} is {}; it must be at most {}, or inf", name(column), value, kLargestQuantity);
    return value;
  }

  double read_whole(int column) {
    const double value = read_limit(column);
    if (value != std::floor(value)) table_.line().fail("{} is {}; it must be a whole number", name(column), value);
    return value;
  }

  double read_term(const TermInfo& info) {
    const int column = at(info.term);
    if (is_flag_term(info.term)) return read_yes_or_no(table_, column) ? 1 : 0;
    if (info.term == Term::max_duration) return times_.time(column, name(column), kInfinity);
    const double value = (info.whole ? read_whole(column) : read_limit(column)) * factors_[column_of(info.term)];
    if (value < info.lowest || value > info.highest)
      table_.line().fail("{} is {}; it must lie between {} and {}", name(column), value, info.lowest, info.highest);
    return value;
  }

  const Instance& instance_;
  IdIndex depots_;
  IdIndex sites_;
  IdIndex ids_;
  std::vector<ColumnNames> names_;
  CsvTable table_;
  std::vector<int> capacities_;  // by dimension, its column
  std::array<int, kTypeColumns> at_;
  TimeCells times_;
  std::optional<Line> first_bare_row_;
  std::optional<Line> first_unlimited_row_;  // a fleet's capacity that comes later cannot fill its empty cell
  std::array<double, kTerms.size()> factors_{};
};

}  // namespace

void read_vehicle_types_csv(Instance& instance, const TableSource& source) {
  TypeReader(instance, source).read_into(instance);
}

}  // namespace covtour::core
