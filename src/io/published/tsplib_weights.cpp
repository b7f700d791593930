#include "io/published/tsplib_weights.hpp"

#include <algorithm>
#include <array>

namespace covtour::core {
namespace {

constexpr std::array<WeightType, 14> kWeightTypes{{
    {"EUC_2D", Metric::euclidean, Rounding::nearest, 2},
    {"EUC_3D", Metric::euclidean, Rounding::nearest, 3},
    {"CEIL_2D", Metric::euclidean, Rounding::up, 2},
    {"FLOOR_2D", Metric::euclidean, Rounding::down, 2},
    {"EXACT_2D", Metric::euclidean, Rounding::none, 2},
    {"MAN_2D", Metric::manhattan, Rounding::nearest, 2},
    {"MAN_3D", Metric::manhattan, Rounding::nearest, 3},
    {"MAX_2D", Metric::maximum, Rounding::nearest, 2},
    {"MAX_3D", Metric::maximum, Rounding::nearest, 3},
    {"ATT", Metric::tsplib_att, Rounding::up, 2},
    {"GEO", Metric::tsplib_geo, Rounding::up, 2},
    {"XRAY1", Metric::tsplib_xray1, Rounding::nearest, 3},
    {"XRAY2", Metric::tsplib_xray2, Rounding::nearest, 3},
    {"EXPLICIT", Metric::euclidean, Rounding::none, 0},
}};

// Which entries a layout lists, row by row. A triangle by columns is the other triangle by rows.
struct Layout {
  const char* name;
  bool below;
  bool diagonal;
  bool above;
};

constexpr std::array<Layout, 9> kLayouts{{
    {"FULL_MATRIX", true, true, true},
    {"UPPER_ROW", false, false, true},
    {"LOWER_COL", false, false, true},
    {"UPPER_DIAG_ROW", false, true, true},
    {"LOWER_DIAG_COL", false, true, true},
    {"LOWER_ROW", true, false, false},
    {"UPPER_COL", true, false, false},
    {"LOWER_DIAG_ROW", true, true, false},
    {"UPPER_DIAG_COL", true, true, false},
}};

template <typename Table>
const typename Table::value_type& look_up(const Table& table, TsplibFile& file, const char* key) {
  const Line& value = file.required_key(key);
  std::string known;
  for (const auto& entry : table) {
    if (TsplibFile::keyword(value) == entry.name) return entry;
    known += known.empty() ? entry.name : std::string(", ") + entry.name;
  }
  fail(ErrorKind::unsupported, "{}:{}: {} {} is not supported; these are: {}", *value.file, value.number, key,
       in_quotes(value.text), known);
}

// With 0 axes, two or three are taken.
std::vector<Point> read_points(const TsplibFile& file, const TsplibFile::Section& section, int axes) {
  std::vector<Point> points;
  for (const Line& row : file.rows_by_node(section)) {
    const std::vector<std::string_view> words = split_words(row.text);
    if (axes == 0) axes = words.size() == 3 ? 3 : 2;
    if (count(words) != axes) row.fail("expected {} coordinates after the node's id, found {}", axes, words.size());
    points.push_back({row.coordinate(words[0]), row.coordinate(words[1]), axes == 3 ? row.coordinate(words[2]) : 0});
  }
  return points;
}

// Counted before anything is allocated, so that a false DIMENSION costs nothing.
void require_entry_count(const TsplibFile::Section& section, const Layout& layout, std::size_t size) {
  const std::size_t triangle = size * (size - 1) / 2;
  const std::size_t expected =
      (layout.below ? triangle : 0) + (layout.diagonal ? size : 0) + (layout.above ? triangle : 0);
  std::size_t found = 0;
  for (Line row : section.rows) {
    while (!take_word(row.text).empty()) ++found;
  }
  if (found != expected)
    section.heading.fail("EDGE_WEIGHT_SECTION has {} numbers, but {} with DIMENSION {} needs {}", found, layout.name,
                         size, expected);
}

std::vector<double> read_matrix(TsplibFile& file) {
  const Layout& layout = look_up(kLayouts, file, "EDGE_WEIGHT_FORMAT");
  const TsplibFile::Section& section = file.required_section("EDGE_WEIGHT_SECTION");
  const std::size_t size = file.dimension();
  require_entry_count(section, layout, size);
  std::vector<double> matrix(size * size);
  auto next_row = section.rows.begin();
  Line row;
  for (std::size_t from = 0; from < size; ++from) {
    for (std::size_t to = 0; to < size; ++to) {
      if (!(to < from ? layout.below : to == from ? layout.diagonal : layout.above)) continue;
      if (row.text.empty()) row = *next_row++;
      const double distance = row.real(take_word(row.text), "a distance", from == to ? -kInfinity : 0, kInfinity);
      if (from != to && distance > kLargestQuantity && distance < kInfinity)
        row.fail("the distance {} is too large; write INF for no road", distance);
      matrix[from * size + to] = distance;
      if (!(layout.below && layout.above)) matrix[to * size + from] = distance;
    }
  }
  return matrix;
}

Rounding read_rounding_key(const Line& value) {
  const std::string word = TsplibFile::keyword(value);
  if (word == "NONE") return Rounding::none;
  if (word == "NEAREST") return Rounding::nearest;
  if (word == "TENTHS_DOWN") return Rounding::tenths_down;
  value.fail("ROUNDING is {}; expected NONE, NEAREST or TENTHS_DOWN", in_quotes(value.text));
}

}  // namespace

const WeightType* weight_type_for(const Distances& distances) {
  if (distances.has_matrix()) return &kWeightTypes.back();
  const bool flat = std::all_of(distances.points().begin(), distances.points().end(),
                                [](const Point& point) { return point.z == 0; });
  const auto* found = std::find_if(kWeightTypes.begin(), kWeightTypes.end(), [&](const WeightType& type) {
    return type.metric == distances.metric() && type.axes >= (flat ? 2 : 3) &&
           (distances.rounding() != Rounding::up || type.rounding == Rounding::up);
  });
  return found == kWeightTypes.end() ? nullptr : found;
}

Distances read_tsplib_distances(TsplibFile& file, Rounding of_euc_2d) {
  const WeightType& type = look_up(kWeightTypes, file, "EDGE_WEIGHT_TYPE");
  const TsplibFile::Section* display = file.section("DISPLAY_DATA_SECTION");
  Distances distances;
  if (type.axes > 0) {
    const Line* layout = file.key("EDGE_WEIGHT_FORMAT");
    if (layout != nullptr && TsplibFile::keyword(*layout) != "FUNCTION")
      layout->fail("EDGE_WEIGHT_FORMAT {} needs EDGE_WEIGHT_TYPE EXPLICIT", in_quotes(layout->text));
    distances.set_points(read_points(file, file.required_section("NODE_COORD_SECTION"), type.axes), type.metric);
  } else {
    distances.set_matrix(file.dimension(), read_matrix(file));
    if (const TsplibFile::Section* nodes = file.section("NODE_COORD_SECTION")) display = nodes;
    if (display != nullptr) distances.set_points(read_points(file, *display, 0), type.metric);
  }
  distances.set_rounding(type.name == std::string_view("EUC_2D") ? of_euc_2d : type.rounding);
  if (const Line* rounding = file.key("ROUNDING")) distances.set_rounding(read_rounding_key(*rounding));
  return distances;
}

}  // namespace covtour::core
