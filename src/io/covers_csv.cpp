#include "io/covers_csv.hpp"

#include <unordered_map>

#include "io/csv_columns.hpp"

namespace covtour::core {
namespace {

template <typename Element>
std::unordered_map<std::string_view, int> indices_by_id(const std::vector<Element>& elements) {
  std::unordered_map<std::string_view, int> indices(elements.size());
  for (int index = 0; index < count(elements); ++index) indices.emplace(elements[index].id, index);
  return indices;
}

}  // namespace

void read_covers_csv(Instance& instance, std::string_view text, const std::string& file) {
  const std::vector<ColumnNames> names{{{"customer", "customerid"}, {"client"}},
                                       {{"site", "siteid"}, {"stop", "stopid"}},
                                       {{"cost", "costs", "covercost"}}};
  CsvTable table(
      text, file, [&](const Cells& row) { return columns_named(row, names); },
      "a header with the columns customer, site and cost");
  const int customer_column = require_column(table, names[0]);
  const int site_column = require_column(table, names[1]);
  const int cost_column = find_column(table, names[2]);
  const auto customers = indices_by_id(instance.customers);
  const auto sites = indices_by_id(instance.sites);
  table.refuse_data_in_titles(site_column, [&](std::string_view id) { return sites.count(id) > 0; });
  std::vector<std::vector<CoverEntry>> covers(instance.customers.size());
  std::unordered_map<std::size_t, int> line_of_pair;
  const auto pair_of = [&](int customer, int site) { return customer * instance.sites.size() + site; };
  while (table.next_row()) {
    const Line& line = table.line();
    const auto customer = customers.find(table.cell(customer_column));
    const auto site = sites.find(table.cell(site_column));
    if (customer == customers.end()) line.fail("there is no customer {}", in_quotes(table.cell(customer_column)));
    if (site == sites.end())
      line.fail("there is no site {}; expected a place where a vehicle may stop", in_quotes(table.cell(site_column)));
    if (const auto [first, is_new] = line_of_pair.emplace(pair_of(customer->second, site->second), line.number);
        !is_new)
      line.fail("customer {} and site {} are on line {} too", in_quotes(customer->first), in_quotes(site->first),
                first->second);
    const bool is_free = trim(table.cell(cost_column)).empty();
    covers[customer->second].push_back(
        {site->second, is_free ? 0 : table.number(cost_column, "the cost", 0, kLargestQuantity)});
  }
  for (int index = 0; index < count(covers); ++index) {
    if (covers[index].empty()) continue;
    Customer& customer = instance.customers[index];
    const auto namesake = sites.find(customer.id);
    const bool has_own = namesake != sites.end() && instance.sites[namesake->second].location == customer.location;
    for (const int site : {has_own ? namesake->second : kNone, customer.home}) {
      if (site != kNone && line_of_pair.emplace(pair_of(index, site), 0).second) covers[index].push_back({site, 0});
    }
    customer.cover = std::move(covers[index]);
    customer.radius = kNone;
  }
}

}  // namespace covtour::core
