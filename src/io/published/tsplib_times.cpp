#include "io/published/tsplib_times.hpp"

#include "io/published/window_text.hpp"

namespace covtour::core {
namespace {

void read_service_times(const std::vector<Line>& rows, Instance& instance) {
  std::vector<double> times;
  times.reserve(rows.size());
  for (const Line& row : rows) times.push_back(row.amount(trim(row.text), "a service time"));
  for (const Depot& depot : instance.depots) {
    if (times[depot.location] > 0)
      rows[depot.location].fail("node {} is a depot, so its service time must be 0", depot.id);
  }
  for (Customer& customer : instance.customers) {
    if (customer.location != kNone) customer.service_time = std::exchange(times[customer.location], 0);
  }
  for (Site& site : instance.sites) site.stop_time = times[site.location];
}

void read_node_windows(const std::vector<Line>& rows, Instance& instance) {
  std::vector<Window> windows;
  windows.reserve(rows.size());
  for (const Line& row : rows) {
    const std::vector<std::string_view> words = split_words(row.text);
    if (words.size() != 2) row.fail("expected when the window opens and closes, found {}", in_quotes(trim(row.text)));
    windows.push_back(read_window_words(row, words[0], words[1]));
  }
  for (Depot& depot : instance.depots) depot.window = windows[depot.location];
  for (Customer& customer : instance.customers) {
    if (customer.location != kNone) customer.window = std::exchange(windows[customer.location], {});
  }
  for (Site& site : instance.sites) site.window = windows[site.location];
}

}  // namespace

void read_tsplib_times(TsplibFile& file, Instance& instance) {
  if (const Line* value = file.key("SERVICE_TIME")) {
    const double time = value->amount(value->text, "SERVICE_TIME");
    for (Customer& customer : instance.customers) customer.service_time = time;
  }
  if (const TsplibFile::Section* section = file.section_in_place_of_key("SERVICE_TIME"))
    read_service_times(file.rows_by_node(*section), instance);
  if (const TsplibFile::Section* section = file.section("TIME_WINDOW_SECTION"))
    read_node_windows(file.rows_by_node(*section), instance);
}

}  // namespace covtour::core
