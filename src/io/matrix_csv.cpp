#include "io/matrix_csv.hpp"

#include <cmath>
#include <memory>

#include "io/csv_columns.hpp"
#include "io/csv_times.hpp"
#include "model/covers.hpp"
#include "model/id_index.hpp"

namespace covtour::core {
namespace {

constexpr double kNotGiven = -1;
constexpr std::size_t kSmallMatrix = 1000;

std::vector<ColumnNames> pair_columns() {
  return {{{"from", "fromid", "origin", "originid", "source"}},
          {{"to", "toid", "destination", "destinationid", "target"}},
          {{"distance", "dist"}, {"cost", "length", "value"}}};
}

std::vector<std::string_view> duration_words() {
  return {"duration",    "time",    "traveltime", "travelduration", "drivetime",
          "drivingtime", "seconds", "minutes",    "hours"};
}

enum class Measure { distance, time };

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

  std::vector<std::string_view> ids;  // by location; empty where nothing is
  IdIndex index;
  std::vector<int> locations;  // by position in the index
};

class MatrixReader {
 public:
  MatrixReader(const Instance& instance, std::string_view text, const std::string& file, Measure measure)
      : instance_(instance),
        timed_(measure == Measure::time),
        noun_(timed_ ? "travel time" : "distance"),
        one_(fmt::format("a {}", noun_)),
        pair_names_(pair_names(measure)),
        places_(instance),
        size_(places_.ids.size()),
        degrees_(!timed_ && instance.distances.metric() == Metric::great_circle),
        table_(
            text, file, [&](const Cells& row) { return likeness(row); },
            fmt::format("a header with the instance's ids, or with the columns from, to and {}",
                        timed_ ? "duration" : "distance")) {
    if (size_ > kSmallMatrix && text.size() < size_ * (size_ - 1))
      table_.header_line().fail("the file is too short to hold the {}s among {} locations", noun_, size_);
    distances_.assign(size_ * size_, kNotGiven);
    row_line_.assign(size_, 0);
  }

  int size() const { return static_cast<int>(size_); }

  std::vector<double> read() {
    is_pair_header(table_.header()) ? read_pairs() : read_square();
    complete();
    return std::move(distances_);
  }

  // After read(): whether the rows of a table of distances have durations too.
  bool saw_durations() const { return saw_durations_; }
  void pass_unit_to(Instance& instance) const { times_->pass_unit_to(instance); }

 private:
  static std::vector<ColumnNames> pair_names(Measure measure) {
    std::vector<ColumnNames> names = pair_columns();
    if (measure == Measure::time) names[2].last_resort = duration_words();
    return names;
  }

  bool is_pair_header(const Cells& row) const { return columns_named(row, pair_names_) == 3; }

  // With ids such as 1, 2 and 3 a row of distances can look like a header, but never more than the first does.
  int likeness(const Cells& row) const {
    if (is_pair_header(row)) return std::numeric_limits<int>::max();
    std::vector<int> named;
    for (std::size_t column = 1; column < row.size(); ++column) {
      if (const int found = places_.location_of(row[column]); found != kNone) named.push_back(found);
    }
    std::sort(named.begin(), named.end());
    return std::min(static_cast<int>(std::unique(named.begin(), named.end()) - named.begin()), std::max(2, size() / 2));
  }

  int location(const Line& line, std::string_view id) const {
    const int found = places_.location_of(id);
    if (found == kNone) line.fail("expected an id of the instance, found {}", unknown_id_in_quotes(id));
    return found;
  }

  // In a square table, the corner's heading holds for every column.
  double read_time(int column) { return times_->time_in(trim(table_.cell(column)), heading_column_, one_, kInfinity); }

  void expect_times(int heading_column) {
    heading_column_ = heading_column;
    times_ = std::make_unique<TimeCells>(table_, instance_, std::vector{heading_column});
  }

  void enter(int from, int to, int column) {
    if (from == to || trim(table_.cell(column)).empty()) return;
    const double distance = timed_ ? read_time(column) : table_.number(column, one_, 0, kInfinity);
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
    // The matrix replaces all distances, but a radius in metres would then be read in another unit.
    if (degrees_) require_metres(table_, value);
    if (timed_) expect_times(value);
    while (table_.next_row()) {
      enter(location(table_.line(), table_.cell(from)), location(table_.line(), table_.cell(to)), value);
      saw_durations_ = saw_durations_ || !trim(table_.cell(duration)).empty();
    }
  }

  // By column, its location; kNone for a column without a heading.
  std::vector<int> square_columns() {
    const Cells& header = table_.header();
    if (places_.location_of(header.front()) != kNone && std::count(header.begin(), header.end(), header.front()) == 1)
      table_.add_corner();
    std::vector<int> columns(header.size(), kNone);
    std::vector<bool> seen(size_);
    for (std::size_t column = 1; column < header.size(); ++column) {
      if (header[column].empty()) continue;
      columns[column] = location(table_.header_line(), header[column]);
      if (seen[columns[column]]) table_.header_line().fail("the id {} heads two columns", in_quotes(header[column]));
      seen[columns[column]] = true;
    }
    for (std::size_t to = 0; to < size_; ++to) {
      if (!seen[to] && !places_.ids[to].empty())
        table_.header_line().fail("the column for {} is missing", in_quotes(places_.ids[to]));
    }
    return columns;
  }

  void read_square() {
    const std::vector<int> columns = square_columns();
    if (degrees_) require_metres(table_, 0);
    if (timed_) expect_times(0);
    while (table_.next_row()) {
      const int from = location(table_.line(), table_.cell(0));
      if (const int earlier = std::exchange(row_line_[from], table_.line().number); earlier != 0)
        table_.line().fail("the row for {} is repeated; it is on line {} too", in_quotes(table_.cell(0)), earlier);
      for (int column = 1; column < count(columns); ++column) {
        if (columns[column] != kNone) enter(from, columns[column], column);
      }
    }
    for (std::size_t from = 0; from < size_; ++from) {
      if (row_line_[from] == 0 && !places_.ids[from].empty())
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
        if (from == to || places_.ids[from].empty() || places_.ids[to].empty()) entry = kInfinity;
        if (entry != kNotGiven) continue;
        const Line line{table_.line().file, row_line_[from] != 0 ? row_line_[from] : table_.line().number, {}};
        line.fail("the {} from {} to {} is missing; write inf where there is no road", noun_,
                  in_quotes(places_.ids[from]), in_quotes(places_.ids[to]));
      }
    }
  }

  const Instance& instance_;
  bool timed_;
  const char* noun_;
  std::string one_;  // the noun with its article
  std::vector<ColumnNames> pair_names_;
  Places places_;
  std::size_t size_;
  bool degrees_;
  CsvTable table_;
  std::vector<double> distances_;
  std::vector<int> row_line_;  // by location, in a square table
  std::unique_ptr<TimeCells> times_;
  int heading_column_ = kNone;
  bool saw_durations_ = false;
};

}  // namespace

void read_matrix_csv(Instance& instance, std::string_view text, const std::string& file) {
  MatrixReader reader(instance, text, file, Measure::distance);
  instance.distances.set_matrix(reader.size(), reader.read());
  instance.distances.set_rounding(Rounding::none);
  cover_by_own_radii(instance);
  if (reader.saw_durations()) read_times_csv(instance, text, file);
}

void read_times_csv(Instance& instance, std::string_view text, const std::string& file) {
  if (instance.distances.size() == 0)
    fail(ErrorKind::state, "{}: travel times need distances beside them; give coordinates or a matrix first", file);
  MatrixReader reader(instance, text, file, Measure::time);
  instance.distances.set_times(reader.size(), reader.read());
  reader.pass_unit_to(instance);
}

}  // namespace covtour::core
