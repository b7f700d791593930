#include "io/csv/covers_csv.hpp"

#include <algorithm>
#include <tuple>

#include "io/csv/csv_columns.hpp"
#include "model/id_index.hpp"

namespace covtour::core {
namespace {

struct CoverRow {
  int customer;
  int line;
  CoverEntry entry;
};

std::vector<CoverRow> read_cover_rows(const IdIndex& customers, const IdIndex& sites, const TableSource& source,
                                      std::vector<std::string>& warnings) {
  const std::vector<ColumnNames> names{{{"customer", "customerid"}, {"client"}},
                                       {{"site", "siteid"}, {"stop", "stopid"}},
                                       {{"cost", "costs", "covercost"}}};
  CsvTable table(
      source, [&](const Cells& row) { return columns_named(row, names); },
      "a header with the columns customer, site and cost");
  const int customer_column = require_column(table, names[0]);
  const int site_column = require_column(table, names[1]);
  const int cost_column = find_column(table, names[2]);
  table.refuse_data_in_titles(site_column, [&](std::string_view id) { return sites.find(id) != kNone; });
  std::vector<CoverRow> rows;
  rows.reserve(customers.size());
  while (table.next_row()) {
    const Line& line = table.line();
    if (table.peek(site_column).empty() || is_total(table.peek(site_column))) {
      if (customers.find(table.peek(customer_column)) == kNone && table.skips_as_totals()) continue;
    }
    const int customer = customers.find_near(rows.empty() ? 0 : rows.back().customer, table.cell(customer_column));
    const int site = sites.find(table.cell(site_column));
    if (customer == kNone) line.fail("there is no customer {}", unknown_id_in_quotes(table.cell(customer_column)));
    if (site == kNone)
      line.fail("there is no site {}; expected a place where a vehicle may stop",
                unknown_id_in_quotes(table.cell(site_column)));
    const bool is_free = trim(table.cell(cost_column)).empty();
    rows.push_back(
        {customer, line.number, {site, is_free ? 0 : table.number(cost_column, "the cost", 0, kLargestQuantity)}});
  }
  if (rows.empty()) warnings.push_back(table.header_line().placed("no row follows this header, so no cover changes"));
  if (!rows.empty()) table.warn_of_omissions("covers have the columns customer, site and cost", warnings);
  return rows;
}

// `namesake` is the site with the customer's id, or kNone.
void add_own_sites(const Instance& instance, const Customer& customer, int namesake, std::vector<CoverEntry>& cover) {
  const bool has_own = namesake != kNone && instance.sites[namesake].location == customer.location;
  for (const int site : {has_own ? namesake : kNone, customer.home}) {
    const auto is_it = [&](const CoverEntry& entry) { return entry.site == site; };
    if (site != kNone && std::none_of(cover.begin(), cover.end(), is_it)) cover.push_back({site, 0});
  }
}

void take_covers(Instance& instance, const TableSource& source, bool are_kept) {
  const IdIndex sites(instance.sites);
  std::vector<std::string> warnings = instance.reading_warnings;
  std::vector<CoverRow> rows = read_cover_rows(IdIndex(instance.customers), sites, source, warnings);
  const auto by_customer = [](const CoverRow& a, const CoverRow& b) {
    return std::tie(a.customer, a.line) < std::tie(b.customer, b.line);
  };
  if (!std::is_sorted(rows.begin(), rows.end(), by_customer)) std::sort(rows.begin(), rows.end(), by_customer);
  std::vector<std::pair<int, int>> last_named(instance.sites.size(), {kNone, 0});  // for which customer, on which line
  for (const CoverRow& row : rows) {
    const auto [former, line] = std::exchange(last_named[row.entry.site], {row.customer, row.line});
    if (former == row.customer) {
      Line{&source.file, row.line, {}}.fail("customer {} and site {} are on line {} too",
                                            in_quotes(instance.customers[row.customer].id),
                                            in_quotes(instance.sites[row.entry.site].id), line);
    }
  }
  // Nothing may fail once the first cover has changed, so all are made first.
  std::vector<std::pair<int, std::vector<CoverEntry>>> covers;
  covers.reserve(std::min(rows.size(), instance.customers.size()));
  std::vector<CoverEntry> cover;
  int namesake = kNone;
  for (auto row = rows.begin(); row != rows.end();) {
    const int customer = row->customer;
    for (cover.clear(); row != rows.end() && row->customer == customer; ++row) cover.push_back(row->entry);
    namesake = sites.find_near(namesake, instance.customers[customer].id);
    add_own_sites(instance, instance.customers[customer], namesake, cover);
    covers.emplace_back(customer, cover);
  }
  instance.reading_warnings = std::move(warnings);
  for (auto& [customer, made] : covers) {
    instance.customers[customer].cover = std::move(made);
    instance.customers[customer].radius = kNone;
    instance.customers[customer].keeps_cover = are_kept;
  }
}

}  // namespace

void read_covers_csv(Instance& instance, const TableSource& source) {
  take_covers(instance, source, false);
}

void read_kept_covers(Instance& instance, const Sheet& sheet) {
  take_covers(instance, TableSource(sheet), true);
}

}  // namespace covtour::core
