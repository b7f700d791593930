#include "io/published/cordeau.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "io/published/window_text.hpp"

namespace covtour::core {
namespace {

// What the `t` of the first line counts, each with a line of duration and capacity.
enum class CordeauGroups { one, depots, vehicle_types };

struct CordeauType {
  int number;
  CordeauGroups groups;
  bool has_windows;
};

// The types 1 and 5 are periodic.
constexpr std::array<CordeauType, 6> kCordeauTypes{{
    {0, CordeauGroups::one, false},
    {2, CordeauGroups::depots, false},
    {3, CordeauGroups::vehicle_types, false},
    {4, CordeauGroups::one, true},
    {6, CordeauGroups::depots, true},
    {7, CordeauGroups::vehicle_types, true},
}};

CordeauType cordeau_type(const Line& head, std::string_view word) {
  for (const CordeauType& type : kCordeauTypes) {
    if (to_number(word) == type.number) return type;
  }
  fail(ErrorKind::unsupported,
       "{}:{}: Cordeau's problem type {} is not supported; 0, 2, 3, 4, 6 and 7 are, and the periodic 1 and 5 are not",
       *head.file, head.number, word);
}

Fleet read_cordeau_fleet(const Line& row) {
  const std::vector<std::string_view> words = split_words(row.text);
  if (words.size() != 2) row.fail("expected a longest duration and a vehicle capacity, found {}", in_quotes(row.text));
  Fleet fleet;
  if (const double duration = row.amount(words[0], "the longest duration"); duration > 0) fleet.max_duration = duration;
  fleet.capacity = row.amount(words[1], "the vehicle capacity");
  return fleet;
}

class CordeauReader {
 public:
  explicit CordeauReader(const std::vector<Line>& lines) : lines_(lines) {
    const Line& head = lines.front();
    const std::vector<std::string_view> sizes = split_words(head.text);
    type_ = cordeau_type(head, sizes[0]);
    vehicles_ = head.integer(sizes[1], "the number of vehicles", 0, kUnlimitedVehicles);
    customers_ = head.integer(sizes[2], "the number of customers", 0, kMostNodes);
    groups_ = type_.groups == CordeauGroups::one
                  ? head.integer(sizes[3], "the number of days", 1, 1)
                  : head.integer(sizes[3], has_depots() ? "the number of depots" : "the number of vehicle types", 1,
                                 kMostNodes);
    nodes_ = customers_ + (has_depots() ? groups_ : 1);
    if (count(lines) - 1 != groups_ + nodes_) {
      head.fail("{} customers and {} {} need {} more lines, but there are {}", customers_, groups_,
                has_depots() ? "depots" : "kinds of vehicle", groups_ + nodes_, lines.size() - 1);
    }
    allowed_.resize(groups_);
  }

  Instance read() && {
    std::vector<Fleet> fleets;
    fleets.reserve(groups_);
    for (int group = 0; group < groups_; ++group) fleets.push_back(read_cordeau_fleet(lines_[1 + group]));
    std::vector<Point> points;
    points.reserve(nodes_);
    for (int node = 0; node < nodes_; ++node) points.push_back(read_node(node));
    instance_.distances.set_points(std::move(points), Metric::euclidean);
    set_vehicles(fleets);
    return std::move(instance_);
  }

 private:
  bool has_depots() const { return type_.groups == CordeauGroups::depots; }
  // In multi-depot files without windows, the end of a row differs from copy to copy and holds nothing that we need.
  bool reads_whole_rows() const { return !has_depots() || type_.has_windows; }

  Point read_node(int node) {
    Line row = lines_[1 + groups_ + node];
    const int first = has_depots() ? 1 : 0;
    if (row.integer(take_word(row.text), "a node's id", first, first + nodes_ - 1) != first + node)
      row.fail("expected the row of node {}", first + node);
    const double x = row.coordinate(take_word(row.text));
    const Point point{x, row.coordinate(take_word(row.text))};
    const std::string id = std::to_string(first + node);
    if (has_depots() ? node >= customers_ : node == 0) {
      read_depot(row, instance_.depots.emplace_back(Depot{id, node}));
    } else {
      read_customer(row, instance_.customers.emplace_back(Customer{id, node}));
    }
    return point;
  }

  void read_depot(Line row, Depot& depot) const {
    if (!reads_whole_rows()) return;
    if (row.amount(take_word(row.text), "the service time") > 0 || row.amount(take_word(row.text), "the demand") > 0)
      row.fail("node {} is a depot, so its service time and demand must be 0", depot.id);
    take_codes(row);
    depot.window = read_end(row);
  }

  void read_customer(Line row, Customer& customer) {
    const int site = count(instance_.sites);
    instance_.sites.push_back({customer.id, customer.location});
    customer.cover = {{site, 0}};
    customer.service_time = row.amount(take_word(row.text), "the service time");
    customer.demand = row.amount(take_word(row.text), "the demand");
    if (!reads_whole_rows()) return;
    const std::vector<double> codes = take_codes(row);
    customer.window = read_end(row);
    if (type_.groups == CordeauGroups::one) return;
    if (site == 0) has_lists_ = !codes.empty() || !has_depots();
    if (codes.empty() && has_lists_) row.fail("customer {} lists no {} that may serve it", customer.id, group_word());
    if (!codes.empty() && !has_lists_)
      row.fail("customer {} has a list of depots, but the first has none", customer.id);
    for (const double code : codes) {
      std::vector<int>& sites = allowed_[group_of(row, code)];
      if (sites.empty() || sites.back() != site) sites.push_back(site);
    }
  }

  const char* group_word() const { return has_depots() ? "depot" : "vehicle type"; }

  // Takes the frequency of visits, the length of the list, and the list.
  std::vector<double> take_codes(Line& row) const {
    std::vector<double> codes;
    if (!type_.has_windows && trim(row.text).empty()) return codes;
    row.integer(take_word(row.text), "the frequency of visits", 0, 1);
    const int length = row.integer(take_word(row.text), "the length of the list", 0, kMostNodes);
    while (count(codes) < length) codes.push_back(row.amount(take_word(row.text), "an entry of the list"));
    return codes;
  }

  // A code has one bit for each group, the first group's on the left, and one of them is set.
  int group_of(const Line& row, double code) const {
    int bits = 0;
    if (std::frexp(code, &bits) != 0.5 || bits < 1 || bits > groups_)
      row.fail("the code {} names no {}; it must be a power of two below 2^{}", code, group_word(), groups_);
    return groups_ - bits;
  }

  Window read_end(Line row) const {
    Window window;
    if (type_.has_windows) {
      const std::string_view opens = take_word(row.text);
      window = read_window_words(row, opens, take_word(row.text));
    }
    if (!trim(row.text).empty()) row.fail("expected the end of the row, found {}", in_quotes(trim(row.text)));
    return window;
  }

  bool is_restricted(int group) const { return has_lists_ && count(allowed_[group]) < customers_; }

  void set_vehicles(const std::vector<Fleet>& fleets) {
    bool needs_types = type_.groups == CordeauGroups::vehicle_types;
    for (int group = 0; group < groups_; ++group) {
      needs_types = needs_types || is_restricted(group) || fleets[group].capacity != fleets.front().capacity ||
                    fleets[group].max_duration != fleets.front().max_duration;
    }
    if (!needs_types) {
      instance_.fleet = fleets.front();
      for (Depot& depot : instance_.depots) depot.vehicles = vehicles_;
      return;
    }
    for (int group = 0; group < groups_; ++group) {
      VehicleType& type = instance_.vehicle_types.emplace_back(
          VehicleType{std::to_string(group + 1), has_depots() ? group : 0, vehicles_});
      type.capacity = fleets[group].capacity;
      if (fleets[group].max_duration < kInfinity) type.own(Term::max_duration) = fleets[group].max_duration;
      if (is_restricted(group)) type.sites = allowed_[group];
    }
  }

  const std::vector<Line>& lines_;
  CordeauType type_{};
  int vehicles_ = 0;  // of each group
  int customers_ = 0;
  int groups_ = 0;
  int nodes_ = 0;
  bool has_lists_ = false;                 // a file of depots may leave them all empty
  std::vector<std::vector<int>> allowed_;  // by group, the sites whose lists name it
  Instance instance_;
};

}  // namespace

bool looks_like_cordeau(const std::vector<Line>& lines) {
  const std::vector<std::string_view> words = split_words(lines.front().text);
  return words.size() == 4 &&
         std::all_of(words.begin(), words.end(), [](std::string_view word) { return to_number(word).has_value(); });
}

Instance read_cordeau(const std::vector<Line>& lines) {
  return CordeauReader(lines).read();
}

}  // namespace covtour::core
