#include "io/cordeau.hpp"

#include <algorithm>

namespace covtour::core {
namespace {

constexpr int kMultiDepotType = 2;

Fleet read_fleet(const Line& row) {
  const std::vector<std::string_view> words = split_words(row.text);
  if (words.size() != 2)
    row.fail("expected a depot's longest duration and vehicle capacity, found {}", in_quotes(row.text));
  Fleet fleet;
  if (const double duration = row.amount(words[0], "the longest duration"); duration > 0) fleet.max_duration = duration;
  fleet.capacity = row.amount(words[1], "the vehicle capacity");
  return fleet;
}

}  // namespace

bool looks_like_cordeau(const std::vector<Line>& lines) {
  const std::vector<std::string_view> words = split_words(lines.front().text);
  return words.size() == 4 &&
         std::all_of(words.begin(), words.end(), [](std::string_view word) { return to_number(word).has_value(); });
}

Instance read_cordeau(const std::vector<Line>& lines) {
  const Line& head = lines.front();
  const std::vector<std::string_view> sizes = split_words(head.text);
  if (to_number(sizes[0]) != kMultiDepotType) {
    fail(ErrorKind::unsupported, "{}:{}: Cordeau's problem type {} is not supported; only type 2, multi-depot, is",
         *head.file, head.number, sizes[0]);
  }
  const int vehicles = head.integer(sizes[1], "the number of vehicles", 0, kUnlimitedVehicles);
  const int customers = head.integer(sizes[2], "the number of customers", 0, kMostNodes);
  const int depots = head.integer(sizes[3], "the number of depots", 1, kMostNodes);
  if (const int expected = 2 * depots + customers; count(lines) - 1 != expected) {
    head.fail("{} customers and {} depots need {} more lines, but there are {}", customers, depots, expected,
              lines.size() - 1);
  }

  Instance instance;
  instance.fleet = read_fleet(lines[1]);
  for (int depot = 1; depot < depots; ++depot) {
    const Line& row = lines[1 + depot];
    if (const Fleet fleet = read_fleet(row);
        fleet.capacity != instance.fleet.capacity || fleet.max_duration != instance.fleet.max_duration) {
      fail(ErrorKind::unsupported,
           "{}:{}: this depot's vehicles differ from the first's, and mixed fleets are not supported", *row.file,
           row.number);
    }
  }
  std::vector<Point> points;
  for (int node = 0; node < customers + depots; ++node) {
    Line row = lines[1 + depots + node];
    if (row.integer(take_word(row.text), "a node's id", 1, customers + depots) != node + 1)
      row.fail("expected the row of node {}", node + 1);
    const double x = row.coordinate(take_word(row.text));
    points.push_back({x, row.coordinate(take_word(row.text))});
    const std::string id = std::to_string(node + 1);
    if (node >= customers) {
      instance.depots.push_back({id, node, vehicles});
      continue;
    }
    const double service_time = row.amount(take_word(row.text), "the service time");
    instance.sites.push_back({id, node});
    instance.customers.push_back(
        {id, node, row.amount(take_word(row.text), "the demand"), service_time, kNone, {{node, 0}}});
  }
  instance.distances.set_points(std::move(points), Metric::euclidean);
  return instance;
}

}  // namespace covtour::core
