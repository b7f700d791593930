#include "io/published/solomon.hpp"

#include "io/published/window_text.hpp"
#include "model/id_index.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

// In upper case and without spaces, which differ from copy to copy.
std::string solomon_heading(const Line& line) {
  return upper_case(joined(split_words(line.text), ""));
}

// The position of the line VEHICLE, or kNone.
int solomon_start(const std::vector<Line>& lines) {
  for (int at = 0; at < 2 && at + 1 < count(lines); ++at) {
    if (solomon_heading(lines[at]) == "VEHICLE" && solomon_heading(lines[at + 1]) == "NUMBERCAPACITY") return at;
  }
  return kNone;
}

// The first node is the depot.
Point add_solomon_node(Instance& instance, IdIndex& ids, const Line& row) {
  const std::vector<std::string_view> words = split_words(row.text);
  if (words.size() != 7) {
    row.fail("expected 7 numbers (customer, x, y, demand, ready time, due date and service time), found {}",
             in_quotes(row.text));
  }
  const int location = ids.size();
  const std::string id = std::to_string(row.integer(words[0], "a customer's number", 0, kMostNodes));
  if (ids.add(id) != kNone) row.fail("the number {} comes twice", id);
  const Point point{row.coordinate(words[1]), row.coordinate(words[2])};
  const double demand = row.amount(words[3], "the demand");
  const Window window = read_window_words(row, words[4], words[5]);
  const double service_time = row.amount(words[6], "the service time");
  if (location == 0) {
    if (demand > 0 || service_time > 0)
      row.fail("the first row is the depot, so its demand and service time must be 0");
    instance.depots.push_back({id, location, kUnlimitedVehicles, kInfinity, window});
  } else {
    instance.customers.push_back(
        {id, location, demand, service_time, kNone, {{count(instance.sites), 0}}, kNone, window});
    instance.sites.push_back({id, location});
  }
  return point;
}

}  // namespace

bool looks_like_solomon(const std::vector<Line>& lines) {
  return solomon_start(lines) != kNone;
}

Instance read_solomon(const std::vector<Line>& lines) {
  const int start = solomon_start(lines);
  const int first_node = start + 5;
  if (first_node >= count(lines)) lines.back().fail("the file ends before the row of the depot");
  const Line& fleet = lines[start + 2];
  const std::vector<std::string_view> sizes = split_words(fleet.text);
  if (sizes.size() != 2)
    fleet.fail("expected the number of vehicles and their capacity, found {}", in_quotes(fleet.text));
  if (const Line& title = lines[start + 3]; solomon_heading(title) != "CUSTOMER")
    title.fail("expected the heading CUSTOMER, found {}", in_quotes(title.text));
  // Columns in another order would be misread.
  if (const Line& columns = lines[start + 4];
      solomon_heading(columns) != "CUSTNO.XCOORD.YCOORD.DEMANDREADYTIMEDUEDATESERVICETIME") {
    columns.fail("expected the headings CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME, found {}",
                 in_quotes(columns.text));
  }

  Instance instance;
  if (start > 0) instance.name = lines.front().text;
  const int vehicles = fleet.integer(sizes[0], "the number of vehicles", 0, kUnlimitedVehicles);
  instance.fleet.capacity = fleet.amount(sizes[1], "the vehicle capacity");
  IdIndex ids;
  std::vector<Point> points;
  points.reserve(lines.size() - first_node);
  for (int at = first_node; at < count(lines); ++at) points.push_back(add_solomon_node(instance, ids, lines[at]));
  instance.depots.front().vehicles = vehicles;
  instance.distances.set_points(std::move(points), Metric::euclidean);
  instance.distances.set_rounding(Rounding::tenths_down);
  return instance;
}

}  // namespace covtour::core
