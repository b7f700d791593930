#include "io/roads/matrix_csv.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <unordered_map>

#include "io/csv/csv_columns.hpp"
#include "io/csv/csv_times.hpp"
#include "io/roads/driven_places.hpp"
#include "model/id_index.hpp"

namespace covtour::core {
namespace {

constexpr double kNotGiven = -1;
constexpr std::size_t kSmallMatrix = 1000;

std::vector<ColumnNames> pair_columns() {
  // With the headings of QGIS, ArcGIS and pgRouting. ArcGIS numbers its ids itself, so its names come first.
  return {
      {{"from", "fromid", "origin", "originname", "source"}, {"originid", "inputid", "startvid", "infid"}},
      {{"to", "toid", "destination", "destinationname", "target"}, {"destinationid", "targetid", "endvid", "nearfid"}},
      {{"distance", "dist"},
       {"cost", "length", "value", "totaldistance", "totallength", "totalcost", "aggcost", "neardist"}}};
}

// ArcGIS heads a column by its unit alone, as in Total_Kilometers and Total_Minutes.
void name_totals(Cells& row) {
  for (std::string& cell : row) {
    const Heading heading(cell);
    if (heading.word != "total" || heading.unit.empty()) continue;
    cell = fmt::format("{} ({})", heading_time_unit(cell) == TimeUnit::unknown ? "distance" : "duration", heading.unit);
  }
}

bool means_no_road(std::string_view cell) {
  if (cell.size() > 4 || (cell[0] >= '0' && cell[0] <= '9')) return false;
  const std::string word = upper_case(cell);
  return word == "NA" || word == "N/A" || word == "#N/A" || word == "NAN" || word == "NULL" || word == "NONE";
}

std::vector<std::string_view> duration_words() {
  return {"duration",        "time",    "traveltime", "travelduration", "drivetime", "drivingtime", "totaltime",
          "totaltraveltime", "seconds", "minutes",    "hours"};
}

// What a column holds. A unit in the sheet's name is that of the distances, never of the times beside them.
enum class Measure { distance, time, time_beside_distance };

// A filled cell of a sheet counts as two bytes, the least that it takes in a CSV file.
std::size_t size_in_bytes(const TableSource& source) {
  if (source.sheet == nullptr) return source.text.size();
  std::size_t cells = 0;
  for (const SheetRow& row : source.sheet->rows) cells += row.cells.size();
  return 2 * cells;
}

// The locations of an instance, by the ids of what is there.
struct Places {
  explicit Places(const Instance& instance) : ids(instance.distances.size()) {
    add(instance.depots);
    add(instance.sites);
    add(instance.customers);
  }

  template <typename Element>
  void add(const std::vector<Element>& elements) {
    for (const Element& element : elements) {
      if (element.location == kNone) continue;
      if (element.location >= kMostNodes)
        fail(ErrorKind::instance, "location {} is beyond the limit of {}", element.location, kMostNodes);
      locations.push_back(element.location);
      if (const int former = index.add(element.id); former != kNone && locations[former] != element.location)
        fail(ErrorKind::instance,
             "a matrix is keyed by id, but the id {} is at two locations; give each place one id of its own",
             in_quotes(element.id));
      if (element.location >= count(ids)) ids.resize(element.location + 1);
      if (ids[element.location].empty()) ids[element.location] = element.id;
    }
  }

  // kNone if nothing has the id.
  int location_of(std::string_view id) const {
    const int position = index.find(id);
    return position == kNone ? kNone : locations[position];
  }

  std::unordered_map<std::string, int> by_upper_case() const {
    std::unordered_map<std::string, int> found;
    for (int location = 0; location < count(ids); ++location) {
      if (!ids[location].empty()) found.emplace(upper_case(ids[location]), location);
    }
    return found;
  }

  std::vector<std::string_view> ids;  // by location; empty where nothing is
  IdIndex index;
  std::vector<int> locations;  // by position in the index
};

class MatrixReader {
 public:
  MatrixReader(const Instance& instance, const TableSource& source, Measure measure)
      : instance_(instance),
        timed_(measure != Measure::distance),
        takes_sheet_unit_(measure != Measure::time_beside_distance),
        noun_(timed_ ? "travel time" : "distance"),
        one_(fmt::format("a {}", noun_)),
        pair_names_(pair_names(measure)),
        places_(instance),
        size_(places_.ids.size()),
        by_upper_case_(places_.by_upper_case()),
        degrees_(!timed_ && instance.distances.metric() == Metric::great_circle),
        table_(
            source, [&](const Cells& row) { return likeness(row); },
            fmt::format("a header with the instance's ids, or with the columns from, to and {}",
                        timed_ ? "duration" : "distance"),
            name_totals),
        is_driven_(driven_locations(instance, size())),
        is_named_(size_) {
    const std::size_t needed =
        size_ > kMostWithLeftOut ? size_ : std::count(is_driven_.begin(), is_driven_.end(), true);
    if (needed > kSmallMatrix && size_in_bytes(source) < needed * (needed - 1))
      table_.header_line().fail("the file is too short to hold the {}s among {} locations", noun_, needed);
    distances_.assign(size_ * size_, kNotGiven);
    row_line_.assign(size_, 0);
    table_.allow_not_available();
  }

  int size() const { return static_cast<int>(size_); }

  std::vector<double> read() {
    is_pair_header(table_.header()) ? read_pairs() : read_square();
    complete();
    std::vector<bool> is_left_out(size_);
    for (std::size_t place = 0; place < size_; ++place)
      is_left_out[place] = !places_.ids[place].empty() && !is_needed(place);
    fill_left_out(instance_, is_left_out, timed_, distances_);
    return std::move(distances_);
  }

  // After read(): whether the rows of a table of distances have durations too.
  bool saw_durations() const { return saw_durations_; }
  void pass_unit_to(Instance& instance) const { times_->pass_unit_to(instance); }
  void warn_of_omissions(Instance& instance) const {
    table_.warn_of_omissions(timed_ ? "travel times have the columns from, to and duration"
                                    : "distances have the columns from, to, distance and duration",
                             instance.reading_warnings);
  }

 private:
  static std::vector<ColumnNames> pair_names(Measure measure) {
    std::vector<ColumnNames> names = pair_columns();
    if (measure != Measure::distance) names[2].last_resort = duration_words();
    return names;
  }

  bool is_pair_header(const Cells& row) const { return columns_named(row, pair_names_) == 3; }

  // With ids such as 1, 2 and 3 a row of distances can look like a header, but never more than the first does.
  int likeness(const Cells& row) const {
    if (is_pair_header(row)) return std::numeric_limits<int>::max();
    std::vector<int> named;
    for (std::size_t column = 1; column < row.size(); ++column) {
      int found = places_.location_of(row[column]);
      if (const auto alike = by_upper_case_.find(upper_case(row[column]));
          found == kNone && alike != by_upper_case_.end())
        found = alike->second;
      if (found != kNone) named.push_back(found);
    }
    sort_unique(named);
    return std::min(count(named), std::max(2, size() / 2));
  }

  int location(const Line& line, std::string_view id, const char* layout = "") {
    const int found = places_.location_of(id);
    if (found == kNone) {
      const auto alike = by_upper_case_.find(upper_case(id));
      line.fail("expected an id of the instance, found {}{}", unknown_id_in_quotes(id),
                alike == by_upper_case_.end()
                    ? layout
                    : "; the instance has it in another letter case, as " + in_quotes(places_.ids[alike->second]));
    }
    is_named_[found] = true;
    return found;
  }
  bool is_needed(std::size_t location) const {
    return !places_.ids[location].empty() && (is_driven_[location] || is_named_[location]);
  }

  // Beside latitudes and longitudes, a radius is in metres, so the distances must be too.
  void expect_metres(int column) {
    const double metres = metres_in(Heading(table_.header()[column]).unit);
    if (metres == 0) require_metres(table_, column);
    to_metres_ = metres == 0 ? 1 : metres;
  }

  // In a square table, the corner's heading holds for every column.
  double read_time(int column) { return times_->time_in(trim(table_.cell(column)), heading_column_, one_, kInfinity); }

  void settle_unit(int heading_column) {
    heading_column_ = heading_column;
    const std::string& heading = table_.header()[heading_column];
    if (takes_sheet_unit_ && !is_known_unit(Heading(heading).unit) && heading_time_unit(heading) == TimeUnit::unknown)
      table_.add_sheet_unit(heading_column);
    if (degrees_) expect_metres(heading_column);
    if (timed_) times_ = std::make_unique<TimeCells>(table_, instance_, std::vector{heading_column});
  }

  // The next row that is no row of totals.
  bool next_row(int id_column) {
    while (table_.next_row()) {
      const std::string_view id = table_.peek(id_column);
      if (places_.location_of(id) != kNone || !table_.skips_as_totals()) return true;
    }
    return false;
  }

  void enter(int from, int to, int column) {
    table_.set_read(column, true);
    const std::string_view cell = from == to ? "" : trim(table_.cell(column));
    if (cell.empty()) return;
    const double distance = means_no_road(cell) ? kInfinity
                            : timed_            ? read_time(column)
                                                : to_metres_ * table_.number(column, one_, 0, kInfinity);
    if (distance > kLargestQuantity && distance < kInfinity)
      table_.line().fail("a distance is {}; it must be at most {}, or inf for no road", distance, kLargestQuantity);
    double& entry = distances_[from * size_ + to];
    if (entry != kNotGiven && entry != distance) {
      table_.line().fail("the {} from {} to {} is {} here, and {} earlier", noun_, in_quotes(places_.ids[from]),
                         in_quotes(places_.ids[to]), distance, entry);
    }
    entry = distance;
  }

  void read_pairs() {
    const int from = require_column(table_, pair_names_[0]);
    const int to = require_column(table_, pair_names_[1]);
    const int duration = find_exact_column(table_, duration_words());
    const int value = timed_ && duration != kNone ? duration : require_column(table_, pair_names_[2]);
    settle_unit(value);
    while (next_row(from)) {
      enter(location(table_.line(), table_.cell(from)), location(table_.line(), table_.cell(to)), value);
      saw_durations_ = saw_durations_ || !trim(table_.cell(duration)).empty();
    }
  }

  // The column of the rows' ids. A sheet may have empty columns before it.
  int find_corner() {
    const Cells& header = table_.header();
    const auto heads_a_column = [&](const std::string& cell) {
      return places_.location_of(cell) != kNone && std::count(header.begin(), header.end(), cell) == 1;
    };
    if (heads_a_column(header.front())) table_.add_corner();
    CsvTable ahead = table_;
    int corner = 0;
    if (!ahead.next_row()) return corner;
    while (corner + 2 < count(header) && header[corner].empty() && ahead.peek(corner).empty() &&
           !heads_a_column(header[corner + 1]))
      ++corner;
    return corner;
  }

  // By column, its location; kNone for a column without a heading, and for one of totals.
  std::vector<int> square_columns(int corner) {
    const Cells& header = table_.header();
    std::vector<int> columns(header.size(), kNone);
    std::vector<bool> seen(size_);
    for (std::size_t column = corner + 1; column < header.size(); ++column) {
      if (header[column].empty() || (is_total(header[column]) && places_.location_of(header[column]) == kNone))
        continue;
      columns[column] = location(table_.header_line(), header[column], "; a square table can have no other columns");
      if (seen[columns[column]]) table_.header_line().fail("the id {} heads two columns", in_quotes(header[column]));
      seen[columns[column]] = true;
    }
    for (std::size_t to = 0; to < size_; ++to) {
      if (!seen[to] && is_needed(to))
        table_.header_line().fail("the column for {} is missing", in_quotes(places_.ids[to]));
    }
    return columns;
  }

  void read_square() {
    const int corner = find_corner();
    const std::vector<int> columns = square_columns(corner);
    settle_unit(corner);
    while (next_row(corner)) {
      const int from = location(table_.line(), table_.cell(corner), "; each row of a square table starts with its id");
      if (const int earlier = std::exchange(row_line_[from], table_.line().number); earlier != 0)
        table_.line().fail("the row for {} is repeated; it is on line {} too", in_quotes(table_.cell(corner)), earlier);
      for (int column = corner + 1; column < count(columns); ++column) {
        if (columns[column] != kNone) enter(from, columns[column], column);
      }
    }
    for (std::size_t from = 0; from < size_; ++from) {
      if (row_line_[from] == 0 && is_needed(from))
        table_.line().fail("the table ends, and the row for {} is missing", in_quotes(places_.ids[from]));
    }
  }

  // A table that gives no pair in both directions is symmetric.
  void complete() {
    bool one_way_each = true;
    for (std::size_t from = 0; from < size_; ++from) {
      for (std::size_t to = 0; to < from; ++to)
        one_way_each =
            one_way_each && (distances_[from * size_ + to] == kNotGiven || distances_[to * size_ + from] == kNotGiven);
    }
    for (std::size_t from = 0; from < size_; ++from) {
      for (std::size_t to = 0; to < size_; ++to) {
        double& entry = distances_[from * size_ + to];
        if (entry == kNotGiven && one_way_each) entry = distances_[to * size_ + from];
        if (from == to || !is_needed(from) || !is_needed(to)) entry = kInfinity;
        if (entry != kNotGiven) continue;
        const Line line{table_.line().file, row_line_[from] != 0 ? row_line_[from] : table_.line().number, {}};
        line.fail("the {} from {} to {} is missing; write inf where there is no road", noun_,
                  in_quotes(places_.ids[from]), in_quotes(places_.ids[to]));
      }
    }
  }

  const Instance& instance_;
  bool timed_;
  bool takes_sheet_unit_;
  const char* noun_;
  std::string one_;  // the noun with its article
  std::vector<ColumnNames> pair_names_;
  Places places_;
  std::size_t size_;
  std::unordered_map<std::string, int> by_upper_case_;  // locations
  bool degrees_;
  CsvTable table_;
  std::vector<bool> is_driven_;  // by location
  std::vector<bool> is_named_;   // in the table
  double to_metres_ = 1;
  std::vector<double> distances_;
  std::vector<int> row_line_;  // by location, in a square table
  std::unique_ptr<TimeCells> times_;
  int heading_column_ = kNone;
  bool saw_durations_ = false;
};

void take_times(MatrixReader& reader, Instance& instance) {
  instance.distances.set_times(reader.size(), reader.read());
  reader.pass_unit_to(instance);
}

}  // namespace

void read_matrix_csv(Instance& instance, const TableSource& source) {
  MatrixReader reader(instance, source, Measure::distance);
  instance.distances.set_matrix(reader.size(), reader.read());
  reader.warn_of_omissions(instance);
  if (!reader.saw_durations()) return;
  MatrixReader durations(instance, source, Measure::time_beside_distance);
  take_times(durations, instance);
}

void read_times_csv(Instance& instance, const TableSource& source) {
  MatrixReader reader(instance, source, Measure::time);
  take_times(reader, instance);
  reader.warn_of_omissions(instance);
}

}  // namespace covtour::core
