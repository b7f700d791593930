#include "io/roads/routing_reply.hpp"

#include <algorithm>

#include "io/base/text.hpp"
#include "io/json/json.hpp"
#include "io/roads/driven_places.hpp"

namespace covtour::core {
namespace {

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
    const int named = unit->one_of({"m", "meters", "km", "kilometers", "mi", "miles"}) / 2;
    return named == 0 ? 1 : named == 1 ? 1000 : 1609.344;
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

  std::vector<double> read(const JsonValue& table, bool of_times, double factor) const {
    const std::vector<JsonValue> rows = table.items();
    const std::vector<int> listed = locations(table, count(rows));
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
