// A problem to solve. Include covtour.hpp.
#ifndef COVTOUR_INSTANCE_HPP
#define COVTOUR_INSTANCE_HPP

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "covtour/basics.hpp"
#include "covtour/host_rule.hpp"

namespace covtour {

struct Cover {
  Indices sites;
  Reals costs = {};  // may be empty
};

class Instance {
 public:
  Instance() : Instance(detail::get<covtour_instance*>(covtour_instance_create)) {}
  // Takes ownership.
  explicit Instance(covtour_instance* handle) : handle_(handle, covtour_instance_destroy) {}
  static Instance read(const std::string& path) {
    return Instance(detail::get<covtour_instance*>(covtour_instance_read, path.c_str()));
  }
  static Instance parse(std::string_view bytes) {
    return Instance(
        detail::get<covtour_instance*>(covtour_instance_parse, bytes.data(), static_cast<std::int64_t>(bytes.size())));
  }
  // Each setting is "name=value".
  static Instance read(const std::string& path, const std::vector<std::string>& settings) {
    return Instance(detail::get<covtour_instance*>(covtour_instance_read_with, path.c_str(), detail::length(settings),
                                                   detail::pointers(settings).data()));
  }
  static Instance parse(std::string_view bytes, const std::vector<std::string>& settings) {
    return Instance(detail::get<covtour_instance*>(covtour_instance_parse_with, bytes.data(),
                                                   static_cast<std::int64_t>(bytes.size()), detail::length(settings),
                                                   detail::pointers(settings).data()));
  }
  static Instance generate_ccsp(const Instance& cvrp, std::int32_t customers, std::int32_t cover_size) {
    return Instance(
        detail::get<covtour_instance*>(covtour_instance_generate_ccsp, cvrp.handle(), customers, cover_size));
  }
  static Instance generate_mdctvrp(std::int32_t customers, std::int32_t depots, double capacity,
                                   double cover_cost_factor, std::int64_t seed) {
    return Instance(detail::get<covtour_instance*>(covtour_instance_generate_mdctvrp, customers, depots, capacity,
                                                   cover_cost_factor, seed));
  }
  // What the readers ignored, and what looks like a mistake.
  std::vector<std::string> warnings() const {
    const std::string text = detail::get_text(covtour_instance_get_warnings, handle());
    std::vector<std::string> lines;
    for (std::size_t start = 0; start < text.size(); start += lines.back().size() + 1)
      lines.push_back(text.substr(start, text.find('\n', start) - start));
    return lines;
  }
  std::string format(const std::string& format) const {
    return detail::get_text(covtour_instance_format, handle(), format.c_str());
  }
  void write(const std::string& format, const std::string& path) const {
    detail::check(covtour_instance_write(handle(), format.c_str(), path.c_str()));
  }
  Instance copy() const { return Instance(detail::get<covtour_instance*>(covtour_instance_copy, handle())); }
  covtour_instance* handle() { return handle_.get(); }
  const covtour_instance* handle() const { return handle_.get(); }

  void set_coordinates(const Reals& x, const Reals& y, std::int32_t metric = COVTOUR_METRIC_EUCLIDEAN) {
    detail::require_fit(x.size() == y.size(), "x and y");
    detail::check(covtour_instance_set_coordinates(handle(), detail::length(x), x.data(), y.data(), metric));
  }
  void set_matrix(std::int32_t count, const Reals& row_major) {
    detail::require_fit(row_major.size() == detail::square(count), "the matrix and its count");
    detail::check(covtour_instance_set_matrix(handle(), count, row_major.data()));
  }
  void read_matrix(const std::string& path) { detail::check(covtour_instance_read_matrix(handle(), path.c_str())); }
  void set_times(std::int32_t count, const Reals& row_major) {
    detail::require_fit(row_major.size() == detail::square(count), "the times and their count");
    detail::check(covtour_instance_set_times(handle(), count, row_major.data()));
  }
  void read_times(const std::string& path) { detail::check(covtour_instance_read_times(handle(), path.c_str())); }
  void read_covers(const std::string& path) { detail::check(covtour_instance_read_covers(handle(), path.c_str())); }
  void set_rounding(std::int32_t rounding) { detail::check(covtour_instance_set_rounding(handle(), rounding)); }
  void add_depots(const Indices& locations) {
    detail::check(covtour_instance_add_depots(handle(), detail::length(locations), locations.data()));
  }
  void add_sites(const Indices& locations) {
    detail::check(covtour_instance_add_sites(handle(), detail::length(locations), locations.data()));
  }
  // `locations` may be empty.
  void add_customers(const Indices& locations, const Reals& demands) {
    detail::require_fit(locations.empty() || locations.size() == demands.size(), "locations and demands");
    detail::check(covtour_instance_add_customers(handle(), detail::length(demands),
                                                 locations.empty() ? nullptr : locations.data(), demands.data()));
  }
  void set_vehicle_types(const Indices& depots) {
    detail::check(covtour_instance_set_vehicle_types(handle(), detail::length(depots), depots.data()));
  }
  void read_vehicle_types(const std::string& path) {
    detail::check(covtour_instance_read_vehicle_types(handle(), path.c_str()));
  }
  void set_type_parameter(std::int32_t type, std::int32_t parameter, double value) {
    detail::check(covtour_instance_set_type_parameter(handle(), type, parameter, value));
  }
  void set_type_sites(std::int32_t type, const Indices& sites) {
    detail::check(covtour_instance_set_type_sites(handle(), type, detail::length(sites), sites.data()));
  }
  // Lets the type stop at every site.
  void clear_type_sites(std::int32_t type) {
    detail::check(covtour_instance_set_type_sites(handle(), type, COVTOUR_NONE, nullptr));
  }
  // `values` holds the loads end to end.
  void set_loads(std::int32_t field, std::int32_t dimensions, const Reals& values, std::int32_t first = 0) {
    detail::require_fit(dimensions > 0 && detail::length(values) % dimensions == 0, "the loads and their dimensions");
    detail::check(covtour_instance_set_loads(handle(), field, first, detail::length(values) / dimensions, dimensions,
                                             values.data()));
  }
  void set_cover(std::int32_t customer, const Cover& cover) {
    detail::require_fit(cover.costs.empty() || cover.costs.size() == cover.sites.size(), "sites and costs");
    const std::int32_t size = detail::length(cover.sites);
    detail::check(covtour_instance_set_covers(handle(), customer, 1, &size, cover.sites.data(),
                                              cover.costs.empty() ? nullptr : cover.costs.data()));
  }
  void cover_by_radius(double radius) { detail::check(covtour_instance_cover_by_radius(handle(), radius)); }
  void cover_by_nearest(std::int32_t sites) { detail::check(covtour_instance_cover_by_nearest(handle(), sites)); }
  void set_parameter(std::int32_t parameter, double value) {
    detail::check(covtour_instance_set_parameter(handle(), parameter, value));
  }
  void set_reals(std::int32_t field, const Reals& values, std::int32_t first = 0) {
    detail::check(covtour_instance_set_reals(handle(), field, first, detail::length(values), values.data()));
  }
  void set_integers(std::int32_t field, const Indices& values, std::int32_t first = 0) {
    detail::check(covtour_instance_set_integers(handle(), field, first, detail::length(values), values.data()));
  }
  void set_ids(std::int32_t part, const std::vector<std::string>& ids, std::int32_t first = 0) {
    detail::check(covtour_instance_set_ids(handle(), part, first, detail::length(ids), detail::pointers(ids).data()));
  }
  // `flags` is a sum of COVTOUR_HOST constants. An empty rule removes it.
  void set_host_rule(HostRule rule, std::int32_t flags = 0) {
    using detail::RuleHolder;
    if (!rule) return detail::check(covtour_instance_set_host_rule(handle(), nullptr, flags, nullptr, nullptr));
    auto* holder = new RuleHolder(std::move(rule));
    const covtour_error code =
        covtour_instance_set_host_rule(handle(), &RuleHolder::call, flags, holder, &RuleHolder::release);
    if (code != COVTOUR_OK) RuleHolder::release(holder);
    detail::check(code);
  }

  std::int32_t count(std::int32_t part) const {
    return detail::get<std::int32_t>(covtour_instance_get_count, handle(), part);
  }
  double parameter(std::int32_t parameter) const {
    return detail::get<double>(covtour_instance_get_parameter, handle(), parameter);
  }
  double real(std::int32_t field, std::int32_t index) const {
    return detail::get<double>(covtour_instance_get_reals, handle(), field, index, 1);
  }
  std::int32_t integer(std::int32_t field, std::int32_t index) const {
    return detail::get<std::int32_t>(covtour_instance_get_integers, handle(), field, index, 1);
  }
  // In the instance's dimensions.
  Reals loads(std::int32_t field, std::int32_t index) const {
    Reals figures(static_cast<std::size_t>(count(COVTOUR_PART_DIMENSION)));
    detail::check(covtour_instance_get_loads(handle(), field, index, 1, detail::length(figures), figures.data()));
    return figures;
  }
  double type_parameter(std::int32_t type, std::int32_t parameter) const {
    return detail::get<double>(covtour_instance_get_type_parameter, handle(), type, parameter);
  }
  // No value if the type may stop at every site.
  std::optional<Indices> type_sites(std::int32_t type) const {
    const auto size = detail::get<std::int32_t>(covtour_instance_get_type_sites, handle(), type, 0, nullptr);
    if (size == COVTOUR_NONE) return std::nullopt;
    Indices sites(static_cast<std::size_t>(size));
    detail::get<std::int32_t>(covtour_instance_get_type_sites, handle(), type, size, sites.data());
    return sites;
  }
  std::string id(std::int32_t part, std::int32_t index) const {
    return detail::get<const char*>(covtour_instance_get_id, handle(), part, index);
  }
  std::int32_t find_id(std::int32_t part, const std::string& id) const {
    return detail::get<std::int32_t>(covtour_instance_find_id, handle(), part, id.c_str());
  }
  std::int32_t metric() const { return detail::get<std::int32_t>(covtour_instance_get_metric, handle()); }
  std::int32_t rounding() const { return detail::get<std::int32_t>(covtour_instance_get_rounding, handle()); }
  Reals matrix() const {
    const std::int32_t size = count(COVTOUR_PART_LOCATION);
    Reals row_major(detail::square(size));
    detail::check(covtour_instance_get_matrix(handle(), size, row_major.data()));
    return row_major;
  }
  Reals times() const {
    const std::int32_t size = count(COVTOUR_PART_LOCATION);
    Reals row_major(detail::square(size));
    detail::check(covtour_instance_get_times(handle(), size, row_major.data()));
    return row_major;
  }
  double distance(std::int32_t from, std::int32_t to) const {
    return detail::get<double>(covtour_instance_get_distance, handle(), from, to);
  }
  std::pair<double, double> coordinates(std::int32_t location) const {
    std::pair<double, double> point;
    detail::check(covtour_instance_get_coordinates(handle(), location, 1, &point.first, &point.second));
    return point;
  }
  Cover cover(std::int32_t customer) const {
    const auto size = detail::get<std::int32_t>(covtour_instance_get_cover, handle(), customer, 0, nullptr, nullptr);
    Cover cover{Indices(static_cast<std::size_t>(size)), Reals(static_cast<std::size_t>(size))};
    detail::get<std::int32_t>(covtour_instance_get_cover, handle(), customer, size, cover.sites.data(),
                              cover.costs.data());
    return cover;
  }

 private:
  std::unique_ptr<covtour_instance, void (*)(covtour_instance*)> handle_;
};

}  // namespace covtour

#endif
