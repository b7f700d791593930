// Reading and writing instances.
#include "handles.hpp"
#include "io/base/files.hpp"
#include "io/base/text.hpp"
#include "io/formats.hpp"
#include "model/warnings.hpp"

using namespace covtour::core;

namespace {

ReadSettings read_settings(int32_t setting_count, const char* const* settings) {
  require_array(settings, setting_count, "settings");
  ReadSettings given;
  for (int at = 0; at < setting_count; ++at) given.set(required_text(settings[at], "settings"));
  return given;
}

}  // namespace

covtour_error covtour_instance_read(const char* path, covtour_instance** instance) {
  return covtour_instance_read_with(path, 0, nullptr, instance);
}

covtour_error covtour_instance_parse(const char* bytes, int64_t size, covtour_instance** instance) {
  return covtour_instance_parse_with(bytes, size, 0, nullptr, instance);
}

covtour_error covtour_instance_read_with(const char* path, int32_t setting_count, const char* const* settings,
                                         covtour_instance** instance) {
  return guarded([&] {
    auto*& made = cleared(instance, "instance");
    const std::string file = required_text(path, "path");
    const ReadSettings given = read_settings(setting_count, settings);
    made = new covtour_instance(parse_instance(read_file(file), file, given));
  });
}

covtour_error covtour_instance_parse_with(const char* bytes, int64_t size, int32_t setting_count,
                                          const char* const* settings, covtour_instance** instance) {
  return guarded([&] {
    auto*& made = cleared(instance, "instance");
    require_array(bytes, size, "bytes");
    made = new covtour_instance(
        parse_instance({bytes, static_cast<std::size_t>(size)}, "<text>", read_settings(setting_count, settings)));
  });
}

covtour_error covtour_instance_get_warnings(const covtour_instance* instance, char** text) {
  return guarded([&] {
    char*& made = cleared(text, "text");
    const Instance& data = required(instance, "instance").view();
    validate(data);
    std::string lines;
    for (const std::string& warning : warnings_about(data)) lines.append(printable(warning)).append("\n");
    made = export_text(lines);
  });
}

covtour_error covtour_instance_read_matrix(covtour_instance* instance, const char* path) {
  return guarded([&] {
    const std::string file = required_text(path, "path");
    *instance = covtour_instance(with_matrix(required(instance, "instance").view(), read_file(file), file));
  });
}

covtour_error covtour_instance_read_times(covtour_instance* instance, const char* path) {
  return guarded([&] {
    const std::string file = required_text(path, "path");
    const Instance& before = required(instance, "instance").view();
    *instance = covtour_instance(with_times(before, read_file(file), file));
  });
}

covtour_error covtour_instance_read_vehicle_types(covtour_instance* instance, const char* path) {
  return guarded([&] {
    const std::string file = required_text(path, "path");
    replace_vehicle_types(required(instance, "instance").edit(), read_file(file), file);
  });
}

covtour_error covtour_instance_read_covers(covtour_instance* instance, const char* path) {
  return guarded([&] {
    const std::string file = required_text(path, "path");
    replace_covers(required(instance, "instance").edit(), read_file(file), file);
  });
}

covtour_error covtour_instance_format(const covtour_instance* instance, const char* format, char** text) {
  return guarded([&] {
    char*& made = cleared(text, "text");
    made = export_text(format_instance(required(instance, "instance").view(), required_text(format, "format")));
  });
}

covtour_error covtour_instance_write(const covtour_instance* instance, const char* format, const char* path) {
  return guarded([&] {
    write_file(required_text(path, "path"),
               format_instance(required(instance, "instance").view(), required_text(format, "format")));
  });
}
