#include "io/results/front_table.hpp"

#include <algorithm>
#include <cmath>

#include "io/base/text.hpp"
#include "io/csv/csv.hpp"
#include "io/results/solution_views.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

using FrontRow = std::vector<std::string>;

std::string proof_text(const FrontPoint& point) {
  if (point.status == Status::optimal) return "optimal within this radius";
  if (point.lower_bound == -kInfinity) return {};
  return fmt::format("gap {:.2f}% within this radius", 100 * relative_gap(point.cost(), point.lower_bound));
}

// The last cell of a row is a remark; the others are figures.
std::string aligned_rows(const std::vector<FrontRow>& rows) {
  std::vector<std::size_t> widths(rows.front().size() - 1);
  for (const FrontRow& row : rows) {
    for (std::size_t at = 0; at < widths.size(); ++at) widths[at] = std::max(widths[at], row[at].size());
  }
  std::string text;
  for (const FrontRow& row : rows) {
    for (std::size_t at = 0; at < widths.size(); ++at) text += fmt::format("{:>{}}  ", row[at], widths[at]);
    text += row.back();
    text.resize(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string points_table(const Instance& instance, const RadiusFront& front) {
  std::vector<FrontRow> rows{{"radius", "cost", "saving", "vehicles", "stops", "mean walk"}};
  if (instance.has_prizes()) rows.back().emplace_back("unserved");
  rows.back().emplace_back();
  for (const FrontPoint& point : front.points) {
    rows.push_back(
        {walk_text(instance, point.radius()), fmt::format("{:.2f}", point.cost()),
         &point == front.points.data() ? "" : saving_text(front, point), std::to_string(point.solution.routes.size()),
         std::to_string(count_stops_and_served(point.solution).first), walk_text(instance, point.report.mean_walk)});
    if (point.cost() < 1) rows.back()[1] = rounded(point.cost());
    if (instance.has_prizes()) rows.back().push_back(std::to_string(point.report.unserved.size()));
    rows.back().push_back(proof_text(point));
  }
  return aligned_rows(rows);
}

bool allows_a_walk(const Instance& instance) {
  for (const Customer& customer : instance.customers) {
    for (const CoverEntry& entry : customer.cover) {
      const double walk = instance.distance_to_stop(customer, instance.sites[entry.site]);
      if (walk > 0 && walk < kInfinity) return true;
    }
  }
  return false;
}

}  // namespace

double saving_of(const RadiusFront& front, const FrontPoint& point) {
  return front.points.front().cost() - point.cost();
}

std::string saving_text(const RadiusFront& front, const FrontPoint& point) {
  const double saving = saving_of(front, point);
  return fmt::format("{} ({:.1f}%)", rounded(saving), 100 * saving / front.points.front().cost());
}

std::string write_front_text(const Instance& instance, const RadiusFront& front) {
  std::string text;
  for (const FrontMiss& miss : front.misses) {
    text += fmt::format("No plan {} within {}: {}.\n", miss.status == Status::infeasible ? "exists" : "was found",
                        walk_text(instance, miss.radius), printable(miss.reason));
  }
  if (!front.points.empty()) {
    text += (text.empty() ? "" : "\n") + points_table(instance, front) + '\n';
    const std::string widest = walk_text(instance, front.widest_radius);
    if (widest != walk_text(instance, front.points.back().radius()))
      text += fmt::format("No cheaper plan was found with walks of up to {}.\n", widest);
    if (!allows_a_walk(instance))
      text += "No cover allows a walk; a largest radius (--max-radius) makes covers that do.\n";
  }
  if (front.unmeasured_customers > 0) {
    text += fmt::format("The radius does not bind {} with no known distance to a site.\n",
                        counted(front.unmeasured_customers, "customer"));
  }
  return text + ending_text(front.stop_reason, front.seconds) + '\n';
}

std::string write_front_csv(const RadiusFront& front) {
  std::string csv = "radius,cost,saving,vehicles,stops,mean_walk,unserved,status,lower_bound,reason\n";
  const auto name = [](Status status) { return status_names()[static_cast<int>(status)]; };
  for (const FrontMiss& miss : front.misses)
    csv += fmt::format("{},,,,,,,{},,{}\n", miss.radius, name(miss.status), csv_text(miss.reason));
  for (const FrontPoint& point : front.points) {
    csv +=
        fmt::format("{},{},{},{},{},{},{},{},{},\n", point.radius(), point.cost(), saving_of(front, point),
                    point.solution.routes.size(), count_stops_and_served(point.solution).first, point.report.mean_walk,
                    point.report.unserved.size(), name(point.status), finite_cell(point.lower_bound));
  }
  return marked_if_not_ascii(std::move(csv));
}

}  // namespace covtour::core
