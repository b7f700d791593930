#include "io/published/tsplib.hpp"

#include <algorithm>
#include <set>

#include "io/published/tsplib_times.hpp"
#include "io/published/tsplib_vehicles.hpp"
#include "io/published/tsplib_weights.hpp"
#include "model/covers.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

// The file's TYPE, or else the one that its sections imply.
std::string problem_type(TsplibFile& file) {
  if (const Line* stated = file.key("TYPE")) return TsplibFile::keyword(*stated);
  if (file.has("COVER_SECTION")) return "CCSP";
  if (file.has("MUTUALLY_EXCLUSIVE_GROUP_SECTION")) return "GVRP";
  return file.has("DEMAND_SECTION") || file.has("CAPACITY") ? "CVRP" : "TSP";
}

// Covers hold node indices until make_sites() numbers the sites.
class TsplibReader {
 public:
  explicit TsplibReader(const std::vector<Line>& lines) : file_(lines), type_(problem_type(file_)) {}

  Instance read() && {
    const std::vector<std::string> known{"TSP",     "ATSP",  "CVRP",   "ACVRP",   "DCVRP",   "MDVRP", "GVRP",   "CCSP",
                                         "MDCTVRP", "VRPTW", "CVRPTW", "MDVRPTW", "SDVRPTW", "HFVRP", "PCVRPTW"};
    if (std::count(known.begin(), known.end(), type_) == 0) {
      const Line& type = file_.required_key("TYPE");
      fail(ErrorKind::unsupported, "{}:{}: TYPE {} is not supported; these are: {}", *type.file, type.number,
           in_quotes(type.text), joined(known, ", "));
    }
    for (const char* remark : {"COMMENT", "DISPLAY_DATA_TYPE", "NODE_COORD_TYPE"}) file_.key(remark);
    if (const Line* name = file_.key("NAME")) instance_.name = name->text;
    instance_.distances = read_tsplib_distances(file_, rounding_of_euc_2d());
    is_depot_.resize(file_.dimension());
    demand_.resize(file_.dimension());
    if (type_ == "TSP" || type_ == "ATSP") {
      add_depot(0, 1, kInfinity);
      add_own_customers();
      make_sites();
    } else {
      read_routing_problem();
    }
    file_.refuse_unused(type_);
    return std::move(instance_);
  }

 private:
  bool is_covering() const { return type_ == "CCSP" || type_ == "MDCTVRP"; }

  // The published values of these sets rest on their own roundings, which the files do not state.
  Rounding rounding_of_euc_2d() const {
    if (type_ == "VRPTW" || type_ == "CVRPTW" || type_ == "PCVRPTW") return Rounding::tenths_down;
    return is_of_pyvrp() ? Rounding::none : Rounding::nearest;
  }
  bool is_of_pyvrp() const {
    return type_ == "VRPTW" || type_ == "CVRPTW" || type_ == "MDVRPTW" || type_ == "SDVRPTW" || type_ == "HFVRP" ||
           type_ == "PCVRPTW";
  }
  bool has_capacity() { return file_.key("CAPACITY") != nullptr || file_.section("CAPACITY_SECTION") != nullptr; }

  double amount(const char* key, double absent) {
    const Line* value = file_.key(key);
    return value == nullptr ? absent : value->amount(value->text, key);
  }

  void read_routing_problem() {
    if (!is_covering() && !has_capacity()) file_.required_key("CAPACITY");
    read_depots();
    read_demands();
    if (type_ == "GVRP") {
      read_groups();
    } else if (is_covering()) {
      read_covers();
    } else {
      add_own_customers();
    }
    make_sites();
    read_tsplib_times(file_, instance_);
    read_tsplib_vehicles(file_, instance_);
    read_prizes();
  }

  // As in PyVRP, a customer with a prize of 0 must be served.
  void read_prizes() {
    const TsplibFile::Section* section =
        type_ == "PCVRPTW" ? &file_.required_section("PRIZE_SECTION") : file_.section("PRIZE_SECTION");
    if (section == nullptr) return;
    const std::vector<Line> rows = file_.rows_by_node(*section);
    std::vector<double> prizes;
    prizes.reserve(rows.size());
    for (const Line& row : rows) prizes.push_back(row.amount(trim(row.text), "a prize"));
    for (Customer& customer : instance_.customers) {
      if (customer.location != kNone && prizes[customer.location] > 0)
        customer.prize = std::exchange(prizes[customer.location], 0);
    }
    for (int node = 0; node < file_.dimension(); ++node) {
      if (prizes[node] > 0) rows[node].fail("node {} has a prize, but is no customer", node + 1);
    }
  }

  void add_depot(int node, int vehicles, double capacity) {
    is_depot_[node] = true;
    instance_.depots.push_back({std::to_string(node + 1), node, vehicles, capacity});
  }

  void add_customer(int id, int location, double demand, std::vector<CoverEntry> cover) {
    instance_.customers.push_back({std::to_string(id), location, demand, 0, kNone, std::move(cover)});
  }

  void read_depots() {
    const double capacity = amount("DEPOT_CAPACITY", kInfinity);
    if (type_.rfind("MD", 0) != 0 && file_.section("DEPOT_SECTION") == nullptr) {
      add_depot(0, kUnlimitedVehicles, capacity);
      return;
    }
    const TsplibFile::Section& section = file_.required_section("DEPOT_SECTION");
    bool ended = false;
    for (const Line& row : section.rows) {
      for (const std::string_view word : split_words(row.text)) {
        if (ended) row.fail("DEPOT_SECTION goes on after its closing -1");
        ended = to_number(word) == -1;
        if (ended) continue;
        const int node = file_.node(row, word);
        if (is_depot_[node]) row.fail("depot {} is listed twice", node + 1);
        add_depot(node, kUnlimitedVehicles, capacity);
      }
    }
    if (instance_.depots.empty()) section.heading.fail("DEPOT_SECTION names no depot");
  }

  void read_demands() {
    // A covering salesman has neither demands nor a capacity.
    if (is_covering() && !has_capacity() && file_.section("DEMAND_SECTION") == nullptr) return;
    demand_rows_ = file_.rows_by_node(file_.required_section("DEMAND_SECTION"));
    for (int node = 0; node < file_.dimension(); ++node) {
      const Line& row = demand_rows_[node];
      demand_[node] = row.amount(trim(row.text), "a demand");
      if (is_depot_[node] && demand_[node] > 0) row.fail("node {} is a depot, so its demand must be 0", node + 1);
    }
  }

  void add_own_customers() {
    for (int node = 0; node < file_.dimension(); ++node) {
      if (!is_depot_[node]) add_customer(node + 1, node, demand_[node], {{node, 0}});
    }
  }

  // The rest of a row, which may end in -1.
  std::vector<CoverEntry> read_sites(const Line& row) const {
    std::vector<std::string_view> words = split_words(row.text);
    if (!words.empty() && words.back() == "-1") words.pop_back();
    std::vector<CoverEntry> cover;
    std::set<int> seen;
    for (const std::string_view word : words) {
      const int node = file_.node(row, word);
      if (is_depot_[node]) row.fail("node {} is a depot, and a depot serves nobody", node + 1);
      if (!seen.insert(node).second) row.fail("node {} is named twice in this row", node + 1);
      cover.push_back({node, 0});
    }
    return cover;
  }

  static std::vector<Line> rows_before_end_mark(const TsplibFile::Section& section) {
    std::vector<Line> rows = section.rows;
    if (!rows.empty() && rows.back().text == "-1") rows.pop_back();
    return rows;
  }

  void read_groups() {
    std::vector<bool> grouped(file_.dimension());
    std::set<int> ids;
    for (Line row : rows_before_end_mark(file_.required_section("MUTUALLY_EXCLUSIVE_GROUP_SECTION"))) {
      const int id = row.integer(take_word(row.text), "a group's number", 0, kMostNodes);
      if (!ids.insert(id).second) row.fail("group {} comes twice", id);
      std::vector<CoverEntry> cover = read_sites(row);
      if (cover.empty()) row.fail("group {} has no node", id);
      const double demand = demand_[cover.front().site];
      for (const CoverEntry& entry : cover) {
        if (grouped[entry.site]) row.fail("node {} is in two groups", entry.site + 1);
        if (demand_[entry.site] != demand)
          row.fail("the nodes of group {} differ in demand: {} and {}", id, demand, demand_[entry.site]);
        grouped[entry.site] = true;
      }
      add_customer(id, kNone, demand, std::move(cover));
    }
    for (int node = 0; node < file_.dimension(); ++node) {
      if (demand_[node] > 0 && !grouped[node])
        demand_rows_[node].fail("node {} has a demand, but is in no group", node + 1);
    }
  }

  void read_covers() {
    instance_.cover_cost_factor = amount("COVER_COST_FACTOR", 0);
    cover_rows_.resize(file_.dimension());
    if (const TsplibFile::Section* section = file_.section("COVER_SECTION")) {
      for (Line row : rows_before_end_mark(*section)) {
        const int node = file_.node(row, take_word(row.text));
        if (is_depot_[node]) row.fail("node {} is a depot, so it cannot be a customer", node + 1);
        if (cover_rows_[node].file != nullptr)
          row.fail("customer {} comes twice; it was first on line {}", node + 1, cover_rows_[node].number);
        cover_rows_[node] = row;
      }
    }
    for (int node = 0; node < file_.dimension(); ++node) {
      if (cover_rows_[node].file != nullptr) {
        add_customer(node + 1, node, demand_[node], read_sites(cover_rows_[node]));
      } else if (demand_[node] > 0) {
        add_customer(node + 1, node, demand_[node], {{node, 0}});
      }
    }
  }

  void make_sites() {
    for (int node = 0; node < file_.dimension(); ++node) instance_.sites.push_back({std::to_string(node + 1), node});
    const std::vector<int> site_at = drop_unused_sites(instance_);
    for (Customer& customer : instance_.customers) {
      if (type_ != "MDCTVRP" || site_at[customer.location] == kNone) continue;
      customer.home = site_at[customer.location];
      if (std::none_of(customer.cover.begin(), customer.cover.end(),
                       [&](const CoverEntry& entry) { return entry.site == customer.home; })) {
        cover_rows_[customer.location].fail(
            "in an MDCTVRP file node {0} is the home of customer {0}, so this row must name it as a site too",
            customer.id);
      }
    }
  }

  TsplibFile file_;
  std::string type_;
  Instance instance_;
  std::vector<bool> is_depot_;
  std::vector<double> demand_;
  std::vector<Line> demand_rows_;
  std::vector<Line> cover_rows_;
};

}  // namespace

Instance read_tsplib(const std::vector<Line>& lines) {
  return TsplibReader(lines).read();
}

}  // namespace covtour::core
