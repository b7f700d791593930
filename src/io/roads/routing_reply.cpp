#include "io/roads/routing_reply.hpp"

#include <algorithm>
#include <utility>

#include "io/base/text.hpp"
#include "io/csv/csv_columns.hpp"
#include "io/json/json.hpp"
#include "io/roads/driven_places.hpp"

namespace covtour::core {
namespace {

// A server moves each place to the nearest road.
constexpr double kFarthestSnapMetres = 500;

// Valhalla gives lat and lon, the others a location with the longitude first. Empty for any other form.
std::optional<Point> position_of(const JsonValue& place) {
  if (!place.is_object()) return std::nullopt;
  std::vector<JsonValue> angles;
  if (const auto location = place.find("location"); location && location->is_array()) angles = location->items();
  if (place.find("lon") && place.find("lat")) angles = {place.at("lon"), place.at("lat")};
  if (angles.size() < 2) return std::nullopt;
  return Point{angles[0].number(-kLargestLongitude, kLargestLongitude),
               angles[1].number(-kLargestLatitude, kLargestLatitude)};
}

double metres_between(const Point& from, const Point& to) {
  Distances pair;
  pair.set_points({from, to}, Metric::great_circle);
  return pair.unrounded(0, 1);
}

class Reply {
 public:
  Reply(Instance& instance, std::string_view text, const std::string& file)
      : instance_(instance), file_(file), document_(text, file) {
    const JsonValue top = document_.top();
    if (const auto code = top.find("code"); code && code->is_text() && code->text() != "Ok")
      code->refuse("the server did not give a matrix, but the code " + in_quotes(code->text()));
    if (const auto error = top.find("error")) error->refuse("the server did not give a matrix, but this error");
  }

  // Rows of numbers; or, from Valhalla, of objects that have both a distance and a time.
  std::optional<JsonValue> table(bool of_times) const {
    const std::optional<JsonValue> valhalla = document_.top().find("sources_to_targets");
    if (valhalla && valhalla->is_array()) return valhalla;
    return valhalla.value_or(document_.top()).find(of_times ? "durations" : "distances");
  }

  void take_distances() {
    const std::optional<JsonValue> rows = table(false);
    if (!rows) {
      document_.top().refuse(
          table(true)
              ? "the reply has only durations; ask the server for distances too, or give it as the travel times "
                "(--times)"
              : "expected the reply of OSRM, Valhalla or openrouteservice, with distances or sources_to_targets");
    }
    std::vector<double> matrix = read(*rows, false, metres_in_unit());
    instance_.distances.set_matrix(location_count(), std::move(matrix));
  }

  void take_times() {
    const std::optional<JsonValue> rows = table(true);
    if (!rows)
      document_.top().refuse(
          "expected the reply of OSRM, Valhalla or openrouteservice, with durations or sources_to_targets");
    TimeUnit& unit = instance_.time_unit != TimeUnit::unknown ? instance_.time_unit : instance_.implied_time_unit;
    if (unit == TimeUnit::unknown) {
      if (instance_.uses_time())
        instance_.reading_warnings.push_back(
            file_ + ": its durations are seconds; if the other times are not, give their unit (--time-unit)");
      unit = TimeUnit::seconds;
    }
    instance_.distances.set_times(location_count(), read(*rows, true, 1.0 / static_cast<int>(unit)));
  }

 private:
  int location_count() const {
    int size = instance_.distances.size();
    const auto include = [&](const auto& elements) {
      for (const auto& element : elements) size = std::max(size, std::min(element.location, kMostNodes) + 1);
    };
    include(instance_.depots);
    include(instance_.sites);
    include(instance_.customers);
    return size;
  }

  double metres_in_unit() const {
    const JsonValue top = document_.top();
    std::optional<JsonValue> unit = top.find("units");
    if (const auto metadata = top.find("metadata"); metadata && metadata->find("query"))
      unit = metadata->at("query").find("units");
    if (!unit) return top.has("sources_to_targets") ? 1000 : 1;
    const std::vector<std::string> names{"m", "meters", "km", "kilometers", "mi", "miles"};
    const int named = unit->one_of(names);
    return metres_in(names[named - named % 2]);
  }

  // The location of each of the reply's places.
  std::vector<int> locations(const JsonValue& rows, int places) const {
    const int size = location_count();
    std::vector<int> listed = first_numbers(size);
    if (places == size) return listed;
    const std::vector<bool> is_driven = driven_locations(instance_, size);
    erase_if(listed, [&](int location) { return !is_driven[location] && is_driven.size() <= kMostWithLeftOut; });
    if (places == count(listed)) return listed;
    rows.refuse(
        fmt::format("the reply has {} places, but the instance has {}{}", places, size,
                    count(listed) == size ? "" : fmt::format(", of which {} are depots and stops", listed.size())));
  }

  // A reply has no ids, so only the positions that it echoes can show that its places are in another order.
  void warn_of_other_places(const std::vector<int>& listed) {
    const std::vector<Point>& points = instance_.distances.points();
    if (instance_.distances.metric() != Metric::great_circle || std::exchange(has_compared_, true)) return;
    for (const char* key : {"sources", "destinations", "targets"}) {
      const std::optional<JsonValue> places = document_.top().find(key);
      const std::vector<JsonValue> echoes = places && places->is_array() ? places->items() : std::vector<JsonValue>();
      for (int at = 0; echoes.size() == listed.size() && at < count(echoes) && listed[at] < count(points); ++at) {
        const std::optional<Point> echo = position_of(echoes[at]);
        const double metres = echo ? metres_between(*echo, points[listed[at]]) : 0;
        if (metres <= kFarthestSnapMetres) continue;
        instance_.reading_warnings.push_back(
            fmt::format("{}: {}[{}] is {:.0f} m from its place, at latitude {} and longitude {}; the request must list "
                        "the places in the order of their rows, each near a road",
                        file_, key, at, metres, points[listed[at]].y, points[listed[at]].x));
        return;
      }
    }
  }

  std::vector<double> read(const JsonValue& table, bool of_times, double factor) {
    const std::vector<JsonValue> rows = table.items();
    const std::vector<int> listed = locations(table, count(rows));
    warn_of_other_places(listed);
    for (const JsonValue& row : rows) {
      if (row.items().size() != rows.size())
        row.refuse(fmt::format("expected {} entries: the sources must be the targets too", rows.size()));
    }
    const std::size_t size = location_count();
    std::vector<double> matrix(size * size);
    std::vector<bool> is_left_out(size, true);
    for (int from = 0; from < count(rows); ++from) {
      is_left_out[listed[from]] = false;
      const std::vector<JsonValue> entries = rows[from].items();
      for (int to = 0; to < count(entries); ++to) {
        const JsonValue& entry = entries[to];
        const std::optional<JsonValue> value = entry.is_object() ? entry.find(of_times ? "time" : "distance") : entry;
        matrix[listed[from] * size + listed[to]] =
            !value || value->is_null() ? kInfinity : factor * value->number(0, kLongest);
      }
    }
    fill_left_out(instance_, is_left_out, of_times, matrix);
    return matrix;
  }

  static constexpr double kLongest = 1e14;  // so that it stays within the limits in any unit

  Instance& instance_;
  const std::string& file_;
  JsonDocument document_;
  bool has_compared_ = false;
};

}  // namespace

void read_reply_distances(Instance& instance, std::string_view text, const std::string& file) {
  Reply reply(instance, text, file);
  reply.take_distances();
  if (reply.table(true)) reply.take_times();
}

void read_reply_times(Instance& instance, std::string_view text, const std::string& file) {
  Reply(instance, text, file).take_times();
}

}  // namespace covtour::core
