#include "io/covers_csv.hpp"

#include <algorithm>
#include <tuple>

#include "io/csv_columns.hpp"
#include "model/id_index.hpp"

namespace covtour::core {
namespace {

struct CoverRow {
  int customer;
  int line;
  CoverEntry entry;
};

std::vector<CoverRow> read_cover_rows(const IdIndex& customers, const IdIndex& sites, std::string_view text,
                                      const std::string& file) {
  const std::vector<ColumnNames> names{{{"customer", "customerid"}, {"client"}},
                                       {{"site", "siteid"}, {"stop", "stopid"}},
                                       {{"cost", "costs", "covercost"}}};
  CsvTable table(
      text, file, [&](const Cells& row) { return columns_named(row, names); },
      "a header with the columns customer, site and cost");
  const int customer_column = require_column(table, names[0]);
  const int site_column = require_column(table, names[1]);
  const int cost_column = find_column(table, names[2]);
  table.refuse_data_in_titles(site_column, [&](std::string_view id) { return sites.find(id) != kNone; });
  std::vector<CoverRow> rows;
  while (table.next_row()) {
    const Line& line = table.line();
    const int customer = customers.find(table.cell(customer_column));
    const int site = sites.find(table.cell(site_column));
    if (customer == kNone) line.fail("there is no customer {}", in_quotes(table.cell(customer_column)));
    if (site == kNone)
      line.fail("there is no site {}; expected a place where a vehicle may stop", in_quotes(table.cell(site_column)));
    const bool is_free = trim(table.cell(cost_column)).empty();
    rows.push_back(
        {customer, line.number, {site, is_free ? 0 : table.number(cost_column, "the cost", 0, kLargestQuantity)}});
  }
  return rows;
}

}  // namespace

void read_covers_csv(Instance& instance, std::string_view text, const std::string& file) {
  const IdIndex sites(instance.sites);
  std::vector<CoverRow> rows = read_cover_rows(IdIndex(instance.customers), sites, text, file);
  const auto by_customer = [](const CoverRow& a, const CoverRow& b) {
    return std::tie(a.customer, a.line) < std::tie(b.customer, b.line);
  };
  if (!std::is_sorted(rows.begin(), rows.end(), by_customer)) std::sort(rows.begin(), rows.end(), by_customer);
  std::vector<std::pair<int, int>> last_named(instance.sites.size(), {kNone, 0});  // for which customer, on which line
  for (auto row = rows.begin(); row != rows.end();) {
    const int index = row->customer;
    Customer& customer = instance.customers[index];
    customer.cover.clear();
    customer.radius = kNone;
    for (; row != rows.end() && row->customer == index; ++row) {
      const auto [former, line] = std::exchange(last_named[row->entry.site], {index, row->line});
      if (former == index) {
        Line{&file, row->line, {}}.fail("customer {} and site {} are on line {} too", in_quotes(customer.id),
                                        in_quotes(instance.sites[row->entry.site].id), line);
      }
      customer.cover.push_back(row->entry);
    }
    const int namesake = sites.find(customer.id);
    const bool has_own = namesake != kNone && instance.sites[namesake].location == customer.location;
    for (const int site : {has_own ? namesake : kNone, customer.home}) {
      if (site != kNone && std::exchange(last_named[site].first, index) != index) customer.cover.push_back({site, 0});
    }
  }
}

}  // namespace covtour::core
